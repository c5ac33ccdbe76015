package org.eyam.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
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
        double limit = 16;
        for (int n : new int[] {1, 5, 28, 29, 70, 763, 60_000_000}) {
            for (double mean :
                    new double[] {0.01, 0.9, 0.29 * n, 0.3 * n, 0.5 * n, 0.8 * n, limit - 0.01, limit, 45, n - 3}) {
                double p = mean / n;
                if (p > 0 && p < 1) {
                    BinomialDistribution law = BinomialDistribution.of(n, p);
                    Fit.check(
                            "binomial " + n + " " + p,
                            DRAWS,
                            () -> BinomialSampler.sample(random, n, p),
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
        double limit = 16;
        for (double mean : new double[] {0.001, 0.5, 1, 7, limit - 0.01, limit, 20.74, 29.657, 100, 1234.5, 1e6}) {
            checkPoisson(mean, () -> PoissonSampler.sample(random, mean));
        }
    }

    @Test
    void rareEventsAmongVeryManyTrialsArePoisson() {
        for (double mean : new double[] {0.2, 12, 25, 4000}) {
            checkPoisson(mean, () -> BinomialSampler.sample(random, 0x1p53, mean / 0x1p53));
        }
    }

    @Test
    void parametersMayChangeAtEveryDraw() {
        checkPoisson(21, () -> BinomialSampler.sample(random, PoissonSampler.sample(random, 70), 0.3));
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
                checkHuge(n * p, n * p * (1 - p), () -> BinomialSampler.sample(random, n, p));
            }
        }
        checkHuge(9e15, 9e15, () -> PoissonSampler.sample(random, 9e15));
        checkHuge(1e15, 1e15, () -> GammaSampler.sample(random, 1e15));
    }

    @Test
    void gammaDrawsFollowTheLaw() {
        for (double shape : new double[] {0.05, 0.5, 0.999, 1, 2.5, 300}) {
            GammaDistribution law = GammaDistribution.of(shape, 1);
            double[] cuts =
                    Fit.cuts(z -> law.inverseCumulativeProbability(Fit.NORMAL.cumulativeProbability(Math.min(z, 6))));
            Fit.check(
                    "gamma " + shape,
                    DRAWS,
                    () -> GammaSampler.sample(random, shape),
                    cuts,
                    law::cumulativeProbability);
        }
    }

    @Test
    void certainAndExtremeOutcomes() {
        assertEquals(0, BinomialSampler.sample(random, 0, 0.7));
        assertEquals(0, BinomialSampler.sample(random, 0x1p53, 0));
        assertEquals(0x1p53, BinomialSampler.sample(random, 0x1p53, 1));
        assertEquals(0, BinomialSampler.sample(random, 10, Double.MIN_VALUE));
        assertEquals(0, PoissonSampler.sample(random, 0));
        assertEquals(0, GammaSampler.sample(random, 0));
        assertEquals(0, GammaSampler.sample(random, 1e-300));
        assertEquals(1e300, PoissonSampler.sample(random, 1e300));
        assertEquals(5e299, BinomialSampler.sample(random, 1e300, 0.5));
    }

    @Test
    void impossibleParametersAreRefused() {
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThrows(IllegalArgumentException.class, () -> BinomialSampler.sample(random, bad, 0.5));
            assertThrows(IllegalArgumentException.class, () -> BinomialSampler.sample(random, 5, bad));
            assertThrows(IllegalArgumentException.class, () -> PoissonSampler.sample(random, bad));
            assertThrows(IllegalArgumentException.class, () -> GammaSampler.sample(random, bad));
        }
        assertThrows(IllegalArgumentException.class, () -> BinomialSampler.sample(random, 2.5, 0.5));
    }

    /** A number from 0 to 1 that is often far out in a tail, or next to a step of the distribution function. */
    private double awkward(DiscreteDistribution distribution) {
        double u = random.openUniform();
        switch ((int) (4 * random.uniform())) {
            case 0 -> u = Math.exp(-30 * u);
            case 1 -> u = 1 - Math.exp(-30 * u);
            case 2 ->
                u = distribution.cumulativeProbability(distribution.inverseCumulativeProbability(u))
                        + 1e-9 * (random.uniform() - 0.5);
            default -> {}
        }
        return Math.max(1, Math.min(0x1p53 - 1, Math.rint(u * 0x1p53))) * 0x1p-53;
    }

    private static int quantile(DiscreteDistribution distribution, double u) {
        return u < 0.5 ? distribution.inverseCumulativeProbability(u) : distribution.inverseSurvivalProbability(1 - u);
    }

    @Test
    void drawsAreTheExactQuantiles() {
        for (int i = 0; i < 20_000; i++) {
            int n = (int) Math.exp(16 * random.uniform() * random.uniform());
            double rare = Math.exp(-10 * random.uniform());
            double p = i % 3 == 0 ? random.openUniform() : i % 3 == 1 ? rare : 1 - rare;
            BinomialDistribution binomial = BinomialDistribution.of(n, p);
            double u = awkward(binomial);
            assertEquals(quantile(binomial, u), BinomialSampler.quantile(u, n, p), "n " + n + ", p " + p + ", u " + u);
            PoissonDistribution poisson = PoissonDistribution.of(n * p);
            u = awkward(poisson);
            assertEquals(quantile(poisson, u), PoissonSampler.quantile(u, n * p), "mean " + n * p + ", u " + u);
        }
    }

    @Test
    void theTableOfNormalQuantilesKeepsItsBound() {
        for (int i = 0; i < 100_000; i++) {
            double u = Math.pow(2, -1 - 12 * random.uniform());
            assertEquals(
                    Fit.NORMAL.inverseCumulativeProbability(u),
                    NormalQuantile.approximate(u),
                    NormalQuantile.TABLE_ERROR);
        }
    }

    @Test
    void columnsMakeTheSingleDraws() {
        int size = 100;
        CountColumns columns = new CountColumns(size);
        RandomStream[] streams = new RandomStream[size];
        for (int i = 0; i < size; i++) {
            streams[i] = new RandomStream(9, i);
            columns.save(i, streams[i]);
        }
        double[] n = new double[size];
        double[] p = new double[size];
        double[] binomials = new double[size];
        double[] poissons = new double[size];
        for (int round = 0; round < 1500; round++) {
            for (int i = 0; i < size; i++) {
                n[i] = Math.floor(Math.pow(10, random.uniform() * (i % 10 == 1 ? 15 : 2 + round % 4) - 0.2));
                p[i] = i % 50 == 0 ? Math.floor(3 * random.uniform()) / 2 : Math.pow(random.uniform(), 1 + round % 5);
            }
            columns.binomial(n, p, binomials, size);
            columns.poisson(n, poissons, size);
            for (int i = 0; i < size; i++) {
                assertEquals(BinomialSampler.sample(streams[i], n[i], p[i]), binomials[i], "n " + n[i] + ", p " + p[i]);
                assertEquals(PoissonSampler.sample(streams[i], n[i]), poissons[i], "mean " + n[i]);
            }
        }
    }

    @Test
    void aStepGivesAnExponentialAndAnIndependentUniform() {
        for (long bits : new long[] {0, 1, 12_345, 0x7FFFFFFFL, 0xB504F333L, 0xFFFFFFFFL}) {
            assertEquals(-Math.log((bits + 0.5) / 0x1p32), RandomStream.waitingTime(bits | 7L << 40), 1e-11);
        }
        Fit.check(
                "the cell of a step",
                DRAWS,
                () -> {
                    long step = random.nextStep();
                    return Math.floor(8 * Math.exp(-RandomStream.waitingTime(step))) * 8
                            + Math.floor(8 * RandomStream.choice(step));
                },
                IntStream.range(0, 63).asDoubleStream().toArray(),
                k -> (k + 1) / 64);
    }
}
