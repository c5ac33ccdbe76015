package org.eyam.internal.model;

import org.eyam.error.InputException;
import org.eyam.internal.expression.MathFunctions;
import org.eyam.internal.text.Numbers;

/** Evenly spaced times, and the times of a job's rows. */
public final class TimeGrid {
    /** Rows are held in memory as an array of times. */
    public static final int MOST_ROWS = 10_000_000;

    private TimeGrid() {}

    /**
     * {@code start + k * step}, put back on the decimal that it misses only by rounding. So 3 steps of 0.1 end at 0.3, and
     * a step, a row and an event that are meant to coincide do.
     */
    public static double at(double start, double step, double k) {
        double time = start + k * step;
        return MathFunctions.onDecimal(time, Math.max(Math.abs(time), Math.abs(start)));
    }

    /** The least k for which {@link #at} is after a time. */
    public static double firstAfter(double start, double step, double time) {
        double k = Math.floor((time - start) / step);
        for (int tries = 0; tries < 3 && at(start, step, k) <= time; tries++) {
            k++;
        }
        return k;
    }

    /** The first of so many rows that falls inside a step, or NaN. */
    public static double firstOffGrid(double start, double step, double[] rows, int count) {
        for (int row = 0; row < count; row++) {
            if (at(start, step, firstAfter(start, step, rows[row]) - 1) != rows[row]) {
                return rows[row];
            }
        }
        return Double.NaN;
    }

    /** Refuses to count events between rows that fall inside the steps of a discrete-time Markov chain. */
    public static void requireWholeSteps(double start, double step, double[] rows, int count, String method) {
        double missed = firstOffGrid(start, step, rows, count);
        if (!Double.isNaN(missed)) {
            throw new InputException(
                    "the row at time " + Numbers.brief(missed) + " falls inside a step of --dt " + Numbers.brief(step)
                            + ", so its `count` would cover too few steps or too many. Under `" + method
                            + "` the step is part of the model and is not"
                            + " shortened; choose a step that divides the rows' times, or use --method euler-binomial");
        }
    }

    /** From the start by a step, with a last row at the end. */
    public static double[] every(double start, double end, double step) {
        double steps = Math.ceil((end - start) / step - 1e-9);
        if (!(steps < MOST_ROWS)) {
            throw new InputException("that would be " + Numbers.brief(steps + 1) + " rows, past the limit of "
                    + Numbers.count(MOST_ROWS) + "; use a larger --every");
        }
        double[] times = new double[(int) Math.max(steps, end > start ? 1 : 0) + 1];
        for (int k = 0; k < times.length - 1; k++) {
            times[k] = at(start, step, k);
        }
        times[times.length - 1] = end;
        return times;
    }

    /** A step of 1, 2 or 5 times a power of ten that gives 100 to 500 rows. */
    public static double roundStep(double span) {
        return span > 0 ? roundDown(span / 100) : 1;
    }

    /** The greatest of 1, 2 or 5 times a power of ten that is not above a positive number. */
    public static double roundDown(double value) {
        int exponent = (int) Math.floor(StrictMath.log10(value) + 1e-12);
        double leading = value / Double.parseDouble("1e" + exponent) + 1e-9;
        return Double.parseDouble((leading >= 5 ? "5e" : leading >= 2 ? "2e" : "1e") + exponent);
    }
}
