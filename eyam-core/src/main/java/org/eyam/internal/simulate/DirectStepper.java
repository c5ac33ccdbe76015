package org.eyam.internal.simulate;

/** Gillespie's direct method (1977). {@link DirectStep} does the same arithmetic in vector lanes: change both or neither. */
final class DirectStepper extends JumpStepper {
    DirectStepper(Ssa engine, RunState run) {
        super(engine, run);
    }

    @Override
    public double plan(double limit) {
        double wait = run.random.exponential();
        double share = run.random.uniform();
        double total = rates.evaluate(run.time, run.slots);
        double next = run.time + wait / total;
        return next < limit ? jumpAt(next, rates.pick(share * total)) : jumpAt(limit, NONE);
    }
}
