package org.eyam.internal.fit.search;

/** Newton's or Gauss and Newton's steps, damped as by Levenberg and Marquardt, within bounds. */
final class Descent {
    private static final double LEAST_DAMPING = 1e-13;

    /** A factor of 7 in a parameter: longer steps tend to land on plateaus. */
    private static final double LONGEST_STEP = 2;

    /** Where no step helps, a gain that is promised but below this is put down to the solver's own error. */
    private static final double NOISE = 1e-3;

    private final Objective objective;
    private final Box box;
    private double[] z;
    private double value;
    private double damping = 1e-6;

    private Descent(Objective objective, Box box, double[] start) {
        this.objective = objective;
        this.box = box;
        z = box.clamp(start);
        value = objective.at(z);
    }

    /** It has converged when a full step promises to gain less than the tolerance. */
    static Point minimise(Objective objective, Box box, boolean[] free, double[] start, double tolerance, int steps) {
        Descent descent = new Descent(objective, box, start);
        boolean converged = Double.isFinite(descent.value) && descent.run(free, tolerance, steps);
        return new Point(descent.z, descent.value, converged);
    }

    private boolean run(boolean[] free, double tolerance, int steps) {
        for (int step = 0; step < steps; step++) {
            Quadratic whole = objective.near(z, value, box, free);
            if (whole == null) {
                return false;
            }
            boolean[] moving = free.clone();
            for (int i = 0; i < z.length; i++) {
                moving[i] &= z[i] != (whole.gradient()[i] > 0 ? box.lower()[i] : box.upper()[i]);
            }
            Quadratic local = whole.within(moving);
            double promised = -local.change(local.step(LEAST_DAMPING));
            if (promised < tolerance) {
                return true;
            }
            if (!improve(local, tolerance)) {
                return promised < NOISE;
            }
        }
        return false;
    }

    private boolean improve(Quadratic local, double tolerance) {
        for (; damping < 1e12; damping *= 5) {
            double[] step = local.step(damping);
            if (!(Matrices.largest(step) <= LONGEST_STEP)) {
                continue;
            }
            if (-local.change(step) < 1e-3 * tolerance && damping > 1e-3) {
                return false;
            }
            for (int i = 0; i < step.length; i++) {
                step[i] = box.clamp(i, z[i] + step[i]);
            }
            double expected = -local.change(Matrices.minus(step, z));
            double found = expected > 0 ? objective.at(step) : value;
            if (found < value) {
                double gain = (value - found) / expected;
                damping = Math.max(LEAST_DAMPING, damping * (gain > 0.7 ? 0.1 : gain < 0.3 ? 4 : 1));
                z = step;
                value = found;
                return true;
            }
            damping = Math.max(damping, 1e-10);
        }
        return false;
    }
}
