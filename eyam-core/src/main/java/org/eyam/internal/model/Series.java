package org.eyam.internal.model;

import java.util.Arrays;

/** A function of time read from a table: steps or straight lines between its knots, and constant beyond its ends. */
public final class Series {
    private final String file;
    private final String column;
    private final double[] times;
    private final double[] values;
    private final boolean linear;

    /** The times must rise strictly, and there must be at least one. */
    public Series(String file, String column, double[] times, double[] values, boolean linear) {
        this.file = file;
        this.column = column;
        this.times = times.clone();
        this.values = values.clone();
        this.linear = linear;
    }

    public String file() {
        return file;
    }

    public String column() {
        return column;
    }

    public boolean linear() {
        return linear;
    }

    public int knots() {
        return times.length;
    }

    public double time(int knot) {
        return times[knot];
    }

    public double value(int knot) {
        return values[knot];
    }

    /** The last knot at or before a time, or -1. */
    public int knotAt(double time) {
        int found = Arrays.binarySearch(times, time + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    public double at(double time) {
        int knot = knotAt(time);
        if (knot < 0) {
            return values[0];
        }
        return linear && knot < times.length - 1 ? values[knot] + slope(knot) * (time - times[knot]) : values[knot];
    }

    /** The derivative of a linear series, as steps. */
    Series slopes() {
        double[] from = new double[times.length + 1];
        double[] slopes = new double[times.length + 1];
        from[0] = -Double.MAX_VALUE;
        for (int knot = 0; knot < times.length; knot++) {
            from[knot + 1] = times[knot];
            slopes[knot + 1] = knot < times.length - 1 ? slope(knot) : 0;
        }
        return new Series(file, column, from, slopes, false);
    }

    private double slope(int knot) {
        return (values[knot + 1] - values[knot]) / (times[knot + 1] - times[knot]);
    }
}
