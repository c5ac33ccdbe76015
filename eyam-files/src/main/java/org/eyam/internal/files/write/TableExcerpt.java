package org.eyam.internal.files.write;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * As much of a table as a person will read.
 *
 * @param columns the first columns
 * @param rows the rows to show, which may have more cells than there are columns
 * @param gap the index of the row before which some were cut out, or -1
 * @param caption what was left out, or an empty text
 */
record TableExcerpt(List<String> columns, List<List<@Nullable Object>> rows, int gap, String caption) {
    private static final int MOST_COLUMNS = 60;

    /** A table of more cells than this is not read to its end, since its rows may be costly to make. */
    private static final long MOST_CELLS_READ = 2_000_000;

    static TableExcerpt of(Table table, int limit) {
        int width = table.columns().size();
        List<String> columns = table.columns().subList(0, Math.min(width, MOST_COLUMNS));
        String narrowed =
                width > MOST_COLUMNS ? "the first " + MOST_COLUMNS + " of " + Numbers.count(width) + " columns" : "";
        Iterator<List<@Nullable Object>> source = table.iterator();
        List<List<@Nullable Object>> head = new ArrayList<>();
        while (head.size() < limit && source.hasNext()) {
            head.add(source.next());
        }
        long size = table.size();
        if (size <= limit) {
            return new TableExcerpt(columns, head, -1, narrowed);
        }
        String ofAll = " of " + Numbers.count(size) + " rows" + (narrowed.isEmpty() ? "" : " and " + narrowed);
        if (size > MOST_CELLS_READ / Math.max(1, width)) {
            return new TableExcerpt(columns, head, limit, "the first " + limit + ofAll);
        }
        int group = group(head);
        boolean spread = head.get(0).get(0) instanceof Number && group <= limit / 3 && size % group == 0;
        long stride = spread ? stride(size / group, limit / group) : 0;
        int ends = limit / 2;
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < limit || source.hasNext(); i++) {
            List<@Nullable Object> row = i < limit ? head.get(i) : source.next();
            if (spread ? i / group % stride == 0 || i >= size - group : i < ends || i >= size - ends) {
                rows.add(row);
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
        return spread
                ? new TableExcerpt(columns, rows, -1, "an evenly spread " + rows.size() + ofAll)
                : new TableExcerpt(columns, rows, ends, "the first and last " + ends + ofAll);
    }

    /** Whether a column holds only numbers, and so is aligned on the right. */
    boolean numeric(int column) {
        for (List<@Nullable Object> row : rows) {
            if (row.get(column) != null && !(row.get(column) instanceof Number)) {
                return false;
            }
        }
        return true;
    }

    /** How many rows share the first cell, as the variables of one time do. They are shown or left out together. */
    private static int group(List<List<@Nullable Object>> head) {
        int size = 1;
        while (size < head.size()
                && Objects.equals(head.get(size).get(0), head.get(0).get(0))) {
            size++;
        }
        return size;
    }

    /** The least round step that picks no more than so many groups, the last included. */
    private static long stride(long groups, int most) {
        for (long power = 1; ; power *= 10) {
            for (int factor : new int[] {1, 2, 5}) {
                long step = factor * power;
                if ((groups - 2 + step) / step + 1 <= most) {
                    return step;
                }
            }
        }
    }
}
