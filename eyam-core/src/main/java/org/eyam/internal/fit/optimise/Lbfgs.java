package org.eyam.internal.fit.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Limited-memory BFGS (Liu and Nocedal, 1989), projected onto bounds, for objectives with too many directions for a Hessian. */
final class Lbfgs {
    private static final int MEMORY = 12;

    /** The memory is emptied after so many steps, so that the point alone lets a stopped search go on. */
    private static final int CYCLE = 200;

    private record Pair(double[] move, double[] change, double curvature) {}

    private final Objective objective;
    private final Bounds bounds;
    private final boolean[] free;
    private final List<Pair> pairs = new ArrayList<>();
    private double[] z;
    private double[] gradient;
    private double value;

    private Lbfgs(Minimiser search, boolean[] free, double[] start) {
        objective = search.objective();
        bounds = search.bounds();
        this.free = free;
        z = bounds.clamp(start);
        gradient = new double[z.length];
        value = objective.gradientAt(z, gradient);
    }

    /** It has converged when ten steps together gain less than the tolerance. */
    static SearchResult minimise(Minimiser search, boolean[] free, double[] start, double tolerance, int steps) {
        double[] saved = search.log().nextDescent();
        Lbfgs descent = new Lbfgs(search, free, saved == null ? start : Arrays.copyOf(saved, start.length));
        double before = Double.POSITIVE_INFINITY;
        for (int step = saved == null ? 0 : (int) saved[start.length];
                step < steps && Double.isFinite(descent.value);
                step++) {
            if (step % CYCLE == 0) {
                descent.pairs.clear();
                before = Double.POSITIVE_INFINITY;
                double[] state = Arrays.copyOf(descent.z, start.length + 1);
                state[start.length] = step;
                search.log().reached(state, descent.value);
            }
            if (step % 10 == 0 && before - descent.value < Math.max(tolerance, 1e-7) || !descent.improve()) {
                return new SearchResult(descent.z, descent.value, true);
            }
            before = step % 10 == 0 ? descent.value : before;
        }
        return new SearchResult(descent.z, descent.value, false);
    }

    private boolean improve() {
        double[] uphill = uphill();
        double[] slopes = new double[z.length];
        for (double length = Math.min(1, 2 / Matrices.maxNorm(uphill)); length > 1e-12; length /= 3) {
            double[] trial = bounds.clamp(Matrices.plus(z, -length, uphill));
            double[] move = Matrices.minus(trial, z);
            double found = objective.gradientAt(trial, slopes);
            if (found < value + 1e-4 * Math.min(0, Matrices.dot(gradient, move))) {
                double[] change = moving(Matrices.minus(slopes, gradient));
                if (Matrices.dot(move, change) > 1e-10 * Matrices.dot(change, change)) {
                    pairs.add(0, new Pair(move, change, Matrices.dot(move, change)));
                    pairs.subList(Math.min(MEMORY, pairs.size()), pairs.size()).clear();
                }
                z = trial;
                gradient = slopes;
                value = found;
                return true;
            }
        }
        boolean misled = !pairs.isEmpty();
        pairs.clear();
        return misled;
    }

    /** The two-loop recursion. */
    private double[] uphill() {
        double[] direction = moving(gradient);
        double[] shares = new double[pairs.size()];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = Matrices.dot(pairs.get(k).move, direction) / pairs.get(k).curvature;
            direction = Matrices.plus(direction, -shares[k], pairs.get(k).change);
        }
        double scale =
                pairs.isEmpty() ? 1 : pairs.get(0).curvature / Matrices.dot(pairs.get(0).change, pairs.get(0).change);
        direction = Matrices.plus(new double[z.length], scale, direction);
        for (int k = shares.length - 1; k >= 0; k--) {
            Pair pair = pairs.get(k);
            direction = Matrices.plus(
                    direction, shares[k] - Matrices.dot(pair.change, direction) / pair.curvature, pair.move);
        }
        return moving(direction);
    }

    /** With zeros for the directions that are held, or pressed against a bound. */
    private double[] moving(double[] vector) {
        double[] kept = new double[z.length];
        Arrays.setAll(
                kept,
                i -> free[i] && z[i] != (gradient[i] > 0 ? bounds.lower()[i] : bounds.upper()[i]) ? vector[i] : 0);
        return kept;
    }
}
