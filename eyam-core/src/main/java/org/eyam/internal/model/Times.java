package org.eyam.internal.model;

import org.eyam.error.InputException;
import org.eyam.internal.text.Numbers;

/** Evenly spaced times, and the times of a job's rows. */
public final class Times {
    /** Rows are held in memory as an array of times. */
    public static final int MOST_ROWS = 10_000_000;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Times() {}

    /**
     * {@code start + k * step}, put back on the decimal that it misses only by rounding. So 3 steps of 0.1 end at 0.3, and
     * a step, a row and an event that are meant to coincide do.
     */
    public static double at(double start, double step, double k) {
        double time = start + k * step;
        if (time == Math.rint(time)) {
            return time;
        }
        double size = Math.max(Math.abs(time), Math.abs(start));
        int decimals = 12 - (int) Math.floor(Math.getExponent(size) * 0.30103);
        if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
            return time;
        }
        double snapped = Math.rint(time * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals];
        return Math.abs(snapped - time) <= 4 * Math.ulp(size) ? snapped + 0.0 : time;
    }

    /** The least k for which {@link #at} is after a time. */
    public static double firstAfter(double start, double step, double time) {
        double k = Math.floor((time - start) / step);
        for (int tries = 0; tries < 3 && at(start, step, k) <= time; tries++) {
            k++;
        }
        return k;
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
