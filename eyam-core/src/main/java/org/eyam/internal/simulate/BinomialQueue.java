package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;

import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.RandomStream;

/** The draws that wait for one of the {@link BinomialKernels}, packed in the very rows that it reads. For one thread. */
final class BinomialQueue {
    /** Fewer draws than this are quicker one by one. */
    private static final int FEWEST = 6;

    private final LaneProgram program;
    private final double[] numbers;
    private final long[] bits;
    private final double[] constants;
    private final boolean pairs;
    private final long[] words;
    private final RandomStream random = new RandomStream();
    private final int[] runs = new int[LANES];
    private int size;

    /**
     * @param pairs whether a try takes two open uniforms, and not one plain one
     * @param words the runs' streams, one after another
     */
    BinomialQueue(LaneProgram program, boolean pairs, long[] words) {
        this.program = program;
        this.pairs = pairs;
        this.words = words;
        numbers = program.newNumbers();
        bits = BinomialKernels.laneBits(program);
        constants = program.constants(new double[0]);
    }

    /** Adds the runs from {@code first} on whose bits are set. Their draws are written by the time of {@link #finish}. */
    void add(int first, long chosen, double[] n, double[] p, double[] draws) {
        for (long left = chosen; left != 0; ) {
            int end = Math.min(LANES, size + Long.bitCount(left));
            for (int lane = size; lane < end; lane++, left &= left - 1) {
                put(lane, first + Long.numberOfTrailingZeros(left), n, p);
            }
            size = end;
            if (size == LANES) {
                attempt(n, p, draws);
            }
        }
    }

    void finish(double[] n, double[] p, double[] draws) {
        while (size >= FEWEST) {
            attempt(n, p, draws);
        }
        for (; size > 0; size--) {
            singly(runs[size - 1], n, p, draws);
        }
    }

    private void put(int lane, int run, double[] n, double[] p) {
        runs[lane] = run;
        numbers[lane] = n[run];
        numbers[LANES + lane] = p[run];
        // A stream that is made here and never escapes lives in registers.
        RandomStream stream = new RandomStream(words, run * RandomStream.WORDS);
        if (pairs) {
            numbers[2 * LANES + lane] = stream.openUniform();
            numbers[3 * LANES + lane] = stream.openUniform();
        } else {
            numbers[2 * LANES + lane] = stream.uniform();
        }
        stream.save(words, run * RandomStream.WORDS, 1);
    }

    /** Tries once for each, and keeps those whose try was rejected. */
    private void attempt(double[] n, double[] p, double[] draws) {
        long unsettled = program.run(numbers, bits, constants) & -1L >>> (LANES - size);
        for (int lane = 0; lane < size; lane++) {
            draws[runs[lane]] = numbers[BinomialKernels.RESULT * LANES + lane];
        }
        for (size = 0; unsettled != 0; unsettled &= unsettled - 1) {
            int run = runs[Long.numberOfTrailingZeros(unsettled)];
            if (draws[run] == BinomialKernels.REJECTED) {
                put(size++, run, n, p);
            } else {
                singly(run, n, p, draws);
            }
        }
    }

    /** Takes back the numbers of the run's last try, and leaves its draw to scalar code. */
    private void singly(int run, double[] n, double[] p, double[] draws) {
        for (int taken = pairs ? 2 : 1; taken > 0; taken--) {
            RandomStream.rewind(words, run * RandomStream.WORDS, 1);
        }
        random.load(words, run * RandomStream.WORDS, 1);
        draws[run] = Binomial.sample(random, n[run], p[run]);
        random.save(words, run * RandomStream.WORDS, 1);
    }
}
