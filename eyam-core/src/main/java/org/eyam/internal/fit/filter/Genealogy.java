package org.eyam.internal.fit.filter;

/**
 * One generation of particles: their weights, their founders (Eve indices), and the resampling step that draws the next
 * generation. Resampling keeps the order, so each founder's descendants are contiguous.
 */
final class Genealogy {
    final ParticleWeights weights;

    private final int[] founders;

    // For each block, on its own scale: the weights of its first and last families, and the sum of all their squares.
    private final double[] heads;
    private final double[] tails;
    private final double[] squares;

    /** The uniform offset of systematic resampling, or NaN if there is no resampling. */
    private double offset = Double.NaN;

    private boolean founding;

    Genealogy(int size) {
        weights = new ParticleWeights(size);
        founders = new int[size];
        heads = new double[(size + ParticleWeights.BLOCK - 1) / ParticleWeights.BLOCK];
        tails = new double[heads.length];
        squares = new double[heads.length];
    }

    /**
     * Says how the next generation is to be drawn.
     *
     * @param newOffset from 0 to 1, or NaN for no resampling
     * @param afresh whether each of its particles founds a family
     */
    void resample(double newOffset, boolean afresh) {
        offset = newOffset;
        founding = afresh;
    }

    /** Chooses the parents of some of the next generation. */
    void choose(int[] parents, int from, int to) {
        if (!Double.isNaN(offset)) {
            weights.resample(offset, parents, from, to);
            return;
        }
        for (int i = from; i < to; i++) {
            parents[i] = i;
        }
    }

    /** Gives some particles their parents and founders. */
    void descend(Genealogy ancestors, int[] parents, int from, int to) {
        ancestors.choose(parents, from, to);
        for (int i = from; i < to; i++) {
            founders[i] = ancestors.founding ? i : ancestors.founders[parents[i]];
        }
    }

    /** Takes the weights of some whole blocks as final. */
    void close(int from, int to) {
        weights.close(from, to);
        double[] values = weights.values;
        for (int start = from; start < to; start += ParticleWeights.BLOCK) {
            int end = Math.min(to, start + ParticleWeights.BLOCK);
            int i = start;
            double family = 0;
            while (i < end && founders[i] == founders[start]) {
                family += values[i++];
            }
            heads[start / ParticleWeights.BLOCK] = family;
            double square = family * family;
            for (; i < end; i++) {
                // Times 0 where a family begins and 1 elsewhere, since a branch on that cannot be predicted.
                family *= 1 + ((founders[i - 1] - founders[i]) >> 31);
                square += values[i] * (2 * family + values[i]);
                family += values[i];
            }
            tails[start / ParticleWeights.BLOCK] = family;
            squares[start / ParticleWeights.BLOCK] = square;
        }
    }

    /** The variance of the log-likelihood since the founders, from their families' shares (Chan and Lai, 2013). */
    double variance() {
        int size = founders.length;
        double square = 0;
        double carried = 0;
        for (int block = 0; block < heads.length; block++) {
            int start = block * ParticleWeights.BLOCK;
            double scale = weights.scale(block);
            carried = block > 0 && founders[start - 1] == founders[start] ? carried : 0;
            square += scale * (scale * squares[block] + 2 * carried * heads[block]);
            boolean alone = founders[start] == founders[Math.min(size, start + ParticleWeights.BLOCK) - 1];
            carried = (alone ? carried : 0) + scale * tails[block];
        }
        return size == 1 ? Double.NaN : -StrictMath.log1p(-Math.max(0, square - 1.0 / size));
    }
}
