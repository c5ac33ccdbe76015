package org.eyam.internal.observe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The span of time that each row of a counted column stands for.
 *
 * @param opens NaN for a row that has no whole window of its own: it lies before the start, or is included in a later row
 */
record CountWindows(double[] opens, double[] closes) {
    /**
     * @param start the time at which the model starts
     * @param warn hears of data that are left out
     */
    static CountWindows of(RowTimes rows, DataColumn column, int kept, double start, Consumer<String> warn) {
        double[] keys = rows.opens();
        double[] opens = Arrays.stream(keys, 0, kept)
                .map(key -> Double.isInfinite(key) ? key : rows.time(key))
                .toArray();
        double[] closes = Arrays.stream(rows.closes(), 0, kept).map(rows::time).toArray();
        Spacing spacing = rows.spacing();
        // With uneven rows nothing tells where the first period began, so it may as well be the start.
        boolean vague = !rows.knowsFirstOpening() && (spacing == null || !spacing.regular());
        for (int row = 0; row < kept; row++) {
            boolean first = closes[row] == closes[0];
            if (column.increments() && (!first || column.holdsFirstTotal())) {
                opens[row] = first ? start : closes[row - 1];
            } else if (first && vague) {
                opens[row] = Math.max(start, opens[row]);
            }
        }
        accumulate(rows, column, opens);
        for (int row = 0; row < kept; row++) {
            if (opens[row] < start && closes[row] > start && column.has(row)) {
                warn.accept("counts the period from time " + Numbers.brief(opens[row]) + " to "
                        + Numbers.brief(closes[row]) + ", but the model starts at " + Numbers.brief(start)
                        + ", so that value was left out; start the model earlier to use it");
            }
            opens[row] = opens[row] >= start && closes[row] > start ? opens[row] : Double.NaN;
        }
        return new CountWindows(opens, closes);
    }

    /** A value after blanks counts their periods too. The first reaches back to the file's last value, or else as far as the later ones do. */
    private static void accumulate(RowTimes rows, DataColumn column, double[] opens) {
        BitSet blanks = column.accumulating();
        boolean known = Double.isFinite(column.earlier());
        if (known && opens.length > 0) {
            double key = rows.opens()[0] - column.earlier() * (rows.closes()[0] - rows.opens()[0]);
            opens[0] = rows.time(rows.dated() ? Math.rint(key) : key);
        }
        if (blanks.isEmpty()) {
            return;
        }
        for (int row = blanks.nextSetBit(0); row >= 0 && row < opens.length; row = blanks.nextSetBit(row + 1)) {
            if (row + 1 < opens.length) {
                opens[row + 1] = opens[row];
            }
            opens[row] = Double.NaN;
        }
        int first = blanks.nextClearBit(0);
        Spacing usual = spacing(rows, column);
        if (!known && first < opens.length && usual != null && usual.regular() && !column.increments()) {
            opens[first] = rows.time(usual.after(rows.closes()[first], -1));
        }
    }

    /** The usual length of a column's windows. */
    static @Nullable Spacing spacing(RowTimes rows, DataColumn column) {
        return column.accumulating().isEmpty()
                ? rows.spacing()
                : Spacing.usual(
                        IntStream.range(0, rows.size())
                                .filter(column::has)
                                .mapToDouble(row -> rows.keys()[row])
                                .toArray(),
                        rows.dated());
    }

    /** Those of a run's rows that lie inside a window. */
    OpenWindows openAmong(double[] times) {
        DoubleStream.Builder inside = DoubleStream.builder();
        int at = 0;
        for (int row = 0; row < opens.length; row++) {
            for (; !Double.isNaN(opens[row]) && at < times.length && times[at] < closes[row]; at++) {
                if (times[at] > opens[row]) {
                    inside.add(times[at]);
                }
            }
        }
        return new OpenWindows(inside.build().toArray());
    }
}
