package org.eyam.internal.analyze.sensitivity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.sweep.PointSummaries;

/** Sobol's indices, by the estimators of Saltelli (first order) and Jansen (total), with jackknife intervals. */
final class SobolIndices {
    /** The 97.5% point of Student's t for one degree of freedom fewer than there are replicates. */
    private static final double STUDENT = 2.131449545559776;

    private final int names;

    /** By replicate: the samples kept, the sums of A + B and their squares, then two sums for each name. */
    private final double[][] sums;

    SobolIndices(SaltelliDesign design, PointSummaries outcomes) {
        names = design.names().size();
        int width = design.pointsPerSample();
        int[] kept = IntStream.range(0, design.samples())
                .filter(sample ->
                        IntStream.range(0, width).allMatch(k -> Double.isFinite(outcomes.mean(sample * width + k, 0))))
                .toArray();
        // Centring keeps the digits, and steadies the first-order estimate.
        double any = kept.length == 0 ? 0 : outcomes.mean(kept[0] * width + names, 0);
        double centre = any
                + Arrays.stream(kept)
                        .mapToDouble(sample -> outcomes.mean(sample * width + names, 0) - any)
                        .average()
                        .orElse(0);
        sums = new double[SaltelliDesign.REPLICATES][3 + 2 * names];
        for (int sample : kept) {
            double[] sum = sums[sample % SaltelliDesign.REPLICATES];
            double a = outcomes.mean(sample * width + names, 0) - centre;
            double b = outcomes.mean(sample * width + names + 1, 0) - centre;
            sum[0]++;
            sum[1] += a + b;
            sum[2] += a * a + b * b;
            for (int k = 0; k < names; k++) {
                double change = outcomes.mean(sample * width + k, 0) - centre - a;
                sum[3 + k] += b * change;
                sum[3 + names + k] += change * change / 2;
            }
        }
    }

    /** The samples in which every point has a value. */
    long samples() {
        return (long) sum(0, -1);
    }

    private double mean(int column, int leftOut) {
        return sum(column, leftOut) / sum(0, leftOut);
    }

    private double sum(int column, int leftOut) {
        return IntStream.range(0, sums.length)
                .filter(r -> r != leftOut)
                .mapToDouble(r -> sums[r][column])
                .sum();
    }

    private double index(int column, int leftOut) {
        double mean = mean(1, leftOut) / 2;
        return mean(column, leftOut) / (mean(2, leftOut) / 2 - mean * mean);
    }

    /** An index, and the ends of its 95% interval. */
    double[] of(int name, boolean total) {
        int column = 3 + name + (total ? names : 0);
        double estimate = index(column, -1) + 0.0;
        double[] others = IntStream.range(0, sums.length)
                .mapToDouble(r -> index(column, r))
                .toArray();
        double middle = Arrays.stream(others).average().orElseThrow();
        double scatter = Arrays.stream(others)
                .map(other -> (other - middle) * (other - middle))
                .sum();
        double margin = STUDENT * Math.sqrt(scatter * (sums.length - 1) / sums.length);
        return new double[] {estimate, estimate - margin, estimate + margin};
    }
}
