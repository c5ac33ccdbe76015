package org.eyam.internal.simulate.ssa;

import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;

/** Gillespie's direct method (1977), one step at a time. {@link DirectStep} does the same arithmetic: change both or neither. */
final class DirectStepper extends JumpStepper {
    DirectStepper(Ssa engine, FactoredRates rates, RunState run) {
        super(engine, new Propensities(rates.formulas, engine::rates, run), run);
    }

    @Override
    public double plan(double limit) {
        long step = run.random.nextStep();
        double total = propensities.evaluate(run.time, run.slots);
        double next = run.time + RandomStream.waitingTime(step) / total;
        return next < limit ? jumpAt(next, propensities.pick(RandomStream.choice(step) * total)) : jumpAt(limit, NONE);
    }
}
