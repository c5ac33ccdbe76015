package org.eyam.internal.data;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Spacing;
import org.jspecify.annotations.Nullable;

/**
 * When the rows of a table are, and which span of time each counts. All is held as keys: dates in seconds, or the file's own
 * numbers.
 *
 * @param keys they never fall, and repeat only for replicates
 * @param calendar on which the times lie; numbers have one only if the user dated them
 * @param years whether the numbers are years of the calendar
 */
public record RowTimes(
        double[] keys, boolean dated, @Nullable Calendar calendar, boolean years, Periods periods) {
    /** How rows stand for periods. */
    public sealed interface Periods {}

    /**
     * Each period reaches to the neighbouring row.
     *
     * @param starting whether a row opens its period, and does not close it
     * @param previous the file's row before the first that is kept, or NaN
     * @param next likewise after the last
     */
    public record Between(boolean starting, double previous, double next) implements Periods {}

    /** Each row names its period, as a week or a month does. Part of one may be left out, at the ends of a line list. */
    public record Named(double[] opens, double[] closes, Spacing length) implements Periods {}

    /** Plain numbers. */
    public static RowTimes of(double... times) {
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || i > 0 && times[i] <= times[i - 1]) {
                throw new InputException("the times of data must be numbers that rise; time " + (i + 1) + " is not");
            }
        }
        return new RowTimes(times.clone(), false, null, false, new Between(false, Double.NaN, Double.NaN));
    }

    /** The same rows on another calendar. Numbers that have no dates are its times as they stand. */
    public RowTimes on(Calendar other) {
        if (dated || calendar == null || calendar.equals(other)) {
            return new RowTimes(keys, dated, other, years, periods);
        }
        Calendar own = calendar;
        DoubleUnaryOperator date = key -> Double.isNaN(key) ? key : own.date(key);
        Periods moved = periods;
        if (periods instanceof Between between) {
            moved = new Between(
                    between.starting(), date.applyAsDouble(between.previous()), date.applyAsDouble(between.next()));
        } else if (periods instanceof Named named) {
            moved = new Named(
                    Arrays.stream(named.opens()).map(date).toArray(),
                    Arrays.stream(named.closes()).map(date).toArray(),
                    Spacing.between(own.date(keys[0]), own.date(named.length().after(keys[0], 1))));
        }
        return new RowTimes(Arrays.stream(keys).map(date).toArray(), true, other, false, moved);
    }

    public int size() {
        return keys.length;
    }

    /** The time of a key. */
    public double time(double key) {
        return dated ? Objects.requireNonNull(calendar).time(key) : key;
    }

    /** The time of each row, in a new array. */
    public double[] times() {
        return dated ? Arrays.stream(keys).map(this::time).toArray() : keys.clone();
    }

    /** The date of a row, if there is a calendar. */
    public double date(int row) {
        return dated ? keys[row] : Objects.requireNonNull(calendar).date(keys[row]);
    }

    /** The length of a period, or else the usual gap between rows; null for a single time. */
    public @Nullable Spacing spacing() {
        return periods instanceof Named named ? named.length() : Spacing.usual(keys, dated);
    }

    /** Whether a row's period comes after its time, and not before it. */
    public boolean starting() {
        return !(periods instanceof Between between) || between.starting();
    }

    /** Whether the file itself says where the first row's period begins. */
    public boolean knowsFirstOpening() {
        return !(periods instanceof Between between) || between.starting() || !Double.isNaN(between.previous());
    }

    /** The key at which each row's period begins, or minus infinity if nothing tells. */
    public double[] opens() {
        return periods instanceof Between between
                ? between.starting() ? keys : neighbours(-1, between.previous())
                : ((Named) periods).opens();
    }

    /** The key at which each row's period ends, or infinity if nothing tells. */
    public double[] closes() {
        return periods instanceof Between between
                ? between.starting() ? neighbours(1, between.next()) : keys
                : ((Named) periods).closes();
    }

    /** For each row the nearest other key on one side. Past the end that is the file's next row, or else the usual spacing. */
    private double[] neighbours(int side, double beyond) {
        double[] neighbours = new double[keys.length];
        int end = side < 0 ? 0 : keys.length - 1;
        Spacing usual = spacing();
        neighbours[end] = !Double.isNaN(beyond)
                ? beyond
                : usual != null ? usual.after(keys[end], side) : side * Double.POSITIVE_INFINITY;
        for (int row = end - side; row >= 0 && row < keys.length; row -= side) {
            neighbours[row] = keys[row] == keys[row + side] ? neighbours[row + side] : keys[row + side];
        }
        return neighbours;
    }
}
