package org.eyam.internal.exact.markov;

import org.eyam.error.ComputationException;

/**
 * The slowest decay of a transient class and its positive eigenvector, by inverse iteration. The ratios of successive
 * iterates bracket the eigenvalue (Collatz and Wielandt), which tells when every entry has converged and gives a safe
 * shift when that is slow (Noda).
 *
 * @param logTime the logarithm of the mean time to leave the class, from that vector
 */
record Perron(Wide vector, double logTime) {
    private static final double TOLERANCE = 1e-10;
    private static final int ITERATIONS_PER_SHIFT = 40;
    private static final int MOST_SHIFTS = 100;

    /** @param left whether to find the law, rather than each state's relative chance of lasting */
    static Perron of(Classes classes, int group, boolean left) {
        double[] leaks = classes.leaks(group);
        Wide vector = Wide.ones(leaks.length);
        if (leaks.length == 1) {
            return new Perron(vector, -StrictMath.log(leaks[0]));
        }
        vector.normalise();
        Fronts fronts = new Fronts(classes.inside(group));
        double shift = 0;
        for (int round = 0; round < MOST_SHIFTS; round++) {
            Elimination elimination = new Elimination(fronts, leaks, shift);
            double slowest = 0;
            for (int iteration = 0; iteration < ITERATIONS_PER_SHIFT; iteration++) {
                Interruption.check();
                Wide next = vector.copy();
                if (left) {
                    elimination.solveLeft(next);
                } else {
                    elimination.solveRight(next);
                }
                Wide growth = next.normalise();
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
                    return new Perron(vector, shift == 0 ? growth.log(0) : -StrictMath.log(shift + 1 / growth.get(0)));
                }
                slowest = least / growth.get(0);
            }
            shift += 0.99 * slowest;
        }
        throw new ComputationException("the quasi-stationary law did not converge in "
                + MOST_SHIFTS * ITERATIONS_PER_SHIFT + " iterations; `exact transient` gives the law at any one time");
    }
}
