package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Transition;

/** What each transition does to the slots, in flat arrays. */
final class Jumps {
    /** The changes of transition j are those from {@code first[j]} up to {@code first[j + 1]}. */
    final int[] first;

    final int[] slot;
    final double[] amount;

    Jumps(Dynamics dynamics) {
        List<Transition.Term> terms = new ArrayList<>();
        first = new int[dynamics.jumps().size() + 1];
        for (int j = 0; j < dynamics.jumps().size(); j++) {
            terms.addAll(dynamics.jumps().get(j));
            first[j + 1] = terms.size();
        }
        slot = new int[terms.size()];
        amount = new double[terms.size()];
        for (int k = 0; k < slot.length; k++) {
            slot[k] = terms.get(k).state();
            amount[k] = terms.get(k).count();
        }
    }

    static BitSet slotsRead(List<Expr> expressions) {
        BitSet read = new BitSet();
        for (Expr node : Expr.nodes(expressions)) {
            if (node.op() == Op.STATE) {
                read.set(node.index());
            }
        }
        return read;
    }

    int count() {
        return first.length - 1;
    }

    /** Whether no transition adds so many at once that lanes would have to check each jump for overflow. */
    boolean areModest() {
        for (double change : amount) {
            if (change > 1000) {
                return false;
            }
        }
        return true;
    }

    /** Fires a transition so many times. */
    void apply(int transition, double times, double[] state) {
        for (int k = first[transition]; k < first[transition + 1]; k++) {
            state[slot[k]] += times * amount[k];
        }
    }

    /** Fires a transition so many times in a run that counts individuals, whose counts must stay exact. */
    void fire(int transition, double times, RunState run) {
        double[] state = run.slots;
        for (int k = first[transition]; k < first[transition + 1]; k++) {
            double change = times * amount[k];
            if (change > Counts.MOST - state[slot[k]]) {
                throw Failures.tooLarge(run, slot[k]);
            }
            state[slot[k]] += change;
        }
    }

    /** How many firings, up to {@code times} of either sign, would leave nothing negative. */
    double affordable(int transition, double times, double[] state) {
        double size = Math.abs(times);
        for (int k = first[transition]; k < first[transition + 1]; k++) {
            if (times * amount[k] < 0) {
                size = Math.min(size, Math.max(0, state[slot[k]]) / Math.abs(amount[k]));
            }
        }
        return Math.copySign(size, times);
    }
}
