package org.eyam.internal.exact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** The distribution of one quantity: its values, rising, and their probabilities. The arrays must not be changed. */
public record MarginalDistribution(double[] values, double[] probabilities) {
    /** The summary columns, after the mean and the standard deviation. */
    static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

    public double mean() {
        return expectation(value -> value);
    }

    public double sd() {
        double mean = mean();
        return Math.sqrt(expectation(value -> (value - mean) * (value - mean)));
    }

    private double expectation(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += probabilities[i] * function.applyAsDouble(values[i]);
        }
        return sum / total();
    }

    double total() {
        return Arrays.stream(probabilities).sum();
    }

    /** The least value whose cumulative probability reaches a level, rounding aside. */
    double quantile(double level) {
        double wanted = (level - 1e-12) * total();
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += probabilities[i];
            if (sum >= wanted) {
                return values[i];
            }
        }
        return Double.NaN;
    }

    /** Adds up probability by value. */
    static final class Builder {
        private static final int MOST_INDEXED = 1 << 22;

        private double[] counts = new double[64];
        private final Map<Double, double[]> others = new HashMap<>();

        void add(double value, double probability) {
            int count = (int) value;
            if (count == value && count >= 0 && count < MOST_INDEXED) {
                if (count >= counts.length) {
                    counts = Arrays.copyOf(counts, 2 * count);
                }
                counts[count] += probability;
            } else if (probability > 0) {
                others.computeIfAbsent(value, key -> new double[1])[0] += probability;
            }
        }

        MarginalDistribution build() {
            TreeMap<Double, double[]> all = new TreeMap<>(others);
            for (int count = 0; count < counts.length; count++) {
                if (counts[count] > 0) {
                    all.put((double) count, new double[] {counts[count]});
                }
            }
            double[] values = new double[all.size()];
            double[] probabilities = new double[all.size()];
            int size = 0;
            for (Map.Entry<Double, double[]> entry : all.entrySet()) {
                double value = entry.getKey();
                // Sums such as 0.1 * S + 0.1 * I reach one value with different rounding.
                double gap = size == 0 ? Double.NaN : value - values[size - 1];
                if (!(gap < 0.5 && gap <= 8 * Math.ulp(value))) {
                    values[size++] = value;
                }
                probabilities[size - 1] = Math.min(1, probabilities[size - 1] + entry.getValue()[0]);
            }
            return new MarginalDistribution(Arrays.copyOf(values, size), Arrays.copyOf(probabilities, size));
        }
    }
}
