package org.eyam.internal.fit.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GenealogyTest {
    /** Uneven weights make families that span several blocks. */
    @Test
    void theScatterIsThatOfFamiliesSummedPlainly() {
        SplittableRandom random = new SplittableRandom(4);
        for (int round = 0; round < 100; round++) {
            int size = random.nextInt(2, 900);
            double spread = random.nextDouble(1, 100);
            Genealogy ancestors = new Genealogy(size);
            ancestors.resample(Double.NaN, true);
            int[] founders = new int[size];
            for (int row = 0; row < 6; row++) {
                Genealogy generation = new Genealogy(size);
                int[] parents = new int[size];
                double[] logs = random.doubles(size, -spread, 0).toArray();
                System.arraycopy(logs, 0, generation.weights.values, 0, size);
                for (int from = 0; from < size; from += ParticleWeights.BLOCK) {
                    generation.descend(ancestors, parents, from, Math.min(size, from + ParticleWeights.BLOCK));
                    generation.close(from, Math.min(size, from + ParticleWeights.BLOCK));
                }
                generation.weights.normalise();

                int[] earlier = founders.clone();
                boolean afresh = row == 0 || row == 4;
                Arrays.setAll(founders, i -> afresh ? i : earlier[parents[i]]);
                double sum = Arrays.stream(logs).map(Math::exp).sum();
                double[] families = new double[size];
                for (int i = 0; i < size; i++) {
                    families[founders[i]] += Math.exp(logs[i]) / sum;
                }
                double square =
                        Arrays.stream(families).map(share -> share * share).sum();
                assertEquals(square - 1.0 / size, -Math.expm1(-generation.variance()), 1e-12);

                generation.resample(row == 1 ? Double.NaN : random.nextDouble(), row == 3);
                ancestors = generation;
            }
        }
    }
}
