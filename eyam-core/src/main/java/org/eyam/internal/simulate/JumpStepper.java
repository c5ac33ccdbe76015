package org.eyam.internal.simulate;

/** A stepper whose segments hold the state until at most one transition fires. */
abstract class JumpStepper implements Stepper {
    static final int NONE = -1;

    final RunState run;
    final Rates rates;
    private final Jumps jumps;
    private int chosen;
    private double end;

    JumpStepper(Ssa engine, RunState run) {
        this.run = run;
        this.rates = new Rates(engine.rates, run);
        this.jumps = engine.jumps;
    }

    @Override
    public void bind(double[] parameters) {
        rates.evaluator.bind(parameters);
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
            jumps.fire(chosen, 1, run);
            fired(chosen, time);
        }
    }

    void fired(int transition, double time) {}

    @Override
    public final boolean holds() {
        return true;
    }

    @Override
    public final double[] at(double time) {
        return run.slots;
    }
}
