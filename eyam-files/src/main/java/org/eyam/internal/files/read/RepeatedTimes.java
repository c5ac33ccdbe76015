package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** Explains two rows with the same time, by the columns that tell such rows apart. */
final class RepeatedTimes {
    private static final int MOST_ROWS = 5000;
    private static final int MOST_CELLS = 300_000;
    private static final int MOST_NAMED = 4;

    private final SortedTimes timeline;
    private final int from;
    private final int to;

    /** @param from the place of the first row whose time the next one repeats */
    private RepeatedTimes(SortedTimes timeline, int from, int columns) {
        this.timeline = timeline;
        this.from = from;
        to = Math.min(timeline.to, from + Math.min(MOST_ROWS, MOST_CELLS / columns));
    }

    /** @param place that of a row in the timeline, whose time and label the row at {@code later} repeats */
    static InputException error(TableSource source, KeptRows records, SortedTimes timeline, int place, int later) {
        long row = (long) records.rowNumbers.get(timeline.order[place]);
        long next = (long) records.rowNumbers.get(timeline.order[later]);
        return source.error((row == next ? "two columns" : "rows " + row + " and " + next) + " have the same time, "
                + timeline.describe(place)
                + new RepeatedTimes(timeline, place, records.columns.size())
                        .advice(IntStream.range(0, records.columns.size())
                                .filter(i -> !records.splitting.get(i))
                                .mapToObj(records.columns::get)
                                .toList()));
    }

    private String advice(List<CellColumn> columns) {
        List<CellColumn> labels = labels(columns);
        List<CellColumn> needed = new ArrayList<>();
        StringBuilder example = new StringBuilder();
        while (needed.size() < MOST_NAMED && !labels.isEmpty()) {
            CellColumn best = Collections.max(labels, Comparator.comparingInt(column -> groups(needed, column)));
            if (groups(needed, best) == groups(needed, null)) {
                break;
            }
            needed.add(best);
            labels.remove(best);
            example.append(" --where ").append(shellQuoted(best.name + "=" + best.example(timeline.order[from])));
        }
        String others =
                "add them up with --sum; keep each as an observation with --replicates; or, if each row is one case, give --cases";
        if (needed.isEmpty()) {
            return ", and no column of labels tells them apart. Remove one; " + others;
        }
        return "; such rows differ in " + names(needed) + (labels.isEmpty() ? "" : " (also in " + names(labels) + ")")
                + ". Keep one series, as with" + example + "; make a column for each label with --split "
                + shellQuoted(needed.get(0).name) + "; " + others;
    }

    /** The columns of text that differ at some time, or else the column of numbers that is most like a code. */
    private static String shellQuoted(String word) {
        boolean plain = word.chars().allMatch(c -> Character.isLetterOrDigit(c) || "=_-+.".indexOf(c) >= 0);
        return plain ? word : "\"" + word.replaceAll("\\p{Cc}", " ") + "\"";
    }

    /** The columns of text that differ at some time, or else those of numbers that are codes. */
    private List<CellColumn> labels(List<CellColumn> columns) {
        int times = groups(List.of(), null);
        List<CellColumn> differing = columns.stream()
                .filter(column -> groups(List.of(), column) > times)
                .toList();
        List<CellColumn> labels = new ArrayList<>(differing);
        labels.removeIf(CellColumn::isNumeric);
        if (labels.isEmpty()) {
            differing.stream().filter(column -> isCode(column, times)).forEach(labels::add);
        }
        return labels;
    }

    /** A code is named as one, or its values all come again at time after time, which measured ones do not. */
    private boolean isCode(CellColumn column, int times) {
        return column.name.matches(
                        "(?i)(.*[^a-z])?(id|code|codice|fips|rep|replicate|run|group|age|region|site|patch)([^a-z].*)?")
                || times > 2 && groups(List.of(), column) == to - from && to - from >= 0.95 * times * distinct(column);
    }

    /** Into how many groups the rows fall by their time and these columns. */
    private int groups(List<CellColumn> columns, @Nullable CellColumn oneMore) {
        Set<List<Double>> groups = new HashSet<>();
        for (int place = from; place < to; place++) {
            List<Double> key = new ArrayList<>(List.of(timeline.times[place]));
            for (CellColumn column : columns) {
                key.add(column.identity(timeline.order[place]));
            }
            key.add(oneMore == null ? 0 : oneMore.identity(timeline.order[place]));
            groups.add(key);
        }
        return groups.size();
    }

    private double distinct(CellColumn column) {
        return (double) Arrays.stream(timeline.order, from, to)
                .mapToDouble(column::identity)
                .distinct()
                .count();
    }

    private static String names(List<CellColumn> columns) {
        return Headings.list(columns.stream().map(column -> column.name).toList());
    }
}
