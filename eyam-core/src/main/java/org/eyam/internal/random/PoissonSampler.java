package org.eyam.internal.random;

/** Exact Poisson draws by inversion, made as those of {@link BinomialSampler} are. */
public final class PoissonSampler {
    private PoissonSampler() {}

    /**
     * A count with this mean. Above 2^53 it is rounded to a double.
     *
     * @throws IllegalArgumentException if the mean is negative or not finite
     */
    public static double sample(RandomStream random, double mean) {
        if (!(mean >= 0 && mean <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("no Poisson distribution has the mean " + mean);
        }
        return quantile(random.openUniform(), mean);
    }

    /** The draw that belongs to a number strictly between 0 and 1. The mean is not checked. */
    public static double quantile(double u, double mean) {
        return u >= 1 - mean ? CountQuantile.of(u, Double.POSITIVE_INFINITY, 0, mean) : 0;
    }
}
