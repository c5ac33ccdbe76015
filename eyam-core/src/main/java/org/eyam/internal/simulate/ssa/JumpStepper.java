package org.eyam.internal.simulate.ssa;

import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/** A stepper whose segments hold the state until at most one transition fires. */
abstract class JumpStepper implements Stepper {
    static final int NONE = -1;

    final RunState run;
    final Propensities propensities;
    private final Stoichiometry stoichiometry;
    private int chosen;
    private double end;

    JumpStepper(Ssa engine, Propensities propensities, RunState run) {
        this.run = run;
        this.propensities = propensities;
        this.stoichiometry = engine.stoichiometry;
    }

    @Override
    public void bind(double[] parameters) {
        propensities.bind(parameters);
    }

    /** Ends the plan. */
    final double jumpAt(double time, int transition) {
        chosen = transition;
        end = time;
        return time;
    }

    /** Waiting times have no memory, so a jump that an event forestalls is simply dropped. */
    @Override
    public final void commit(double time, boolean cut) {
        if (chosen != NONE && time == end) {
            stoichiometry.fire(chosen, 1, run);
        }
    }

    @Override
    public final boolean holds() {
        return true;
    }

    @Override
    public final double[] at(double time) {
        return run.slots;
    }
}
