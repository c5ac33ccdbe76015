package org.eyam.internal.random;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Pearson's test of draws against a law. Each use raises a false alarm for about one seed in a million. */
final class Fit {
    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private Fit() {}

    /** Cuts a tenth of a standard deviation apart, far into both tails. */
    static double[] cuts(DoubleUnaryOperator atScore) {
        return DoubleStream.iterate(-6, z -> z < 12, z -> z + 0.1)
                .map(atScore)
                .distinct()
                .toArray();
    }

    static void check(String name, int draws, DoubleSupplier sampler, double[] cuts, DoubleUnaryOperator cumulative) {
        int[] seen = new int[cuts.length + 1];
        for (int i = 0; i < draws; i++) {
            int at = Arrays.binarySearch(cuts, sampler.getAsDouble());
            seen[at < 0 ? ~at : at]++;
        }
        double statistic = 0;
        double before = 0;
        int pooled = 0;
        int cells = 0;
        for (int i = 0; i <= cuts.length; i++) {
            double upTo = draws * (i < cuts.length ? cumulative.applyAsDouble(cuts[i]) : 1);
            pooled += seen[i];
            if (i == cuts.length || (upTo - before >= 20 && draws - upTo >= 20)) {
                statistic += (pooled - upTo + before) * (pooled - upTo + before) / (upTo - before);
                before = upTo;
                pooled = 0;
                cells++;
            }
        }
        double chance = ChiSquaredDistribution.of(cells - 1).survivalProbability(statistic);
        assertTrue(chance > 1e-6, name + ": chi-squared " + statistic + " in " + cells + " cells");
    }
}
