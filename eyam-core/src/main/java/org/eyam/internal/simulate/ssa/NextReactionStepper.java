package org.eyam.internal.simulate.ssa;

import java.util.Arrays;
import org.eyam.internal.random.FastLog;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * The modified next reaction method for a small model, with every propensity worked out at every jump. {@link NextReactionStep} does the same
 * arithmetic: change both or neither.
 */
final class NextReactionStepper implements Stepper {
    /** Keeps what is left of a process above zero, so that a rate of zero always means an endless wait. */
    static final double LEAST = 1e-280;

    /** The gaps between a process's points are drawn ahead, up to so many at a time. */
    private static final int BLOCK = 256;

    private static final int FIRST_BLOCK = 4;
    private static final int NONE = -1;

    /** By transition, what is left of its unit process until its next point. */
    final double[] left;

    /** The rows of bits for the loop: for each transition the place of its next gap, and then the blocks of gaps. */
    final long[] bits;

    private final RunState run;
    private final Stoichiometry stoichiometry;
    private final Propensities propensities;
    private final RandomStream[] streams;

    /** A short run should not draw whole blocks, so they grow. */
    private final int[] blockSizes;

    private int next;
    private double wait;
    private double end;

    NextReactionStepper(Ssa engine, FactoredRates rates, RunState run) {
        this.run = run;
        stoichiometry = engine.stoichiometry;
        propensities = new Propensities(rates.formulas, engine::rates, run);
        streams = new RandomStream[stoichiometry.count()];
        Arrays.setAll(streams, j -> new RandomStream());
        left = new double[streams.length];
        blockSizes = new int[streams.length];
        bits = new long[blockEnd(streams.length, streams.length - 1) + 1];
    }

    /** The row that holds the place of a transition's next gap. */
    static int placeRow(int transition) {
        return JumpStep.BIT + 1 + transition;
    }

    static int blockEnd(int transitions, int transition) {
        return placeRow(transitions) + BLOCK * (transition + 1);
    }

    @Override
    public void bind(double[] parameters) {
        propensities.bind(parameters);
    }

    @Override
    public void reset() {
        long key = run.random.nextLong();
        for (int j = 0; j < streams.length; j++) {
            streams[j].seed(key, j);
            left[j] = FastLog.ofLowBitsByTable(streams[j].nextStep());
            blockSizes[j] = FIRST_BLOCK;
            bits[placeRow(j)] = blockEnd(streams.length, j);
        }
    }

    /** Draws a new block for each transition that has used its last gap, and says whether any had. */
    boolean refill() {
        boolean any = false;
        for (int j = 0; j < streams.length; j++) {
            int last = blockEnd(streams.length, j);
            if (bits[placeRow(j)] == last) {
                int first = last - blockSizes[j];
                bits[placeRow(j)] = first;
                streams[j].exponentials(bits, first, last);
                blockSizes[j] = Math.min(BLOCK, 2 * blockSizes[j]);
                any = true;
            }
        }
        return any;
    }

    @Override
    public double plan(double limit) {
        propensities.evaluate(run.time, run.slots);
        next = NONE;
        wait = Double.POSITIVE_INFINITY;
        for (int j = 0; j < left.length; j++) {
            double own = left[j] / Math.abs(propensities.values[j]);
            if (own < wait) {
                wait = own;
                next = j;
            }
        }
        next = run.time + wait < limit ? next : NONE;
        end = next == NONE ? limit : run.time + wait;
        return end;
    }

    @Override
    public void commit(double time, boolean cut) {
        boolean fires = next != NONE && time == end;
        double passed = fires ? wait : time - run.time;
        refill();
        for (int j = 0; j < left.length; j++) {
            double gap = fires && j == next ? Double.longBitsToDouble(bits[(int) bits[placeRow(j)]++]) : 0;
            left[j] = Math.abs(left[j] - Math.abs(propensities.values[j]) * passed) + (gap + LEAST);
        }
        if (fires) {
            stoichiometry.fire(next, 1, run);
        }
    }

    @Override
    public boolean holds() {
        return true;
    }

    @Override
    public double[] at(double time) {
        return run.slots;
    }
}
