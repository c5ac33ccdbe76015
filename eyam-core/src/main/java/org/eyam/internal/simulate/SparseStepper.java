package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.kernel.Dependents;

/**
 * The direct method for a large model. An event updates only the rates that it touches, and the next is found in a tree of
 * partial sums, each added afresh from its children so that no rounding error builds up.
 */
final class SparseStepper extends JumpStepper implements Dependents.Listener {
    /** Eight sums fill a cache line. */
    private static final int SHIFT = 3;

    private static final int FAN = 1 << SHIFT;

    private final Dependents dependents;
    /** The rates first and the total last. */
    private final double[][] levels;
    /** The parents of the sums that have changed. */
    private final int[] stale;

    private int staleCount;
    private boolean valid;

    SparseStepper(Ssa engine, Dependents dependents, RunState run) {
        super(engine, run);
        this.dependents = dependents;
        List<double[]> tree = new ArrayList<>();
        for (int size = rates.values.length; size > 1; size = (size + FAN - 1) / FAN) {
            tree.add(new double[(size + FAN - 1) / FAN * FAN]);
        }
        tree.add(new double[1]);
        levels = tree.toArray(new double[0][]);
        stale = new int[rates.values.length];
    }

    @Override
    public void restart() {
        rates.evaluator.interpret(run.time, run.slots, rates.values);
        valid = true;
        staleCount = 0;
        for (int j = 0; j < rates.values.length; j++) {
            changed(j, rates.values[j]);
        }
    }

    @Override
    void fired(int transition, double time) {
        dependents.update(transition, time, run.slots, rates.evaluator, this);
    }

    @Override
    public void changed(int transition, double rate) {
        valid &= rate >= 0;
        levels[0][transition] = rate;
        markStale(transition >> SHIFT);
    }

    private void markStale(int parent) {
        if (staleCount == 0 || stale[staleCount - 1] != parent) {
            stale[staleCount++] = parent;
        }
    }

    private double total() {
        for (int level = 1; level < levels.length; level++) {
            double[] below = levels[level - 1];
            int count = staleCount;
            staleCount = 0;
            for (int i = 0; i < count; i++) {
                int at = stale[i] << SHIFT;
                levels[level][stale[i]] = below[at]
                        + below[at + 1]
                        + (below[at + 2] + below[at + 3])
                        + (below[at + 4] + below[at + 5] + (below[at + 6] + below[at + 7]));
                markStale(stale[i] >> SHIFT);
            }
        }
        staleCount = 0;
        return levels[levels.length - 1][0];
    }

    @Override
    public double plan(double limit) {
        double total = total();
        if (!(valid && total < Double.POSITIVE_INFINITY)) {
            total = rates.evaluate(run.time, run.slots);
        }
        double next = run.time + run.random.exponential() / total;
        return next < limit ? jumpAt(next, pick(run.random.uniform() * total)) : jumpAt(limit, NONE);
    }

    private int pick(double point) {
        double rest = point;
        int node = 0;
        for (int level = levels.length - 2; level >= 0; level--) {
            double[] sums = levels[level];
            node <<= SHIFT;
            for (int last = node + FAN - 1; node < last && rest >= sums[node]; node++) {
                rest -= sums[node];
            }
            // Rounding can carry the point just past the last child that has any rate.
            while (sums[node] == 0) {
                node--;
                rest = sums[node];
            }
        }
        return node;
    }
}
