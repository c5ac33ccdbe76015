package org.eyam.internal.fit.search;

/**
 * Finds the nearest minimum of an objective that has no noise. For one thread.
 *
 * @param stepped the directions in which it moves by steps, as with a count of individuals
 */
public record Minimiser(Objective objective, Box box, boolean[] stepped) {
    /** For {@code held}. */
    public static final int NONE = -1;

    private static final int ROUGH_STEPS = 50;
    private static final int MOST_STEPS = 300;
    private static final int MOST_RESTARTS = 4;

    /** Near enough to a minimum to compare it with others. */
    public Point roughly(double[] start) {
        return Descent.minimise(objective, box, smooth(NONE), start, 1e-2, ROUGH_STEPS);
    }

    /** @param held a direction that stays as it starts */
    public Point minimise(double[] start, int held, double tolerance) {
        boolean[] free = smooth(held);
        Point best = descend(start, free, tolerance);
        for (double stride = 0.8; stride > 1e-4 && Double.isFinite(best.value()); ) {
            Point before = best;
            for (int k = 0; k < 2 * stepped.length; k++) {
                if (stepped[k / 2] && k / 2 != held) {
                    best = stride(best, k / 2, k % 2 == 0 ? stride : -stride, free, tolerance);
                }
            }
            stride /= best == before ? 2 : 1;
        }
        return best;
    }

    private Point stride(Point from, int direction, double length, boolean[] free, double tolerance) {
        double[] z = from.z().clone();
        z[direction] = box.clamp(direction, z[direction] + length);
        if (objective.at(z) == from.value()) {
            return from;
        }
        Point found = descend(z, free, tolerance);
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

    /** Slopes fail at a kink or a wall of bad points. There, a minimum is a point that a fresh simplex cannot better. */
    private Point descend(double[] start, boolean[] free, double tolerance) {
        Point best = Descent.minimise(objective, box, free, start, tolerance, MOST_STEPS);
        for (int k = 0; k < MOST_RESTARTS && !best.converged() && Double.isFinite(best.value()); k++) {
            Point found = Simplex.minimise(objective, box, free, best.z(), 0.02, 1e-6);
            if (found.converged() && found.value() > best.value() - 1e-4) {
                return found;
            }
            best = Descent.minimise(objective, box, free, found.z(), tolerance, MOST_STEPS);
        }
        return best;
    }
}
