package org.eyam.internal.simulate.ode;

import java.util.Arrays;
import java.util.BitSet;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.model.Transition;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.text.Numbers;

/** Warns when a deterministic method takes a population below zero, which the rates as written may well do. */
public final class NegativeStateCheck implements SegmentCheck {
    private final RunState run;
    private final int[] drained;
    private final double[] largest;
    private double[] parameters = {};

    /** The largest that any of them has been, and the {@link #least} for that. */
    private double largestOfAll;

    private double least;

    NegativeStateCheck(RunState run) {
        this.run = run;
        BitSet slots = run.dynamics.jumping();
        drained = new int[slots.cardinality()];
        for (int k = 0, slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            drained[k++] = slot;
        }
        largest = new double[drained.length];
    }

    @Override
    public void bind(double[] values) {
        parameters = values;
    }

    @Override
    public void reset() {
        Arrays.fill(largest, 0);
        largestOfAll = 0;
        least = least(run.settings.tolerance(), 0);
    }

    /** How far below zero the solver's own error may take a population, in a model whose populations have reached a size. */
    public static double least(Tolerance tolerance, double largest) {
        return -100 * tolerance.absoluteFor(largest);
    }

    @Override
    public void observe(Segment segment, double to) {
        Tolerance tolerance = run.settings.tolerance();
        double[] after = segment.at(to);
        for (int k = 0; k < drained.length && largestOfAll < 1; k++) {
            largestOfAll = Math.max(largestOfAll, Math.max(run.slots[drained[k]], after[drained[k]]));
            least = least(tolerance, largestOfAll);
        }
        for (int k = 0; k < drained.length; k++) {
            double before = run.slots[drained[k]];
            largest[k] = before > largest[k] ? before : largest[k];
            double floor = least - tolerance.relative() * largest[k];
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
        double time = RootSearch.first(run.time, to, at -> segment.at(at)[slot] < 0);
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
                            + (run.settings.fixedStep() ? ", or use a shorter --dt" : ""));
        }
    }
}
