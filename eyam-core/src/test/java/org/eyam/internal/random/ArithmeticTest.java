package org.eyam.internal.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

    private final SplittableRandom random = new SplittableRandom(1);

    private static void assertUlps(double expected, double actual, int ulps) {
        assertEquals(expected, actual, ulps * Math.ulp(expected));
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-11 * Math.abs(expected));
    }

    @Test
    void elementaryFunctionsAreWithinTheirStatedErrors() {
        for (int i = 0; i < 300_000; i++) {
            double u = random.nextDouble();
            double small = Math.scalb(u, -random.nextInt(52));
            for (double x :
                    new double[] {2 * u, 1 - small, 1 + small, Math.scalb(1 + u, random.nextInt(-1022, 1024))}) {
                assertUlps(StrictMath.log(x), FastLog.of(x), 3);
            }
            assertUlps(StrictMath.log1p(-small), FastLog.ofComplement(small), 4);
            assertUlps(StrictMath.exp(-700 * small), FastExp.of(-700 * small), 2);
            assertUlps(StrictMath.exp(700 * u), FastExp.of(700 * u), 2);
        }
        assertEquals(0, FastLog.of(1));
    }

    @Test
    void massesAgreeWithCommonsStatistics() {
        double factorial = 0;
        for (int k = 0; k <= 300; k++) {
            factorial += Math.log(Math.max(1, k));
            assertClose(factorial, LogMass.factorial(k));
            for (double mean : new double[] {1e-9, 0.3, 7, 150.5, 1e7}) {
                assertClose(PoissonDistribution.of(mean).logProbability(k), LogMass.poisson(k, mean));
            }
            for (double p : new double[] {1e-3, 0.2, 0.5, 0.93}) {
                assertClose(BinomialDistribution.of(300, p).logProbability(k), LogMass.binomial(k, 300, p));
            }
        }
    }

    @Test
    void massesKeepTheirDigitsAtHugeCounts() {
        double normal = -4.5 - 0.5 * Math.log(2 * Math.PI * 0x1p50);
        assertEquals(normal, LogMass.binomial(0x1p51 + 3 * 0x1p25, 0x1p52, 0.5), 1e-12);
        // Edgeworth's first correction is (z^3 - 3z) / (6 sd).
        assertEquals(normal + 3 / 0x1p25, LogMass.poisson(0x1p50 + 3 * 0x1p25, 0x1p50), 1e-12);
        assertClose(Math.log(2) - 2, LogMass.binomial(2, 0x1p53, 0x1p-52));
        assertClose(Math.log(1e-320), LogMass.poisson(1, 1e-320));
    }

    @Test
    void certainImpossibleAndUndefinedMasses() {
        assertEquals(0, LogMass.poisson(0, 0));
        assertEquals(0, LogMass.binomial(0, 5, 0));
        assertEquals(0, LogMass.binomial(5, 5, 1));
        assertEquals(0, LogMass.binomial(0, 0, 0.3));
        assertEquals(IMPOSSIBLE, LogMass.poisson(1, 0));
        assertEquals(IMPOSSIBLE, LogMass.poisson(-1, 2));
        assertEquals(IMPOSSIBLE, LogMass.poisson(1.5, 2));
        assertEquals(IMPOSSIBLE, LogMass.binomial(6, 5, 0.5));
        assertEquals(IMPOSSIBLE, LogMass.binomial(4, 5, 1));
        assertEquals(Double.NaN, LogMass.poisson(1, -1));
        assertEquals(Double.NaN, LogMass.binomial(1, 5.5, 0.5));
        assertEquals(Double.NaN, LogMass.factorial(0.5));
    }
}
