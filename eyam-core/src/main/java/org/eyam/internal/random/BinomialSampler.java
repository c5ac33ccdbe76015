package org.eyam.internal.random;

/**
 * Exact binomial draws by inversion, with no set-up to keep, so the parameters may change at every draw. Each takes one
 * random number, and near parameters give near draws from it.
 */
public final class BinomialSampler {
    private BinomialSampler() {}

    /**
     * The number of successes in n trials of chance p. Above 2^53 it is rounded to a double.
     *
     * @throws IllegalArgumentException unless n is a count and p lies in [0, 1]
     */
    public static double sample(RandomStream random, double n, double p) {
        if (!(p >= 0 && p <= 1 && LogMass.isCount(n))) {
            throw new IllegalArgumentException("no binomial distribution has n = " + n + " and p = " + p);
        }
        return quantile(random.openUniform(), n, p);
    }

    /** The draw that belongs to a number strictly between 0 and 1. The parameters are not checked. */
    public static double quantile(double u, double n, double p) {
        double mean = n * p;
        // The chance of none is at least 1 - np, which settles most draws of a rare event; and likewise the chance of
        // all.
        if (!(u >= 1 - mean)) {
            return 0;
        }
        return u > n * (1 - p) ? n : CountQuantile.of(u, n, p, mean);
    }
}
