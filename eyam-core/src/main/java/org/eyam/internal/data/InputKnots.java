package org.eyam.internal.data;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.text.Numbers;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * The knots of an input that is read from a column. Files of daily counts often have no row for a day without any, and a step
 * function would repeat the day before.
 *
 * @param firstGap the date or the time of the first such row, or empty if there is none
 */
public record InputKnots(double[] times, double[] values, String firstGap) {
    /**
     * @param step whether each value is held; if the column's blanks are zero, then only for its own period
     * @param ending whether it is held up to its row, and not from it
     */
    public static InputKnots of(RowTimes rows, DataColumn column, boolean step, boolean ending) {
        double[] keys = rows.keys();
        boolean zeroed = step && column.blank() == ReadingOptions.Blank.ZERO;
        Spacing spacing = zeroed ? period(rows) : rows.spacing();
        boolean back = step && ending;
        SortedMap<Double, Double> knots = new TreeMap<>();
        String firstGap = "";
        double valued = Double.NaN;
        for (int row = 0; row < keys.length; row++) {
            double from = keys[row];
            if (back && spacing != null) {
                boolean adjoining = !Double.isNaN(valued) && !(zeroed && isGap(keys, row - 1, spacing));
                from = adjoining ? valued : spacing.after(keys[row], -1);
            }
            if (column.has(row)) {
                if (zeroed && knots.isEmpty() && spacing != null) {
                    knots.put(spacing.after(from, -1), 0.0);
                }
                knots.put(from, column.values()[row]);
                valued = keys[row];
            }
            if (spacing != null && (row + 1 == keys.length || isGap(keys, row, spacing))) {
                double next = spacing.after(keys[row], 1);
                if (zeroed) {
                    knots.put(back ? keys[row] : next, 0.0);
                }
                if (firstGap.isEmpty() && row + 1 < keys.length) {
                    firstGap = rows.dated() ? Dates.text(next) : Numbers.brief(next);
                }
            }
        }
        return new InputKnots(
                knots.keySet().stream().mapToDouble(rows::time).toArray(),
                knots.values().stream().mapToDouble(value -> value).toArray(),
                firstGap);
    }

    /** Where most rows are absent, the period is the longest that divides every gap, or for fractional times the shortest gap. */
    private static @Nullable Spacing period(RowTimes rows) {
        Spacing usual = rows.spacing();
        double[] keys = rows.keys();
        if (usual == null) {
            return Spacing.of(rows.dated() ? Dates.DAY : 1);
        }
        if (usual.regular()) {
            return usual;
        }
        double[] gaps = IntStream.range(1, keys.length)
                .mapToDouble(k -> keys[k] - keys[k - 1])
                .toArray();
        if (Arrays.stream(gaps).allMatch(gap -> gap == Math.rint(gap) && gap < 0x1p53)) {
            return Spacing.of(
                    (double) Arrays.stream(gaps).mapToLong(gap -> (long) gap).reduce(0, ArithmeticUtils::gcd));
        }
        return Spacing.of(Arrays.stream(gaps).min().orElseThrow());
    }

    /** Whether rows of a regular series are absent after this one. */
    private static boolean isGap(double[] keys, int row, Spacing spacing) {
        return spacing.regular() && row + 1 < keys.length && keys[row + 1] - keys[row] > 1.5 * spacing.length();
    }
}
