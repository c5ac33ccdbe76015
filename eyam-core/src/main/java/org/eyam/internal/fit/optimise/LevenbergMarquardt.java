package org.eyam.internal.fit.optimise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Newton's or Gauss and Newton's steps, damped as by Levenberg and Marquardt, within bounds, and bent to follow a curved valley. */
final class LevenbergMarquardt {
    private static final double LEAST_DAMPING = 1e-13;

    /** A factor of 7 in a parameter: longer steps tend to land on plateaus. */
    private static final double LONGEST_STEP = 2;

    /** Where no step helps, a predicted gain below this is put down to the solver's own error. */
    private static final double NOISE = 1e-3;

    /** A descent that gains under {@link #CRAWL} in so many steps is drifting along a valley of unknowns that are not identifiable. */
    private static final int STRETCH = 30;

    private static final double CRAWL = 0.02;

    /** A step that gains less than this share of what was predicted is bent, up to so many times. */
    private static final double GOOD_GAIN = 0.7;

    private static final int MOST_BENDS = 4;

    private final Objective objective;
    private final Bounds bounds;
    private double[] z;
    private double value;
    private double damping = 1e-6;

    private int step;

    /** The value when the present {@link #STRETCH} began. */
    private double before = Double.POSITIVE_INFINITY;

    private LevenbergMarquardt(Objective objective, Bounds bounds, double[] start, double @Nullable [] saved) {
        this.objective = objective;
        this.bounds = bounds;
        z = saved == null ? bounds.clamp(start) : Arrays.copyOf(saved, start.length);
        if (saved != null) {
            damping = saved[z.length];
            step = (int) saved[z.length + 1];
            before = saved[z.length + 2];
        }
        value = objective.at(z);
    }

    /** It has converged when a full step promises to gain less than the tolerance. */
    static SearchResult minimise(Minimiser search, boolean[] free, double[] start, double tolerance, int steps) {
        LevenbergMarquardt descent = new LevenbergMarquardt(
                search.objective(), search.bounds(), start, search.log().nextDescent());
        boolean converged = Double.isFinite(descent.value) && descent.run(free, tolerance, steps, search.log());
        return new SearchResult(descent.z, descent.value, converged);
    }

    private boolean run(boolean[] free, double tolerance, int steps, SearchLog log) {
        for (; step < steps; step++) {
            double[] state = Arrays.copyOf(z, z.length + 3);
            state[z.length] = damping;
            state[z.length + 1] = step;
            state[z.length + 2] = before;
            log.reached(state, value);
            if (step % STRETCH == 0) {
                if (z.length > Minimiser.FEW && before - value < CRAWL) {
                    return true;
                }
                before = value;
            }
            Quadratic whole = objective.quadraticAt(z, value, bounds, free);
            if (whole == null) {
                return false;
            }
            boolean[] moving = free.clone();
            for (int i = 0; i < z.length; i++) {
                moving[i] &= z[i] != (whole.gradient()[i] > 0 ? bounds.lower()[i] : bounds.upper()[i]);
            }
            Quadratic local = whole.restrictedTo(moving);
            double predicted = -local.change(local.step(LEAST_DAMPING));
            if (predicted < tolerance) {
                return true;
            }
            if (!improve(local, moving, tolerance)) {
                return predicted < NOISE;
            }
        }
        return false;
    }

    private boolean improve(Quadratic local, boolean[] moving, double tolerance) {
        for (; damping < 1e12; damping *= 5) {
            double[] step = local.step(damping);
            if (!(Matrices.maxNorm(step) <= LONGEST_STEP)) {
                continue;
            }
            if (-local.change(step) < 1e-3 * tolerance && damping > 1e-3) {
                return false;
            }
            for (int i = 0; i < step.length; i++) {
                step[i] = bounds.clamp(i, z[i] + step[i]);
            }
            double[] straight = Matrices.minus(step, z);
            double expected = -local.change(straight);
            double found = expected > 0 ? objective.at(step) : value;
            for (int k = 0; k < MOST_BENDS && expected > 0 && found > value - GOOD_GAIN * expected; k++) {
                double[] bent = bent(local, moving, step, straight);
                double there = bent == null ? found : objective.at(bent);
                if (bent == null || !(there < found)) {
                    break;
                }
                step = bent;
                found = there;
            }
            if (found < value) {
                double gain = (value - found) / expected;
                damping = Math.max(LEAST_DAMPING, damping * (gain > GOOD_GAIN ? 0.1 : gain < 0.3 ? 4 : 1));
                z = step;
                value = found;
                return true;
            }
            damping = Math.max(damping, 1e-10);
        }
        return false;
    }

    /**
     * Moves a point towards the predictions that a straight step promised. Unknowns that the data fix only in combination lie along
     * a narrow, curved valley, which a straight step soon leaves. This is geodesic acceleration (Transtrum and Sethna, 2012), with
     * the failed step for its difference.
     */
    private double @Nullable [] bent(Quadratic local, boolean[] moving, double[] point, double[] straight) {
        double[] slopes = objective.slopesOfBend(point, straight);
        if (slopes == null) {
            return null;
        }
        Arrays.setAll(slopes, i -> moving[i] ? slopes[i] : 0);
        double[] back = local.step(damping, slopes);
        return Matrices.maxNorm(back) <= Matrices.maxNorm(straight)
                ? bounds.clamp(Matrices.plus(point, 1, back))
                : null;
    }
}
