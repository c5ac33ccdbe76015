package org.eyam.internal.fit;

/**
 * How one unknown is searched: by its logarithm, or by an inverse hyperbolic sine where it may be zero or negative. Either
 * way a step of 1 is a large change, whatever its units.
 */
final class Scale {
    /** Where no bound is given, the search stops 10^10 times from the start. */
    private static final double FAR = 23;

    final double lower;
    final double upper;

    /** The size below which the scale is linear, or 0 if it never is. */
    private final double unit;

    /** Below 1 for a narrow range, which is stretched to a width of 1. */
    private final double stretch;

    private final double least;
    private final double most;

    /** @param positive whether a lower bound of zero is itself left out */
    Scale(double lower, double upper, double start, boolean positive) {
        this.lower = lower;
        this.upper = upper;
        double width = Double.isFinite(upper - lower) ? upper - lower : 0;
        if (lower > 0 || positive) {
            unit = 0;
        } else if (start == 0) {
            unit = width > 0 ? width / 100 : 1;
        } else {
            unit = lower == 0 ? start / 100 : Math.max(Math.abs(start), width / 100);
        }
        least = Double.isFinite(bent(lower)) ? bent(lower) : bent(start) - FAR;
        most = Double.isFinite(bent(upper)) ? bent(upper) : bent(start) + FAR;
        stretch = Math.min(1, most - least);
    }

    private double bent(double x) {
        double size = Math.abs(x) / unit;
        return unit == 0
                ? StrictMath.log(x)
                : Math.signum(x) * (size < 1e-5 ? size : StrictMath.log(size + StrictMath.hypot(size, 1)));
    }

    double scaled(double x) {
        return Math.max(least, Math.min(most, bent(x))) / stretch;
    }

    /** The value at a point of the search; at the end of a range, exactly that end. */
    double natural(double z) {
        if (z <= least() && isBounded(-1) || z >= most() && isBounded(1)) {
            return z <= least() ? lower : upper;
        }
        double x = unit == 0 ? StrictMath.exp(z * stretch) : unit * StrictMath.sinh(z * stretch);
        return Math.max(lower, Math.min(upper, x));
    }

    /** How fast the value changes along the search. */
    double slope(double z) {
        return stretch * (unit == 0 ? StrictMath.exp(z * stretch) : unit * StrictMath.cosh(z * stretch));
    }

    double least() {
        return least / stretch;
    }

    double most() {
        return most / stretch;
    }

    /** Whether the end below or above is one that the value can take. */
    boolean isBounded(int side) {
        return Double.isFinite(bent(side < 0 ? lower : upper));
    }
}
