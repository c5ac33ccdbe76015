package org.eyam.internal.simulate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Transition;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.text.Numbers;

/** Warns when a deterministic method takes a population below zero, which the rates as written may well do. */
final class Drain {
    private final RunState run;
    private final int[] drained;
    private final double[] largest;
    private double[] parameters = {};

    Drain(RunState run) {
        this.run = run;
        BitSet slots = slots(run.dynamics);
        drained = new int[slots.cardinality()];
        for (int k = 0, slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            drained[k++] = slot;
        }
        largest = new double[drained.length];
    }

    /** The states that transitions change. */
    static BitSet slots(Dynamics dynamics) {
        BitSet slots = new BitSet();
        for (List<Transition.Term> jump : dynamics.jumps()) {
            for (Transition.Term term : jump) {
                slots.set(term.state(), term.state() < dynamics.firstCounter());
            }
        }
        return slots;
    }

    void bind(double[] values) {
        parameters = values;
    }

    void reset() {
        Arrays.fill(largest, 0);
    }

    void observe(Segment segment, double to) {
        Tolerance tolerance = run.tuning.tolerance();
        double[] after = segment.at(to);
        for (int k = 0; k < drained.length; k++) {
            double before = run.slots[drained[k]];
            largest[k] = before > largest[k] ? before : largest[k];
            double floor = -100 * tolerance.absolute() - tolerance.relative() * largest[k];
            if (after[drained[k]] < floor && before >= floor) {
                warn(segment, drained[k], to);
                after = segment.at(to);
            }
        }
    }

    private void warn(Segment segment, int slot, double to) {
        String name = run.dynamics.model().states().get(slot).name();
        if (run.warnings.containsKey(name) || run.warnings.size() >= 10) {
            return;
        }
        double time = Search.first(run.time, to, at -> segment.at(at)[slot] < 0);
        double[] rates = new double[run.dynamics.jumps().size()];
        Formulas.of(run.dynamics.rates(false)).evaluator(parameters).evaluate(run.time, run.slots, rates);
        int culprit = -1;
        double fastest = 0;
        for (int j = 0; j < rates.length; j++) {
            for (Transition.Term term : run.dynamics.jumps().get(j)) {
                if (term.state() == slot && term.count() * rates[j] < fastest) {
                    fastest = term.count() * rates[j];
                    culprit = j;
                }
            }
        }
        if (culprit >= 0) {
            run.warnings.put(
                    name,
                    "`" + name + "` goes negative at time " + Numbers.rounded(time, 5) + ", drained by `"
                            + run.dynamics.model().transitions().get(culprit).name()
                            + "`; make that rate vanish with it, as in if(" + name + " > 0, ..., 0)"
                            + (run.tuning.fixedStep() ? ", or use a shorter --dt" : ""));
        }
    }
}
