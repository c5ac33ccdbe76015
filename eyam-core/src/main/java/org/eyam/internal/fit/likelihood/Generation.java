package org.eyam.internal.fit.likelihood;

/**
 * The particles of one row: their weights, the founders that they descend from, and how the next row's are drawn from them.
 * Resampling keeps the order, so each founder's family lies in one stretch.
 */
final class Generation {
    final Weights weights;

    private final int[] founders;

    // For each block, on its own scale: the weights of its first and last families, and the sum of all their squares.
    private final double[] heads;
    private final double[] tails;
    private final double[] squares;

    /** That of the resampling; NaN if each particle just goes on. */
    private double offset = Double.NaN;

    private boolean founding;

    Generation(int size) {
        weights = new Weights(size);
        founders = new int[size];
        heads = new double[(size + Weights.BLOCK - 1) / Weights.BLOCK];
        tails = new double[heads.length];
        squares = new double[heads.length];
    }

    /**
     * Says how the next generation is to be drawn.
     *
     * @param newOffset from 0 to 1, or NaN for no resampling
     * @param afresh whether each of its particles founds a family
     */
    void bequeath(double newOffset, boolean afresh) {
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
    void descend(Generation elders, int[] parents, int from, int to) {
        elders.choose(parents, from, to);
        for (int i = from; i < to; i++) {
            founders[i] = elders.founding ? i : elders.founders[parents[i]];
        }
    }

    /** Takes the weights of some whole blocks as final. */
    void close(int from, int to) {
        weights.close(from, to);
        double[] values = weights.values;
        for (int start = from; start < to; start += Weights.BLOCK) {
            int end = Math.min(to, start + Weights.BLOCK);
            int i = start;
            double family = 0;
            while (i < end && founders[i] == founders[start]) {
                family += values[i++];
            }
            heads[start / Weights.BLOCK] = family;
            double square = family * family;
            for (; i < end; i++) {
                // Times 0 where a family begins and 1 elsewhere, since a branch on that cannot be predicted.
                family *= 1 + ((founders[i - 1] - founders[i]) >> 31);
                square += values[i] * (2 * family + values[i]);
                family += values[i];
            }
            tails[start / Weights.BLOCK] = family;
            squares[start / Weights.BLOCK] = square;
        }
    }

    /** The variance of the log-likelihood since the founders, from their families' shares (Chan and Lai, 2013). */
    double scatter() {
        int size = founders.length;
        double square = 0;
        double carried = 0;
        for (int block = 0; block < heads.length; block++) {
            int start = block * Weights.BLOCK;
            double scale = weights.scale(block);
            carried = block > 0 && founders[start - 1] == founders[start] ? carried : 0;
            square += scale * (scale * squares[block] + 2 * carried * heads[block]);
            boolean alone = founders[start] == founders[Math.min(size, start + Weights.BLOCK) - 1];
            carried = (alone ? carried : 0) + scale * tails[block];
        }
        return size == 1 ? Double.NaN : -StrictMath.log1p(-Math.max(0, square - 1.0 / size));
    }
}
