package org.eyam.internal.fit.unknowns;

import org.eyam.internal.random.FastExp;

/**
 * How one unknown is searched: by its logarithm, or by an inverse hyperbolic sine where it may be zero or negative. Either
 * way a step of 1 is a large change, whatever its units.
 */
public final class ParameterTransform {
    /** Where no bound is given, the search stops 10^10 times from the start. */
    private static final double FAR = 23;

    private static final double QUICK = 700;

    public final double lower;
    public final double upper;

    /** The size below which the scale is linear, or 0 if it never is. */
    private final double unit;

    /** Below 1 for a narrow range, which is stretched to a width of 1. */
    private final double stretch;

    private final double least;
    private final double most;

    /** Whether the value is simply the {@link #unit} times the point. */
    private final boolean linear;

    /** @param positive whether a lower bound of zero is itself left out */
    ParameterTransform(double lower, double upper, double start, boolean positive) {
        this.lower = lower;
        this.upper = upper;
        linear = false;
        double width = Double.isFinite(upper - lower) ? upper - lower : 0;
        if (lower > 0 || positive) {
            unit = 0;
        } else if (start == 0) {
            unit = width > 0 ? width / 100 : 1;
        } else {
            unit = lower == 0 ? start / 100 : Math.max(Math.abs(start), width / 100);
        }
        least = Double.isFinite(transform(lower)) ? transform(lower) : transform(start) - FAR;
        most = Double.isFinite(transform(upper)) ? transform(upper) : transform(start) + FAR;
        stretch = Math.min(1, most - least);
    }

    private ParameterTransform(ParameterTransform curved) {
        lower = curved.lower;
        upper = curved.upper;
        linear = true;
        unit = Math.min(25 * curved.unit, (upper - lower) / 4);
        stretch = 1;
        least = curved.natural(curved.least()) / unit;
        most = curved.natural(curved.most()) / unit;
    }

    /** Whether the value may be negative. */
    boolean isSigned() {
        return lower < 0;
    }

    /** The scale on which a gradient sampler moves: linear for a signed value, whose normal posterior would otherwise be bent. */
    ParameterTransform forGradients() {
        return isSigned() && unit > 0 ? new ParameterTransform(this) : this;
    }

    private double transform(double x) {
        if (linear) {
            return x / unit;
        }
        double size = Math.abs(x) / unit;
        return unit == 0
                ? StrictMath.log(x)
                : Math.signum(x) * (size < 1e-5 ? size : StrictMath.log(size + StrictMath.hypot(size, 1)));
    }

    public double scaled(double x) {
        return Math.max(least, Math.min(most, transform(x))) / stretch;
    }

    /** The value at a point of the search; at the end of a range, exactly that end. */
    public double natural(double z) {
        if (z <= least() && isBounded(-1) || z >= most() && isBounded(1)) {
            return z <= least() ? lower : upper;
        }
        double x = unit == 0 ? exp(z * stretch) : unit * (linear ? z : sinh(z * stretch));
        return Math.max(lower, Math.min(upper, x));
    }

    /** Iterated filtering takes one for each unknown, particle and row, so it is the quick one where that can be. */
    private static double exp(double x) {
        return Math.abs(x) < QUICK ? FastExp.of(x) : StrictMath.exp(x);
    }

    private static double sinh(double x) {
        if (!(Math.abs(x) < QUICK)) {
            return StrictMath.sinh(x);
        }
        double excess = FastExp.lessOne(Math.abs(x));
        return Math.copySign((excess + excess / (excess + 1)) / 2, x);
    }

    /** The derivative of the value by the point of the search. */
    public double jacobian(double z) {
        return linear ? unit : stretch * (unit == 0 ? exp(z * stretch) : unit * StrictMath.cosh(z * stretch));
    }

    /** The logarithm of the {@link #jacobian}. On a linear scale it is constant, and is left out. */
    double logJacobian(double z) {
        return linear ? 0 : unit == 0 && stretch == 1 ? z : StrictMath.log(jacobian(z));
    }

    /** The derivative of that logarithm. */
    double logJacobianSlope(double z) {
        return linear ? 0 : unit == 0 ? stretch : stretch * StrictMath.tanh(z * stretch);
    }

    double least() {
        return least / stretch;
    }

    double most() {
        return most / stretch;
    }

    /** Whether the end below or above is one that the value can take. */
    public boolean isBounded(int side) {
        return Double.isFinite(transform(side < 0 ? lower : upper));
    }
}
