package org.eyam.files.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.text.Headings;

/** Explains two rows with the same time, by the columns that tell such rows apart. */
final class RepeatedTimes {
    private static final int MOST_ROWS = 20_000;
    private static final int MOST_NAMED = 4;

    private RepeatedTimes() {}

    /** @param first the place of the first row whose time the next one repeats */
    static InputException error(Source source, Records records, Timeline timeline, int first) {
        List<Integer> places = new ArrayList<>();
        for (int i = first; i + 1 < timeline.to && places.size() < MOST_ROWS; i++) {
            if (timeline.times[i] == timeline.times[i + 1]) {
                places.add(i);
            }
        }
        List<Column> labels = new ArrayList<>();
        Column code = null;
        int fewest = Integer.MAX_VALUE;
        for (Column column : records.columns) {
            Set<Double> distinct = new HashSet<>();
            int differing = 0;
            for (int place : places) {
                double one = column.identity(timeline.order[place]);
                double other = column.identity(timeline.order[place + 1]);
                differing += Double.compare(one, other) == 0 ? 0 : 1;
                distinct.add(one);
                distinct.add(other);
            }
            if (differing > 0 && !column.isNumeric()) {
                labels.add(column);
            } else if (differing > 0 && distinct.size() < fewest) {
                code = column;
                fewest = distinct.size();
            }
        }
        if (labels.isEmpty() && code != null) {
            labels.add(code);
        }
        long row = (long) records.rowNumbers.get(timeline.order[first]);
        long next = (long) records.rowNumbers.get(timeline.order[first + 1]);
        return source.error((row == next ? "two columns" : "rows " + row + " and " + next) + " have the same time, "
                + timeline.describe(first) + mend(needed(labels, timeline, places), labels, timeline.order[first]));
    }

    /** As few of the columns as tell all the rows apart, those that do the most first. */
    private static List<Column> needed(List<Column> labels, Timeline timeline, List<Integer> places) {
        List<Column> needed = new ArrayList<>();
        List<Integer> left = new ArrayList<>(places);
        while (needed.size() < MOST_NAMED) {
            Column best = null;
            List<Integer> fewest = left;
            for (Column column : labels) {
                List<Integer> alike = left.stream()
                        .filter(place -> Double.compare(
                                        column.identity(timeline.order[place]),
                                        column.identity(timeline.order[place + 1]))
                                == 0)
                        .toList();
                if (alike.size() < fewest.size()) {
                    best = column;
                    fewest = alike;
                }
            }
            if (best == null) {
                break;
            }
            needed.add(best);
            left = fewest;
        }
        return needed;
    }

    private static String mend(List<Column> needed, List<Column> labels, int row) {
        String cases = "if each row is one case, give --cases";
        if (needed.isEmpty()) {
            return ", and nothing tells them apart; remove one, or, " + cases;
        }
        StringBuilder example = new StringBuilder();
        for (Column column : needed) {
            String value = column.name + "=" + column.example(row);
            boolean plain = value.chars().allMatch(c -> Character.isLetterOrDigit(c) || "=_-+.".indexOf(c) >= 0);
            example.append(" --where ").append(plain ? value : "\"" + value.replaceAll("\\p{Cc}", " ") + "\"");
        }
        List<String> others = labels.stream()
                .filter(column -> !needed.contains(column))
                .map(column -> column.name)
                .toList();
        return "; such rows differ in "
                + Headings.list(needed.stream().map(column -> column.name).toList())
                + (others.isEmpty() ? "" : " (also in " + Headings.list(others) + ")") + ". Keep one series, as with"
                + example + "; or, " + cases;
    }
}
