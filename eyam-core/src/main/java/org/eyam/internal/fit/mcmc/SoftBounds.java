package org.eyam.internal.fit.mcmc;

import java.util.Arrays;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.random.FastExp;

/**
 * A map of all space into a box, since Hamiltonian dynamics cannot meet a wall. It is the identity far from the bounds, so that a
 * normal posterior stays normal, and approaches each bound exponentially. Immutable.
 *
 * @param widths over which it bends at each bound
 */
record SoftBounds(Bounds bounds, double[] widths) {
    /** So many widths from a bound, the bend is lost in rounding. */
    private static final double FAR = 36;

    double[] inside(double[] v) {
        double[] z = new double[v.length];
        Arrays.setAll(z, i -> bounds.clamp(i, v[i] + widths[i] * (softplus(under(v, i)) - softplus(over(v, i)))));
        return z;
    }

    private double under(double[] v, int i) {
        return (bounds.lower()[i] - v[i]) / widths[i];
    }

    private double over(double[] v, int i) {
        return (v[i] - bounds.upper()[i]) / widths[i];
    }

    /** Minus a log density within the box, as one over all space, with its gradient. */
    double gradientAt(Objective objective, double[] v, double[] gradient) {
        double[] z = new double[v.length];
        double[] below = new double[v.length];
        double[] above = new double[v.length];
        double lost = 0;
        for (int i = 0; i < v.length; i++) {
            double low = softplus(under(v, i));
            double high = softplus(over(v, i));
            z[i] = bounds.clamp(i, v[i] + widths[i] * (low - high));
            below[i] = logistic(under(v, i));
            above[i] = logistic(over(v, i));
            lost += low + high;
        }
        double value = objective.gradientAt(z, gradient) + lost;
        for (int i = 0; i < v.length; i++) {
            gradient[i] = gradient[i] * (1 - below[i] - above[i]) + (above[i] - below[i]) / widths[i];
        }
        return value;
    }

    private static double softplus(double x) {
        return !(Math.abs(x) < FAR) ? Math.max(0, x) : Math.max(0, x) + StrictMath.log1p(FastExp.of(-Math.abs(x)));
    }

    private static double logistic(double x) {
        return !(Math.abs(x) < FAR) ? (x > 0 ? 1 : 0) : 1 / (1 + FastExp.of(-x));
    }
}
