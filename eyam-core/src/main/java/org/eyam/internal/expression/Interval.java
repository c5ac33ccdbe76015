package org.eyam.internal.expression;

import java.util.Objects;

/**
 * Interval arithmetic for the functions of {@link Operator}. Where a function is undefined on part of an interval, the bounds
 * cover the rest; both are NaN where it is undefined throughout. For one thread.
 */
public final class Interval {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Where the gamma function is least among the positive numbers. */
    private static final double LOG_GAMMA_MINIMUM = 1.4616321449683622;

    /** Replaces the bounds of a function's arguments with those of its value. */
    interface Rule {
        void apply(Interval bounds, Operator function);
    }

    /** Of the first argument, and afterwards of the value. */
    double lower;

    double upper;
    private double secondLower;
    private double secondUpper;

    /** Bounds a function, given the bounds of its first and last arguments. */
    public void enclose(Operator function, double from, double to, double secondFrom, double secondTo) {
        set(from, to);
        secondLower = secondFrom;
        secondUpper = secondTo;
        Objects.requireNonNull(function.row.bounds, function.spelling()).apply(this, function);
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    void set(double from, double to) {
        lower = from;
        upper = to;
    }

    /** Widens it to hold a value and a margin around that. */
    void include(double value, double margin) {
        set(Math.min(lower, value - margin), Math.max(upper, value + margin));
    }

    double leastSize() {
        return Math.max(0, Math.max(lower, -upper));
    }

    double greatestSize() {
        return Math.max(-lower, upper);
    }

    void rising(Operator op) {
        set(op.apply(lower, secondLower, 0), op.apply(upper, secondUpper, 0));
    }

    /** For the part of the interval on which the function is defined, which may be empty. */
    void monotone(Operator op, double from, double to) {
        double first = from > to ? Double.NaN : op.apply(from, 0, 0);
        double last = op.apply(to, 0, 0);
        set(Math.min(first, last), Math.max(first, last));
    }

    void power(Operator op) {
        boolean whole = secondLower == secondUpper && secondLower == Math.rint(secondLower);
        if (whole && secondLower % 2 == 0) {
            corners(op, leastSize(), greatestSize());
        } else if (lower >= 0 || whole && (secondLower > 0 || upper < 0)) {
            corners(op, lower + 0.0, upper + 0.0);
        } else if (whole || secondLower != secondUpper) {
            set(-INFINITY, INFINITY);
        } else if (upper < 0) {
            set(Double.NaN, Double.NaN);
        } else {
            corners(op, 0, upper);
        }
    }

    private void corners(Operator op, double from, double to) {
        double a = op.apply(from, secondLower, 0);
        double b = op.apply(from, secondUpper, 0);
        double c = op.apply(to, secondLower, 0);
        double d = op.apply(to, secondUpper, 0);
        double least = Math.min(Math.min(a, b), Math.min(c, d));
        double most = Math.max(Math.max(a, b), Math.max(c, d));
        set(Double.isNaN(least) ? -INFINITY : least, Double.isNaN(most) ? INFINITY : most);
    }

    /** For a sine wave that is 1 at its crest. */
    void wave(Operator op, double crest) {
        boolean top = contains(crest, 2 * Math.PI);
        boolean bottom = contains(crest + Math.PI, 2 * Math.PI);
        double first = top && bottom ? 0 : op.apply(lower, 0, 0);
        double last = top && bottom ? 0 : op.apply(upper, 0, 0);
        set(bottom ? -1 : Math.min(first, last), top ? 1 : Math.max(first, last));
    }

    void tangent(Operator op) {
        if (contains(Math.PI / 2, Math.PI)) {
            set(-INFINITY, INFINITY);
        } else {
            rising(op);
        }
    }

    /** It is convex for positive numbers, and has a pole at every whole number from 0 down. */
    void logGamma(Operator op) {
        if (lower < 0 && lower != upper) {
            set(-INFINITY, INFINITY);
            return;
        }
        boolean dips = lower < LOG_GAMMA_MINIMUM && LOG_GAMMA_MINIMUM < upper;
        monotone(op, lower, upper);
        lower = dips ? op.apply(LOG_GAMMA_MINIMUM, 0, 0) : lower;
    }

    /** Each order is monotone for positive numbers. */
    void polygamma(Operator op) {
        if (lower != upper || secondLower <= 0 && secondLower != secondUpper) {
            set(-INFINITY, INFINITY);
            return;
        }
        double first = op.apply(lower, secondLower, 0);
        double last = op.apply(lower, secondUpper, 0);
        set(Math.min(first, last), Math.max(first, last));
    }

    /** Whether it holds a point {@code phase + k * period}. */
    private boolean contains(double phase, double period) {
        return lower != upper && Math.floor((upper - phase) / period) >= Math.ceil((lower - phase) / period);
    }
}
