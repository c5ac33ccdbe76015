package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;

import org.eyam.internal.random.Binomial;

/**
 * A binomial draw for each of many runs, each from its own stream and the same as {@link Binomial} would make. A set of lanes
 * is drawn where it lies by the method that most of it needs, and the rest wait for the other. For one thread.
 */
final class BinomialLanes {
    private static final double[] FIRST = BinomialKernels.FIRST.constants(new double[0]);
    private static final double[] SECOND = BinomialKernels.SECOND.constants(new double[0]);

    private final Streams streams;
    private final BinomialQueue inversion;
    private final BinomialQueue rejection;
    private final double[] set = BinomialKernels.newNumbers();

    BinomialLanes(Streams streams) {
        this.streams = streams;
        inversion = new BinomialQueue(BinomialKernels.INVERSION, 1, streams);
        rejection = new BinomialQueue(BinomialKernels.REJECTION, 2, streams);
    }

    /** Each n must be a count, and each p from 0 to 1. */
    void sample(double[] n, double[] p, double[] draws, int count) {
        for (int from = 0; from < count; from += LANES) {
            int length = Math.min(LANES, count - from);
            System.arraycopy(n, from, set, 0, length);
            System.arraycopy(p, from, set, LANES, length);
            long used = -1L >>> (LANES - length);
            long some = BinomialKernels.FIRST.run(set, streams.set(from), FIRST) & used;
            long large = BinomialKernels.SECOND.run(set, streams.set(from), SECOND) & used;
            long small = some & ~large;
            if (Long.bitCount(large) > Long.bitCount(small)) {
                rejection.drawAll(set, from, length, large, draws);
                inversion.add(set, from, small, draws);
            } else if (Long.bitCount(small) > LANES / 4) {
                inversion.drawAll(set, from, length, small, draws);
                rejection.add(set, from, large, draws);
            } else {
                for (int i = from; i < from + length; i++) {
                    draws[i] = p[i] > 0.5 ? n[i] : 0;
                }
                inversion.add(set, from, small, draws);
                rejection.add(set, from, large, draws);
            }
        }
        inversion.finish(draws);
        rejection.finish(draws);
    }
}
