package org.eyam.internal.data;

import java.util.BitSet;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One column of data.
 *
 * @param values NaN where a value is missing or censored
 * @param limits for a censored value such as {@code <5}, what it is below, and NaN elsewhere; empty if none is censored
 * @param accumulating the blank rows whose counts are included in the next value
 * @param blank what the user has said that its empty cells mean, if anything
 * @param increments whether it was made from a running total, so that each row counts all since the one before
 * @param holdsFirstTotal whether the first of those increments is the file's first total, and so counts from the start
 * @param earlier how far the first value counts back before the first row's period, in lengths of that period, where blanks accumulate
 *     and the file's earlier rows have been left out; NaN if no earlier row has a value
 */
public record DataColumn(
        double[] values,
        double[] limits,
        BitSet accumulating,
        ReadingOptions.@Nullable Blank blank,
        boolean increments,
        boolean holdsFirstTotal,
        double earlier) {
    public static DataColumn of(double... values) {
        return new DataColumn(values, new double[0], new BitSet(), null, false, false, Double.NaN);
    }

    /** What a censored value is below, or NaN. */
    public double limit(int row) {
        return limits.length == 0 ? Double.NaN : limits[row];
    }

    /** Whether a row has a value, censored or not. */
    public boolean has(int row) {
        return !Double.isNaN(values[row]) || !Double.isNaN(limit(row));
    }

    /** A censored value as a file writes it. The limit of {@code <=5} is the next number above 5. */
    public static String censored(double limit) {
        String below = Numbers.brief(limit);
        return (Double.parseDouble(below) < limit ? "<=" : "<") + below;
    }
}
