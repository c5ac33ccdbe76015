package org.eyam.internal.exact.forward;

import java.util.Arrays;
import org.eyam.internal.exact.markov.DenseRows;
import org.jspecify.annotations.Nullable;

/**
 * Uniformisation (Jensen's method) for constant rates: the chain steps at the events of a Poisson process whose rate is the
 * largest exit rate. Time is cut into windows, each with the rate of just the states that hold probability in it. Nothing is
 * subtracted, so each probability is a lower bound and the error is what is missing from the total.
 */
public final class Uniformisation {
    private static final int SUM = 2;
    private static final int DWELL = 3;
    private static final int MOST_TICKS = 4000;

    private final WorkLimit workLimit;
    private final ActiveStates active;
    private final MatrixSquaring squaring;
    /** How far the uniformisation rate exceeds every active state's exit rate, to allow for states that become active. */
    private double headroom = 0.05;

    private double ticks = 200;

    public Uniformisation(TransitionCache cache, WorkLimit workLimit) {

        this.workLimit = workLimit;
        active = new ActiveStates(cache, 4);
        squaring = new MatrixSquaring(cache, workLimit);
    }

    /**
     * The distribution after a span of time.
     *
     * @param beyond how much longer the job will go on after that, at these rates
     */
    public ProbabilityVector propagate(ProbabilityVector start, double span, double beyond, double errorBudget) {
        ProbabilityVector distribution = start;
        double left = span;
        while (left > 0) {
            active.reset(distribution);
            if (active.fastest == 0) {
                return distribution.rested(left);
            }
            double spare = Math.max(errorBudget - (distribution.error() - start.error()), errorBudget / 1000);
            ProbabilityVector squared =
                    squaring.propagate(distribution, left, false, active.fastest * (left + beyond) * work(), spare);
            if (squared != null) {
                return squared;
            }
            if (!squaring.isInReach(distribution)) {
                workLimit.expect(active.fastest * (left + beyond), active.rows, work());
            }
            while (true) {
                double rate = active.fastest * (1.001 + headroom);
                double length = Math.min(left, ticks / rate);
                double share = spare * Math.max(length / left, 1e-7);
                ProbabilityVector next =
                        sweep(distribution, PoissonWeights.poisson(rate * length, share / 4), rate, false, share);
                if (next != null) {
                    distribution = next;
                    left -= length;
                    workLimit.watcher.accept(span - left);
                    headroom *= 0.8;
                    ticks = Math.min(MOST_TICKS, 1.5 * ticks);
                    break;
                }
                headroom = Math.min(0.6, 2 * headroom + 0.05);
                ticks = Math.max(100, ticks / 2);
            }
        }
        return distribution;
    }

    /**
     * The distribution after whole steps of a chain in discrete time, or null if its states have too many moves to remember.
     *
     * @param beyond how many more steps the job will take after these
     * @param room how many moves may be remembered, besides a few for each state
     */
    public @Nullable ProbabilityVector steps(
            ProbabilityVector start, double count, double length, double beyond, double errorBudget, int room) {
        active.room = room;
        ProbabilityVector distribution = start;
        double left = count;
        while (left > 0) {
            active.reset(distribution);
            if (active.fastest == 0) {
                return distribution.rested(left * length);
            }
            double spare = Math.max(errorBudget - (distribution.error() - start.error()), errorBudget / 1000);
            ProbabilityVector squared = squaring.propagate(distribution, left, true, (left + beyond) * work(), spare);
            if (squared != null) {
                return squared;
            }
            if (!squaring.isInReach(distribution)) {
                workLimit.expect(left + beyond, active.rows, work());
            }
            int some = (int) Math.min(left, 500);
            distribution = sweep(
                    distribution, PoissonWeights.exactly(some), 1 / length, true, spare * Math.max(some / left, 1e-7));
            if (distribution == null) {
                return null;
            }
            left -= some;
            workLimit.watcher.accept((count - left) * length);
        }
        return distribution;
    }

    private double work() {
        return 20.0 + active.rows + active.moveCount();
    }

    /** One window, or null if a state becomes active whose exit rate is above the uniformisation rate. */
    private @Nullable ProbabilityVector sweep(
            ProbabilityVector distribution, PoissonWeights weights, double rate, boolean discrete, double errorBudget) {
        active.start(distribution);
        double[][] vectors = active.vectors;
        double each = errorBudget / 4 / (weights.last() + 1);
        double lost = weights.tail()[weights.last() + 1];
        for (int k = 0; ; k++) {
            double[] x = vectors[k & 1];
            if (weights.mass()[k] > each / 8) {
                DenseRows.add(vectors[SUM], weights.mass()[k], x, 0, active.size());
            } else {
                lost += weights.mass()[k];
            }
            double further = weights.tail()[k + 1];
            if (distribution.tracksIdle()) {
                DenseRows.add(vectors[DWELL], further / rate, x, 0, active.size());
            }
            if (k == weights.last()) {
                return active.distribution(
                        distribution,
                        vectors[SUM],
                        vectors[DWELL],
                        row -> active.exits[row] == 0,
                        lost,
                        errorBudget / 4);
            }
            int next = (k + 1) & 1;
            Arrays.fill(vectors[next], 0, active.size(), 0);
            active.step(x, vectors[next], discrete ? 1 : 1 / rate, discrete ? 0 : 1);
            lost += further * active.advanceFrontier(next, each / further);
            workLimit.add(work());
            squaring.credit(work());
            if (discrete ? active.isCrowded() : active.fastest > rate) {
                return null;
            }
        }
    }
}
