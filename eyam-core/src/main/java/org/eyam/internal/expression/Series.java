package org.eyam.internal.expression;

import java.util.Arrays;
import java.util.List;

/** A function of time read from a table: steps or straight lines between its knots, and constant beyond its ends. */
public final class Series {
    private final String file;
    private final String column;
    private final String options;
    private final double[] times;
    private final double[] values;
    private final boolean linear;

    /**
     * The times must rise strictly, and there must be at least one.
     *
     * @param options those for reading the file, as the language writes them after the other arguments
     */
    public Series(String file, String column, String options, double[] times, double[] values, boolean linear) {
        this.options = options;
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

    public String options() {
        return options;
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

    /** Its derivative at a time: steps for a linear series, and otherwise zero. */
    Expr derivative(Expr time) {
        if (!linear) {
            return Expr.ZERO;
        }
        double[] from = new double[times.length + 1];
        double[] slopes = new double[times.length + 1];
        from[0] = -Double.MAX_VALUE;
        for (int knot = 0; knot < times.length; knot++) {
            from[knot + 1] = times[knot];
            slopes[knot + 1] = knot < times.length - 1 ? slope(knot) : 0;
        }
        return Expr.series(new Series(file, column, options, from, slopes, false))
                .with(List.of(time));
    }

    private double slope(int knot) {
        return (values[knot + 1] - values[knot]) / (times[knot + 1] - times[knot]);
    }
}
