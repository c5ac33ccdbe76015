package org.eyam.internal.fit.optimise;

import org.jspecify.annotations.Nullable;

/** What is minimised, on the scale of minus a log-likelihood. For one thread. */
public interface Objective {
    /** Positive infinity at an infeasible point, such as one where a run fails; never NaN. */
    double at(double[] z);

    /** Whether {@link #gradientAt} is exact, and costs about as much as a few values. */
    default boolean hasGradient() {
        return false;
    }

    /** The value, with the gradient written where that is finite. By default it is taken by central differences. */
    default double gradientAt(double[] z, double[] gradient) {
        double step = 1e-5;
        double value = at(z);
        for (int i = 0; i < z.length && Double.isFinite(value); i++) {
            double[] moved = z.clone();
            moved[i] = z[i] + step;
            double ahead = (at(moved) - value) / step;
            moved[i] = z[i] - step;
            double behind = (value - at(moved)) / step;
            double slope = !Double.isFinite(ahead) ? behind : Double.isFinite(behind) ? (ahead + behind) / 2 : ahead;
            gradient[i] = Double.isFinite(slope) ? slope : 0;
        }
        return value;
    }

    /** Its gradient and Hessian in the free directions, or null if infeasible points are too near. */
    default @Nullable Quadratic quadraticAt(double[] z, double value, Bounds bounds, boolean[] free) {
        double[] steps = new double[z.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = free[i] ? 1e-3 : 0;
        }
        return Quadratic.byDifferences(this, z, value, bounds, steps);
    }

    /**
     * For an objective of residuals r with the Jacobian J at the last {@link #quadraticAt}: J' times what the change in r from there
     * to a point has beyond J times a step. Null for any other, or if the point is infeasible.
     */
    default double @Nullable [] slopesOfBend(double[] point, double[] step) {
        return null;
    }

    /** The sum with another, which is asked first and may rule a point out. */
    default Objective plus(Objective penalty) {
        Objective main = this;
        return new Objective() {
            @Override
            public double at(double[] z) {
                double extra = penalty.at(z);
                return Double.isFinite(extra) ? extra + main.at(z) : Double.POSITIVE_INFINITY;
            }

            @Override
            public boolean hasGradient() {
                return main.hasGradient();
            }

            @Override
            public double gradientAt(double[] z, double[] gradient) {
                double[] more = new double[z.length];
                double extra = penalty.gradientAt(z, more);
                double sum = Double.isFinite(extra) ? extra + main.gradientAt(z, gradient) : Double.POSITIVE_INFINITY;
                for (int i = 0; i < z.length; i++) {
                    gradient[i] += more[i];
                }
                return sum;
            }

            @Override
            public @Nullable Quadratic quadraticAt(double[] z, double value, Bounds bounds, boolean[] free) {
                double extra = penalty.at(z);
                Quadratic first = main.quadraticAt(z, value - extra, bounds, free);
                Quadratic second = penalty.quadraticAt(z, extra, bounds, free);
                return first == null || second == null ? null : first.plus(second);
            }

            @Override
            public double @Nullable [] slopesOfBend(double[] point, double[] step) {
                return main.slopesOfBend(point, step);
            }
        };
    }
}
