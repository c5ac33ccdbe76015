package org.eyam.internal.exact.markov;

import org.eyam.error.ComputationException;

/**
 * The decay rate of a transient class and its Perron eigenvector, by inverse iteration. The ratios of successive iterates
 * bracket the eigenvalue (Collatz–Wielandt bounds), which shows when every entry has converged and gives a safe shift when
 * convergence is slow (Noda iteration).
 *
 * @param logTime the logarithm of the mean time to leave the class, from that vector
 */
record PerronVector(ExtendedRangeVector vector, double logTime) {
    private static final double TOLERANCE = 1e-10;
    private static final int ITERATIONS_PER_SHIFT = 40;
    private static final int MOST_SHIFTS = 100;

    /** @param left whether to find the distribution, rather than each state's relative probability of lasting */
    static PerronVector of(CommunicatingClasses classes, int group, boolean left) {
        double[] leaks = classes.leaks(group);
        ExtendedRangeVector vector = ExtendedRangeVector.ones(leaks.length);
        if (leaks.length == 1) {
            return new PerronVector(vector, -StrictMath.log(leaks[0]));
        }
        vector.normalise();
        FrontalPlan fronts = new FrontalPlan(classes.inside(group));
        double shift = 0;
        for (int round = 0; round < MOST_SHIFTS; round++) {
            GthElimination elimination = new GthElimination(fronts, leaks, shift);
            double slowest = 0;
            for (int iteration = 0; iteration < ITERATIONS_PER_SHIFT; iteration++) {
                Interruption.check();
                ExtendedRangeVector next = vector.copy();
                if (left) {
                    elimination.solveLeft(next);
                } else {
                    elimination.solveRight(next);
                }
                ExtendedRangeVector growth = next.normalise();
                double least = 1;
                double most = 1;
                for (int i = 0; i < leaks.length; i++) {
                    if (next.isPositive(i)) {
                        vector.divide(i, next, i);
                        least = Math.min(least, vector.get(i));
                        most = Math.max(most, vector.get(i));
                    }
                }
                vector = next;
                if (most - least <= TOLERANCE) {
                    return new PerronVector(
                            vector, shift == 0 ? growth.log(0) : -StrictMath.log(shift + 1 / growth.get(0)));
                }
                slowest = least / growth.get(0);
            }
            shift += 0.99 * slowest;
        }
        throw new ComputationException(
                "the quasi-stationary distribution did not converge in " + MOST_SHIFTS * ITERATIONS_PER_SHIFT
                        + " iterations; `exact transient` gives the distribution at any one time");
    }
}
