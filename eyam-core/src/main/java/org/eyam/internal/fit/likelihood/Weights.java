package org.eyam.internal.fit.likelihood;

import java.util.Arrays;
import org.eyam.internal.random.Exponential;

/**
 * The particles' weights at one row. They leave the log scale block by block, on the threads that moved them, so that little
 * is left for one thread to do.
 */
final class Weights {
    /** Fixed, so that the sums do not depend on how the particles were shared out. */
    static final int BLOCK = 128;

    /** A weight below this share of the largest, on the log scale, would be lost in the sum. */
    private static final double LOST = -50;

    /** Logarithms at first, and shares that add up to 1 once they are normalised. */
    final double[] values;

    private final double[] largest;
    private final double[] sums;
    private final double[] squares;
    private final int[] firstOf;
    private double effective;

    Weights(int size) {
        values = new double[size];
        largest = new double[(size + BLOCK - 1) / BLOCK];
        sums = new double[largest.length];
        squares = new double[largest.length];
        firstOf = new int[size + 1];
    }

    /** Takes the logarithms of some whole blocks as final. */
    void close(int from, int to) {
        for (int start = from; start < to; start += BLOCK) {
            int end = Math.min(to, start + BLOCK);
            double most = Double.NEGATIVE_INFINITY;
            for (int i = start; i < end; i++) {
                most = values[i] > most ? values[i] : most;
            }
            double sum = 0;
            double square = 0;
            for (int i = start; i < end; i++) {
                double weight = share(values[i] - most);
                values[i] = weight;
                sum += weight;
                square += weight * weight;
            }
            largest[start / BLOCK] = most;
            sums[start / BLOCK] = sum;
            squares[start / BLOCK] = square;
        }
    }

    private static double share(double logarithm) {
        return logarithm > LOST ? Exponential.of(logarithm) : 0;
    }

    /** Makes them add up to 1, unless all are 0, and returns the logarithm of their mean. */
    double normalise() {
        double most = Arrays.stream(largest).max().orElseThrow();
        if (most == Double.NEGATIVE_INFINITY) {
            return most;
        }
        double sum = 0;
        double square = 0;
        for (int block = 0; block < largest.length; block++) {
            double scale = share(largest[block] - most);
            sum += scale * sums[block];
            square += scale * scale * squares[block];
        }
        for (int block = 0; block < largest.length; block++) {
            double scale = share(largest[block] - most) / sum;
            for (int i = block * BLOCK, end = Math.min(values.length, i + BLOCK); i < end; i++) {
                values[i] *= scale;
            }
        }
        effective = sum * sum / square;
        return most + StrictMath.log(sum / values.length);
    }

    /** How many particles of equal weight would be as good. */
    double effective() {
        return effective;
    }

    /**
     * Systematic resampling: place i goes to the particle whose share holds {@code (i + offset) / size}. Each particle
     * claims its first place, over the claim of any before it that has none, since a loop over its places would be a branch
     * that cannot be predicted.
     */
    void resample(double offset, int[] parents) {
        int size = values.length;
        int last = size - 1;
        while (values[last] == 0) {
            last--;
        }
        Arrays.fill(firstOf, 0);
        double reached = 0;
        for (int parent = 0; parent <= last; parent++) {
            firstOf[Math.min(size, (int) Math.ceil(reached * size - offset))] = parent;
            reached += values[parent];
        }
        for (int i = 0, parent = 0; i < size; i++) {
            parent = Math.max(parent, firstOf[i]);
            parents[i] = parent;
        }
    }
}
