package org.eyam.internal.fit.filter;

import java.util.Arrays;
import org.eyam.internal.random.FastExp;

/**
 * The particles' weights at one row. They are summed and resampled block by block, on the threads that move the particles,
 * so that one thread has only the blocks' sums to add up.
 */
final class ParticleWeights {
    /** Fixed, so that the sums do not depend on how the particles were shared out. */
    static final int BLOCK = 128;

    /** A weight below this share of the largest, on the log scale, would be lost in the sum. */
    private static final double LOST = -50;

    /** Logarithms at first, and once a block is closed, ratios to its largest. */
    final double[] values;

    private final double[] largest;
    private final double[] sums;
    private final double[] squares;
    /** What turns a block's values into expected numbers of offspring. */
    private final double[] scales;
    /** The expected offspring of all earlier blocks. */
    private final double[] starts;

    private int lastAlive;
    private double effectiveSampleSize;

    ParticleWeights(int size) {
        values = new double[size];
        largest = new double[(size + BLOCK - 1) / BLOCK];
        sums = new double[largest.length];
        squares = new double[largest.length];
        scales = new double[largest.length];
        starts = new double[largest.length];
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
        return logarithm > LOST ? FastExp.of(logarithm) : 0;
    }

    /** Puts the blocks on one scale, unless all weights are 0, and returns the logarithm of their mean. */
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
        double reached = 0;
        for (int block = 0; block < largest.length; block++) {
            scales[block] = share(largest[block] - most) * values.length / sum;
            starts[block] = reached;
            reached += sums[block] * scales[block];
            lastAlive = scales[block] > 0 ? Math.min(values.length, (block + 1) * BLOCK) - 1 : lastAlive;
        }
        while (values[lastAlive] == 0) {
            lastAlive--;
        }
        effectiveSampleSize = sum * sum / square;
        return most + StrictMath.log(sum / values.length);
    }

    /** The effective sample size. */
    double effectiveSampleSize() {
        return effectiveSampleSize;
    }

    /** What turns a block's values into shares of the whole. */
    double scale(int block) {
        return scales[block] / values.length;
    }

    /**
     * Systematic resampling of some places: place i goes to the particle whose share holds {@code (i + offset) / size}. Each
     * particle claims its first place, over the claim of any before it that has none, since a loop over its places would be
     * a branch that cannot be predicted.
     */
    void resample(double offset, int[] parents, int from, int to) {
        Arrays.fill(parents, from, to, 0);
        int place = 0;
        for (int block = blockAt(from, offset); place < to && block <= lastAlive / BLOCK; block++) {
            double reached = 0;
            for (int parent = block * BLOCK, end = Math.min(lastAlive + 1, parent + BLOCK); parent < end; parent++) {
                place = (int) Math.ceil(starts[block] + reached * scales[block] - offset);
                if (place >= to) {
                    break;
                }
                parents[Math.max(from, place)] = parent;
                reached += values[parent];
            }
        }
        for (int i = from, parent = 0; i < to; i++) {
            parent = Math.max(parent, parents[i]);
            parents[i] = parent;
        }
    }

    /** The last block whose claims begin at or before a place. */
    private int blockAt(int place, double offset) {
        int low = 0;
        int high = lastAlive / BLOCK;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (starts[middle] - offset <= place) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
