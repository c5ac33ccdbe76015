package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;

import org.eyam.internal.random.Binomial;

/**
 * A binomial draw for each of many runs, each from its own stream and the same as {@link Binomial} would make. The draws are
 * sorted by method and packed together, so that no lane idles. For one thread.
 */
final class BinomialLanes {
    private static final double[] LEAST_MEAN = BinomialKernels.SORTING.constants(new double[] {Double.MIN_VALUE});
    private static final double[] LARGE_MEAN =
            BinomialKernels.SORTING.constants(new double[] {Binomial.INVERSION_LIMIT});

    private final BinomialQueue inversion;
    private final BinomialQueue rejection;
    private final double[] sorting = BinomialKernels.SORTING.newNumbers();
    private final long[] laneBits = BinomialKernels.laneBits(BinomialKernels.SORTING);

    /** @param words the runs' streams, one after another */
    BinomialLanes(long[] words) {
        inversion = new BinomialQueue(BinomialKernels.INVERSION, false, words);
        rejection = new BinomialQueue(BinomialKernels.REJECTION, true, words);
    }

    /** Each n must be a count, and each p from 0 to 1. */
    void sample(double[] n, double[] p, double[] draws, int count) {
        for (int from = 0; from < count; from += LANES) {
            int length = Math.min(LANES, count - from);
            System.arraycopy(n, from, sorting, 0, length);
            System.arraycopy(p, from, sorting, LANES, length);
            long used = -1L >>> (LANES - length);
            long some = BinomialKernels.SORTING.run(sorting, laneBits, LEAST_MEAN) & used;
            long many = BinomialKernels.SORTING.run(sorting, laneBits, LARGE_MEAN) & used;
            System.arraycopy(sorting, 2 * LANES, draws, from, length);
            inversion.add(from, some & ~many, n, p, draws);
            rejection.add(from, many, n, p, draws);
        }
        inversion.finish(n, p, draws);
        rejection.finish(n, p, draws);
    }
}
