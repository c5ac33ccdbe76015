package org.eyam.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.DoubleSupplier;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** About 90 seeded fits, which together raise a false alarm for one seed in 10,000. */
class SamplersTest {
    private static final int DRAWS = Integer.getInteger("draws", 300_000);

    private final RandomStream random = new RandomStream(1666, 1);

    private static double[] wholeCuts(double mean, double variance) {
        return Fit.cuts(z -> Math.floor(mean + z * Math.sqrt(variance + 0.5)));
    }

    @Test
    void binomialDrawsFollowTheLaw() {
        double limit = Binomial.INVERSION_LIMIT;
        for (int n : new int[] {1, 5, 28, 29, 70, 763, 60_000_000}) {
            for (double mean :
                    new double[] {0.01, 0.9, 0.29 * n, 0.3 * n, 0.5 * n, 0.8 * n, limit - 0.01, limit, 45, n - 3}) {
                double p = mean / n;
                if (p > 0 && p < 1) {
                    BinomialDistribution law = BinomialDistribution.of(n, p);
                    Fit.check(
                            "binomial " + n + " " + p,
                            DRAWS,
                            () -> Binomial.sample(random, n, p),
                            wholeCuts(mean, mean * (1 - p)),
                            k -> law.cumulativeProbability((int) k));
                }
            }
        }
    }

    private void checkPoisson(double mean, DoubleSupplier sampler) {
        PoissonDistribution law = PoissonDistribution.of(mean);
        Fit.check("Poisson " + mean, DRAWS, sampler, wholeCuts(mean, mean), k -> law.cumulativeProbability((int) k));
    }

    @Test
    void poissonDrawsFollowTheLaw() {
        double limit = Poisson.INVERSION_LIMIT;
        for (double mean : new double[] {0.001, 0.5, 1, 7, limit - 0.01, limit, 20.74, 29.657, 100, 1234.5, 1e6}) {
            checkPoisson(mean, () -> Poisson.sample(random, mean));
        }
    }

    @Test
    void rareEventsAmongVeryManyTrialsArePoisson() {
        for (double mean : new double[] {0.2, 12, 25, 4000}) {
            checkPoisson(mean, () -> Binomial.sample(random, 0x1p53, mean / 0x1p53));
        }
    }

    @Test
    void parametersMayChangeAtEveryDraw() {
        checkPoisson(21, () -> Binomial.sample(random, Poisson.sample(random, 70), 0.3));
    }

    private static void checkHuge(double mean, double variance, DoubleSupplier sampler) {
        Fit.check(
                "shape at " + mean,
                DRAWS,
                () -> (sampler.getAsDouble() - mean) / Math.sqrt(variance),
                Fit.cuts(z -> z),
                Fit.NORMAL::cumulativeProbability);
        Fit.check(
                "last digits at " + mean,
                DRAWS,
                () -> (long) sampler.getAsDouble() & 7,
                new double[] {0, 1, 2, 3, 4, 5, 6},
                k -> (k + 1) / 8);
    }

    @Test
    void hugeCountsAreNormalAndReachEveryWholeNumber() {
        for (double n : new double[] {1e13, 0x1p53 - 1, 0x1p53}) {
            for (double p : new double[] {0.3, 0.5, 0.9}) {
                checkHuge(n * p, n * p * (1 - p), () -> Binomial.sample(random, n, p));
            }
        }
        checkHuge(9e15, 9e15, () -> Poisson.sample(random, 9e15));
        checkHuge(1e15, 1e15, () -> Gamma.sample(random, 1e15));
    }

    @Test
    void gammaDrawsFollowTheLaw() {
        for (double shape : new double[] {0.05, 0.5, 0.999, 1, 2.5, 300}) {
            GammaDistribution law = GammaDistribution.of(shape, 1);
            double[] cuts =
                    Fit.cuts(z -> law.inverseCumulativeProbability(Fit.NORMAL.cumulativeProbability(Math.min(z, 6))));
            Fit.check("gamma " + shape, DRAWS, () -> Gamma.sample(random, shape), cuts, law::cumulativeProbability);
        }
    }

    @Test
    void certainAndExtremeOutcomes() {
        assertEquals(0, Binomial.sample(random, 0, 0.7));
        assertEquals(0, Binomial.sample(random, 0x1p53, 0));
        assertEquals(0x1p53, Binomial.sample(random, 0x1p53, 1));
        assertEquals(0, Binomial.sample(random, 10, Double.MIN_VALUE));
        assertEquals(0, Poisson.sample(random, 0));
        assertEquals(0, Gamma.sample(random, 0));
        assertEquals(0, Gamma.sample(random, 1e-300));
        assertEquals(1e300, Poisson.sample(random, 1e300));
        assertEquals(5e299, Binomial.sample(random, 1e300, 0.5));
    }

    @Test
    void impossibleParametersAreRefused() {
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThrows(IllegalArgumentException.class, () -> Binomial.sample(random, bad, 0.5));
            assertThrows(IllegalArgumentException.class, () -> Binomial.sample(random, 5, bad));
            assertThrows(IllegalArgumentException.class, () -> Poisson.sample(random, bad));
            assertThrows(IllegalArgumentException.class, () -> Gamma.sample(random, bad));
        }
        assertThrows(IllegalArgumentException.class, () -> Binomial.sample(random, 2.5, 0.5));
    }
}
