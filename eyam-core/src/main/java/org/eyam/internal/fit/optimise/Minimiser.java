package org.eyam.internal.fit.optimise;

/**
 * Finds the nearest minimum of an objective that has no noise. For one thread.
 *
 * @param stepped the directions in which it moves by steps, as with a count of individuals
 */
public record Minimiser(Objective objective, Bounds bounds, boolean[] stepped, SearchLog log) {
    /** Past this many directions, nothing that takes their square is done at every step. */
    public static final int MANY = 300;
    /** For {@code held}. */
    public static final int NONE = -1;

    /** Past this many, a simplex is too slow to finish a search, and a slow descent is not followed to its last digits. */
    static final int FEW = 10;

    private static final int ROUGH_STEPS = 50;
    private static final int MOST_STEPS = 300;
    private static final int MOST_RESTARTS = 4;

    public Minimiser(Objective objective, Bounds bounds, boolean[] stepped) {
        this(objective, bounds, stepped, SearchLog.NONE);
    }

    /** Near enough to a minimum to compare it with others. */
    public SearchResult minimiseRoughly(double[] start) {
        return start.length > MANY
                ? Lbfgs.minimise(this, smooth(NONE), start, 1e-2, 10 * ROUGH_STEPS)
                : LevenbergMarquardt.minimise(this, smooth(NONE), start, 1e-2, ROUGH_STEPS);
    }

    /** @param held a direction that stays as it starts */
    public SearchResult minimise(double[] start, int held, double tolerance) {
        boolean[] free = smooth(held);
        SearchResult best = descend(start, free, tolerance);
        for (double stride = 0.8; stride > 1e-4 && Double.isFinite(best.value()); ) {
            SearchResult before = best;
            for (int k = 0; k < 2 * stepped.length; k++) {
                if (stepped[k / 2] && k / 2 != held) {
                    best = stride(best, k / 2, k % 2 == 0 ? stride : -stride, free, tolerance);
                }
            }
            stride /= best == before ? 2 : 1;
        }
        return best;
    }

    private SearchResult stride(SearchResult from, int direction, double length, boolean[] free, double tolerance) {
        double[] z = from.z().clone();
        z[direction] = bounds.clamp(direction, z[direction] + length);
        if (objective.at(z) == from.value()) {
            return from;
        }
        SearchResult found = descend(z, free, tolerance);
        return found.value() < from.value() - 10 * tolerance ? found : from;
    }

    /** The directions that have slopes, less one that is held. */
    public boolean[] smooth(int held) {
        boolean[] free = new boolean[stepped.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = !stepped[i] && i != held;
        }
        return free;
    }

    /**
     * Derivatives fail at a kink or beside infeasible points. There, a minimum is a point that a fresh Nelder-Mead simplex
     * cannot improve.
     */
    private SearchResult descend(double[] start, boolean[] free, double tolerance) {
        if (start.length > MANY) {
            return Lbfgs.minimise(this, free, start, tolerance, 50 * MOST_STEPS);
        }
        SearchResult best = LevenbergMarquardt.minimise(this, free, start, tolerance, MOST_STEPS);
        for (int k = 0; k < MOST_RESTARTS && !best.converged() && Double.isFinite(best.value()); k++) {
            if (start.length > FEW) {
                // Fresh damping takes the place of the simplex.
                SearchResult again = LevenbergMarquardt.minimise(this, free, best.z(), tolerance, MOST_STEPS);
                best = new SearchResult(
                        again.z(), again.value(), again.converged() || again.value() > best.value() - 1e-3);
                continue;
            }
            SearchResult found = NelderMead.minimise(objective, bounds, free, best.z(), 0.02, 1e-6);
            if (found.converged() && found.value() > best.value() - 1e-4) {
                return found;
            }
            best = LevenbergMarquardt.minimise(this, free, found.z(), tolerance, MOST_STEPS);
        }
        return best;
    }
}
