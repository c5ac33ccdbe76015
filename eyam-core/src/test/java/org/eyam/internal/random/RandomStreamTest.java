package org.eyam.internal.random;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    private final RandomStream random = new RandomStream(7, 1);

    @Test
    void followsTheReferenceGenerator() {
        long[] state = new long[RandomStream.WORDS];
        random.save(state, 0, 1);
        XoShiRo256PlusPlus reference = new XoShiRo256PlusPlus(state);
        for (int i = 0; i < 1000; i++) {
            assertEquals(reference.nextLong(), random.nextLong());
            assertEquals((reference.nextLong() >>> 12) * 0x1p-52, random.uniform());
            assertEquals(-FastLog.of(((reference.nextLong() >>> 12) + 0.5) * 0x1p-52), random.exponential());
        }
    }

    @Test
    void rewindingUndoesADraw() {
        long[] before = new long[12];
        long[] after = new long[12];
        RandomStream copy = new RandomStream();
        for (int i = 0; i < 1000; i++) {
            random.save(before, 1, 3);
            long draw = random.nextLong();
            random.save(after, 1, 3);
            RandomStream.rewind(after, 1, 3);
            assertArrayEquals(before, after);
            copy.load(after, 1, 3);
            assertEquals(draw, copy.nextLong());
        }
    }

    @Test
    void nearbySeedsRunsAndPurposesNeverCoincide() {
        Set<Long> seen = new HashSet<>();
        for (int seed = -100; seed < 100; seed++) {
            for (int run = -100; run < 100; run++) {
                random.seed(seed, run);
                long draw = random.nextLong();
                assertEquals(new RandomStream(seed, run).nextLong(), draw);
                assertTrue(seen.add(draw) && seen.add(RandomStream.derive(seed, run)));
            }
        }
    }

    @Test
    void neighbouringStreamsStartIndependently() {
        double[] cuts = Fit.cuts(Fit.NORMAL::cumulativeProbability);
        long[] at = {0};
        Fit.check("runs", 300_000, () -> gap(1, at[0]++, 1, at[0]++), cuts, x -> x * (2 - x));
        Fit.check("seeds", 300_000, () -> gap(at[0]++, 1, at[0]++, 1), cuts, x -> x * (2 - x));
    }

    private static double gap(long seed, long run, long otherSeed, long otherRun) {
        return Math.abs(new RandomStream(seed, run).uniform() - new RandomStream(otherSeed, otherRun).uniform());
    }

    @Test
    void continuousDrawsFollowTheirLaws() {
        Fit.check("normal", 10_000_000, random::normal, Fit.cuts(z -> z), Fit.NORMAL::cumulativeProbability);
        Fit.check("exponential", 1_000_000, random::exponential, Fit.cuts(z -> z + 6), x -> -Math.expm1(-x));
    }

    @Test
    void theNormalTailHasItsShape() {
        double beyond = Fit.NORMAL.survivalProbability(3.5);
        Fit.check(
                "tail",
                10_000,
                this::farNormal,
                Fit.cuts(z -> z + 9.5),
                x -> 1 - Fit.NORMAL.survivalProbability(x) / beyond);
    }

    private double farNormal() {
        double x = 0;
        while (x <= 3.5) {
            x = Math.abs(random.normal());
        }
        return x;
    }
}
