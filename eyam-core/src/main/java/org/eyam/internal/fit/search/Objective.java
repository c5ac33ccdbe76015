package org.eyam.internal.fit.search;

import org.jspecify.annotations.Nullable;

/** What is minimised, on the scale of minus a log-likelihood. For one thread. */
public interface Objective {
    /** Positive infinity at a bad point; never NaN. */
    double at(double[] z);

    /** A quadratic that follows it near a point in the free directions, or null if bad points are too near. */
    default @Nullable Quadratic near(double[] z, double value, Box box, boolean[] free) {
        double[] steps = new double[z.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = free[i] ? 1e-3 : 0;
        }
        return Quadratic.byDifferences(this, z, value, box, steps);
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
            public @Nullable Quadratic near(double[] z, double value, Box box, boolean[] free) {
                double extra = penalty.at(z);
                Quadratic first = main.near(z, value - extra, box, free);
                Quadratic second = penalty.near(z, extra, box, free);
                return first == null || second == null ? null : first.plus(second);
            }
        };
    }
}
