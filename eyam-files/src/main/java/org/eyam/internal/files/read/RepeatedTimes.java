package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** Explains two rows with the same time, by the columns that tell such rows apart. */
final class RepeatedTimes {
    private static final int MOST_ROWS = 5000;
    private static final int MOST_CELLS = 300_000;
    private static final int MOST_NAMED = 4;

    private final Timeline timeline;
    private final int from;
    private final int to;

    /** @param from the place of the first row whose time the next one repeats */
    private RepeatedTimes(Timeline timeline, int from, int columns) {
        this.timeline = timeline;
        this.from = from;
        to = Math.min(timeline.to, from + Math.min(MOST_ROWS, MOST_CELLS / columns));
    }

    static InputException error(Source source, Records records, Timeline timeline, int place) {
        long row = (long) records.rowNumbers.get(timeline.order[place]);
        long next = (long) records.rowNumbers.get(timeline.order[place + 1]);
        return source.error((row == next ? "two columns" : "rows " + row + " and " + next) + " have the same time, "
                + timeline.describe(place)
                + new RepeatedTimes(timeline, place, records.columns.size()).mend(records.columns));
    }

    private String mend(List<Column> columns) {
        List<Column> labels = labels(columns);
        List<Column> needed = new ArrayList<>();
        StringBuilder example = new StringBuilder();
        while (needed.size() < MOST_NAMED && !labels.isEmpty()) {
            Column best = Collections.max(labels, Comparator.comparingInt(column -> groups(needed, column)));
            if (groups(needed, best) == groups(needed, null)) {
                break;
            }
            needed.add(best);
            labels.remove(best);
            String value = best.name + "=" + best.example(timeline.order[from]);
            boolean plain = value.chars().allMatch(c -> Character.isLetterOrDigit(c) || "=_-+.".indexOf(c) >= 0);
            example.append(" --where ").append(plain ? value : "\"" + value.replaceAll("\\p{Cc}", " ") + "\"");
        }
        String cases = "if each row is one case, give --cases";
        if (needed.isEmpty()) {
            return ", and nothing tells them apart; remove one, or, " + cases;
        }
        return "; such rows differ in " + names(needed) + (labels.isEmpty() ? "" : " (also in " + names(labels) + ")")
                + ". Keep one series, as with" + example + "; or, " + cases;
    }

    /** The columns of text that differ at some time, or else the column of numbers that is most like a code. */
    private List<Column> labels(List<Column> columns) {
        int times = groups(List.of(), null);
        List<Column> differing = columns.stream()
                .filter(column -> groups(List.of(), column) > times)
                .toList();
        List<Column> labels = new ArrayList<>(differing);
        labels.removeIf(Column::isNumeric);
        if (labels.isEmpty() && !differing.isEmpty()) {
            labels.add(Collections.min(
                    differing,
                    Comparator.comparingDouble(column -> distinct(column) / (groups(List.of(), column) - times))));
        }
        return labels;
    }

    /** Into how many groups the rows fall by their time and these columns. */
    private int groups(List<Column> columns, @Nullable Column oneMore) {
        Set<List<Double>> groups = new HashSet<>();
        for (int place = from; place < to; place++) {
            List<Double> key = new ArrayList<>(List.of(timeline.times[place]));
            for (Column column : columns) {
                key.add(column.identity(timeline.order[place]));
            }
            key.add(oneMore == null ? 0 : oneMore.identity(timeline.order[place]));
            groups.add(key);
        }
        return groups.size();
    }

    private double distinct(Column column) {
        return (double) Arrays.stream(timeline.order, from, to)
                .mapToDouble(column::identity)
                .distinct()
                .count();
    }

    private static String names(List<Column> columns) {
        return Headings.list(columns.stream().map(column -> column.name).toList());
    }
}
