package org.eyam.internal.fit.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Weights in blocks, and resampling without branches, against the plain formulas. */
class ParticleWeightsTest {
    @Test
    void theyAgreeWithThePlainFormulas() {
        SplittableRandom random = new SplittableRandom(3);
        for (int round = 0; round < 300; round++) {
            int size = random.nextInt(1, 700);
            double dead = random.nextDouble();
            double[] logs = random.doubles(size)
                    .map(u -> u < dead ? Double.NEGATIVE_INFINITY : -900 - random.nextDouble(8))
                    .toArray();
            int gap = random.nextInt(size);
            Arrays.fill(
                    logs,
                    gap,
                    round % 3 == 0 ? size : random.nextInt(gap, size),
                    round % 2 == 0 ? -990 : Double.NEGATIVE_INFINITY);
            logs[random.nextInt(size)] = -900;
            double[] plain = Arrays.stream(logs).map(log -> Math.exp(log + 900)).toArray();
            double sum = Arrays.stream(plain).sum();
            ParticleWeights weights = new ParticleWeights(size);
            System.arraycopy(logs, 0, weights.values, 0, size);
            weights.close(0, size);
            assertEquals(-900 + Math.log(sum / size), weights.normalise(), 1e-11);
            assertEquals(sum * sum / Arrays.stream(plain).map(w -> w * w).sum(), weights.effectiveSampleSize(), 1e-9);

            double offset = round == 0 ? 0 : random.nextDouble();
            int[] parents = new int[size];
            for (int to = size, from; to > 0; to = from) {
                from = random.nextInt(to);
                weights.resample(offset, parents, from, to);
            }
            int parent = 0;
            double reached = plain[0];
            for (int i = 0; i < size; i++) {
                while (reached / sum * size <= i + offset || plain[parent] < 1e-30) {
                    reached += plain[++parent];
                }
                assertEquals(parent, parents[i]);
            }
        }
    }

    @Test
    void withNoSurvivorTheMeanIsZero() {
        ParticleWeights weights = new ParticleWeights(200);
        Arrays.fill(weights.values, Double.NEGATIVE_INFINITY);
        weights.close(0, 200);
        assertEquals(Double.NEGATIVE_INFINITY, weights.normalise());
    }
}
