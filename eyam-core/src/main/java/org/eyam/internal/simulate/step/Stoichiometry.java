package org.eyam.internal.simulate.step;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Transition;

/** The stoichiometry matrix in compressed sparse form: what each transition adds to the slots. */
public final class Stoichiometry {
    /** The changes of transition j are those from {@code first[j]} up to {@code first[j + 1]}. */
    public final int[] first;

    public final int[] slot;
    public final double[] amount;

    public Stoichiometry(Dynamics dynamics) {
        this(dynamics.jumps());
    }

    public Stoichiometry(List<List<Transition.Term>> jumps) {
        List<Transition.Term> terms = new ArrayList<>();
        first = new int[jumps.size() + 1];
        for (int j = 0; j < jumps.size(); j++) {
            terms.addAll(jumps.get(j));
            first[j + 1] = terms.size();
        }
        slot = new int[terms.size()];
        amount = new double[terms.size()];
        for (int k = 0; k < slot.length; k++) {
            slot[k] = terms.get(k).state();
            amount[k] = terms.get(k).count();
        }
    }

    public static BitSet slotsRead(List<Expr> expressions) {
        BitSet read = new BitSet();
        for (Expr node : Expr.nodes(expressions)) {
            if (node.op() == Operator.STATE) {
                read.set(node.index());
            }
        }
        return read;
    }

    public int count() {
        return first.length - 1;
    }

    /** Whether no transition adds so many at once that lanes would have to check each jump for overflow. */
    public boolean areModest() {
        for (double change : amount) {
            if (change > 1000) {
                return false;
            }
        }
        return true;
    }

    /** Fires a transition so many times. */
    public void apply(int transition, double times, double[] state) {
        for (int k = first[transition]; k < first[transition + 1]; k++) {
            state[slot[k]] += times * amount[k];
        }
    }

    /** Fires a transition so many times in a run that counts individuals, whose counts must stay exact. */
    public void fire(int transition, double times, RunState run) {
        double[] state = run.slots;
        for (int k = first[transition]; k < first[transition + 1]; k++) {
            double change = times * amount[k];
            if (change > WholeCounts.MOST - state[slot[k]]) {
                throw RunFailures.tooLarge(run, slot[k]);
            }
            state[slot[k]] += change;
        }
    }

    /** How many firings, up to {@code times} of either sign, would leave nothing negative. */
    public double affordable(int transition, double times, double[] state) {
        double size = Math.abs(times);
        for (int k = first[transition]; k < first[transition + 1]; k++) {
            if (times * amount[k] < 0) {
                size = Math.min(size, Math.max(0, state[slot[k]]) / Math.abs(amount[k]));
            }
        }
        return Math.copySign(size, times);
    }
}
