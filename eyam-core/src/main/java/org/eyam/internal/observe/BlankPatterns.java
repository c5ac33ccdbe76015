package org.eyam.internal.observe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.internal.data.DataColumn;
import org.jspecify.annotations.Nullable;

/** Finds blanks that, by their pattern, mean something else than a missing value. */
final class BlankPatterns {
    /** A value after blanks that is this many times the one after it looks like a backlog. */
    private static final double BACKLOG = 1.6;

    private BlankPatterns() {}

    /**
     * What the blanks of a column suggest, or null.
     *
     * @param counted whether the column is compared with a {@code count}
     */
    static @Nullable String suggestion(DataColumn column, int rows, boolean counted) {
        int[] filled = IntStream.range(0, rows).filter(column::has).toArray();
        if (column.blank() != null || filled.length < 2) {
            return null;
        }
        int[] afterBlanks = IntStream.range(1, filled.length)
                .filter(k -> filled[k] > filled[k - 1] + 1)
                .toArray();
        if (afterBlanks.length < Math.min(2, filled.length - 1)) {
            return null;
        }
        double[] values = column.values();
        if (counted && afterBlanks.length >= 0.8 * (filled.length - 1)) {
            return "has a value only every few rows. Each was taken to count one row's period; if it counts the blank rows too, give --blank accumulate, or if they had none, --blank zero";
        }
        long backlogs = Arrays.stream(afterBlanks)
                .filter(k -> k + 1 < filled.length && values[filled[k]] > BACKLOG * values[filled[k + 1]] + 2)
                .count();
        if (counted && backlogs >= Math.max(2, 0.7 * afterBlanks.length)) {
            return "jumps after its blanks, which were taken as missing; if the next value includes them, give --blank accumulate";
        }
        boolean counts =
                Arrays.stream(filled).allMatch(row -> values[row] == Math.rint(values[row]) && values[row] > 0);
        long small = Arrays.stream(afterBlanks)
                .filter(k -> Math.min(values[filled[k]], values[filled[k - 1]]) <= 3)
                .count();
        return counts && 2 * small >= afterBlanks.length
                ? "has blanks beside small counts and never a 0. They were taken as missing; if they mean none, give --blank zero"
                : null;
    }
}
