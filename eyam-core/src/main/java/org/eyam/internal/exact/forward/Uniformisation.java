package org.eyam.internal.exact.forward;

import java.util.Arrays;
import org.eyam.internal.exact.markov.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Jensen's method for constant rates: the chain steps at the ticks of a Poisson clock that is as fast as its fastest
 * state. Time is cut into windows, each with a clock for just the states that hold probability in it. Nothing is
 * subtracted, so each probability is a lower bound and the error is what is missing from the total.
 */
public final class Uniformisation {
    private static final int SUM = 2;
    private static final int DWELL = 3;
    private static final int MOST_TICKS = 4000;

    private final Effort effort;
    private final Region region;
    private final Squaring squaring;
    /** How much faster than any member the clock runs, to leave room for the states that will join. */
    private double headroom = 0.05;

    private double ticks = 200;

    public Uniformisation(Moves moves, Effort effort) {

        this.effort = effort;
        region = new Region(moves, 4);
        squaring = new Squaring(moves, effort);
    }

    /**
     * The law after a span of time.
     *
     * @param beyond how much longer the job will go on after that, at these rates
     */
    public Law flow(Law start, double span, double beyond, double allowance) {
        Law law = start;
        double left = span;
        while (left > 0) {
            region.reset(law);
            if (region.fastest == 0) {
                return law.rested(left);
            }
            double spare = allowance - (law.error() - start.error());
            Law leap = squaring.leap(law, left, false, region.fastest * (left + beyond) * work(), spare);
            if (leap != null) {
                return leap;
            }
            if (!squaring.isInReach(law)) {
                effort.expect(region.fastest * (left + beyond), region.rows, work());
            }
            while (true) {
                double rate = region.fastest * (1.001 + headroom);
                double length = Math.min(left, ticks / rate);
                double share = spare * Math.max(length / left, 1e-7);
                Law next = sweep(law, Weights.poisson(rate * length, share / 4), rate, false, share);
                if (next != null) {
                    law = next;
                    left -= length;
                    headroom *= 0.8;
                    ticks = Math.min(MOST_TICKS, 1.5 * ticks);
                    break;
                }
                headroom = Math.min(0.6, 2 * headroom + 0.05);
                ticks = Math.max(100, ticks / 2);
            }
        }
        return law;
    }

    /**
     * The law after whole steps of a chain in discrete time, or null if its states have too many moves to remember.
     *
     * @param beyond how many more steps the job will take after these
     * @param room how many moves may be remembered, besides a few for each state
     */
    public @Nullable Law steps(Law start, double count, double length, double beyond, double allowance, int room) {
        region.room = room;
        Law law = start;
        double left = count;
        while (left > 0) {
            region.reset(law);
            if (region.fastest == 0) {
                return law.rested(left * length);
            }
            double spare = allowance - (law.error() - start.error());
            Law leap = squaring.leap(law, left, true, (left + beyond) * work(), spare);
            if (leap != null) {
                return leap;
            }
            if (!squaring.isInReach(law)) {
                effort.expect(left + beyond, region.rows, work());
            }
            int some = (int) Math.min(left, 500);
            law = sweep(law, Weights.exactly(some), 1 / length, true, spare * Math.max(some / left, 1e-7));
            if (law == null) {
                return null;
            }
            left -= some;
        }
        return law;
    }

    private double work() {
        return 20.0 + region.rows + region.moveCount();
    }

    /** One window, or null if a state joins that is too fast for its clock. */
    private @Nullable Law sweep(Law law, Weights weights, double rate, boolean discrete, double allowance) {
        region.start(law);
        double[][] vectors = region.vectors;
        double each = allowance / 4 / (weights.last() + 1);
        double lost = weights.tail()[weights.last() + 1];
        for (int k = 0; ; k++) {
            double[] x = vectors[k & 1];
            if (weights.mass()[k] > each / 8) {
                Dense.add(vectors[SUM], weights.mass()[k], x, 0, region.size());
            } else {
                lost += weights.mass()[k];
            }
            double further = weights.tail()[k + 1];
            if (law.tracksIdle()) {
                Dense.add(vectors[DWELL], further / rate, x, 0, region.size());
            }
            if (k == weights.last()) {
                return region.law(
                        law, vectors[SUM], vectors[DWELL], row -> region.exits[row] == 0, lost, allowance / 4);
            }
            int next = (k + 1) & 1;
            Arrays.fill(vectors[next], 0, region.size(), 0);
            region.step(x, vectors[next], discrete ? 1 : 1 / rate, discrete ? 0 : 1);
            lost += further * region.advanceFrontier(next, each / further);
            effort.add(work());
            squaring.credit(work());
            if (discrete ? region.isCrowded() : region.fastest > rate) {
                return null;
            }
        }
    }
}
