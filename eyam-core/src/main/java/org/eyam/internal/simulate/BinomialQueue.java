package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;
import static org.eyam.internal.simulate.BinomialKernels.RESULT;

import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.RandomStream;

/**
 * Makes draws by one of the {@link BinomialKernels}. Those that are too few in their set of lanes, or were rejected, wait here
 * until they fill a set. For one thread.
 */
final class BinomialQueue {
    /** Fewer draws than this are quicker one by one. */
    private static final int FEWEST = 6;

    private final LaneProgram program;
    private final double[] constants;
    private final int numbersPerTry;
    private final Streams streams;
    private final RandomStream random = new RandomStream();
    private final double[] waiting = BinomialKernels.newNumbers();
    private final long[] bits = BinomialKernels.newBits();
    private final int[] runs = new int[LANES];
    private int size;

    BinomialQueue(LaneProgram program, int numbersPerTry, Streams streams) {
        this.program = program;
        this.numbersPerTry = numbersPerTry;
        this.streams = streams;
        constants = program.constants(new double[0]);
    }

    /** Writes the draws of a whole set, of which those chosen are right by the time of {@link #finish}. */
    void drawAll(double[] set, int first, int length, long chosen, double[] draws) {
        long unsettled = program.run(set, bits, constants) & chosen;
        System.arraycopy(set, RESULT * LANES, draws, first, length);
        for (; unsettled != 0; unsettled &= unsettled - 1) {
            int lane = Long.numberOfTrailingZeros(unsettled);
            retry(set, lane, first + lane, draws);
            if (size == LANES) {
                attempt(draws);
            }
        }
    }

    /** Takes the chosen lanes of a set, whose draws are written by the time of {@link #finish}. */
    void add(double[] set, int first, long chosen, double[] draws) {
        for (long left = chosen; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            for (int row = 0; row < RESULT; row++) {
                waiting[row * LANES + size] = set[row * LANES + lane];
            }
            runs[size++] = first + lane;
            if (size == LANES) {
                attempt(draws);
            }
        }
    }

    void finish(double[] draws) {
        while (size >= FEWEST) {
            attempt(draws);
        }
        for (; size > 0; size--) {
            singly(waiting, size - 1, runs[size - 1], draws);
        }
    }

    /** Tries for all that wait, until there is room for more. */
    private void attempt(double[] draws) {
        do {
            long unsettled = program.run(waiting, bits, constants) & -1L >>> (LANES - size);
            for (int lane = 0; lane < size; lane++) {
                draws[runs[lane]] = waiting[RESULT * LANES + lane];
            }
            for (size = 0; unsettled != 0; unsettled &= unsettled - 1) {
                int lane = Long.numberOfTrailingZeros(unsettled);
                retry(waiting, lane, runs[lane], draws);
            }
        } while (size == LANES);
    }

    private void retry(double[] set, int lane, int run, double[] draws) {
        if (set[RESULT * LANES + lane] == BinomialKernels.UNDECIDED) {
            singly(set, lane, run, draws);
            return;
        }
        // A stream that is made here and never escapes lives in registers.
        RandomStream stream = new RandomStream(streams.set(run), Streams.at(run), LANES);
        waiting[size] = set[lane];
        waiting[LANES + size] = set[LANES + lane];
        waiting[2 * LANES + size] = RandomStream.oneToTwo(stream.nextLong());
        waiting[3 * LANES + size] = RandomStream.oneToTwo(stream.nextLong());
        runs[size++] = run;
        streams.save(run, stream);
    }

    /** Takes back the numbers of the run's last try, and leaves its draw to scalar code. */
    private void singly(double[] set, int lane, int run, double[] draws) {
        for (int taken = 0; taken < numbersPerTry; taken++) {
            RandomStream.rewind(streams.set(run), Streams.at(run), LANES);
        }
        streams.load(run, random);
        draws[run] = Binomial.sample(random, set[lane], set[LANES + lane]);
        streams.save(run, random);
    }
}
