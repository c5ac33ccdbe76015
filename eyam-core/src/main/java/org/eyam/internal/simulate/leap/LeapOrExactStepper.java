package org.eyam.internal.simulate.leap;

import org.eyam.internal.simulate.ssa.Ssa;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;

/**
 * Leaps while that repays its cost, and otherwise takes a stretch of exact jumps. A leap works out every rate of the model
 * several times, and any transition that fires singly ends it, so in a large model with small counts here and there, exact
 * jumps are far quicker.
 */
final class LeapOrExactStepper implements Stepper {
    /** For each transition of the model, a leap costs about as much as so many exact jumps. */
    private static final double JUMPS_FOR_A_LEAP = 2;

    /** A stretch has so many jumps for each transition, which makes the cost of the choice small. */
    private static final long JUMPS_IN_A_STRETCH = 40;

    private final LeapStepper leaps;
    private final Stepper exact;
    private final RunState run;
    private final long stretch;
    private Stepper current;

    /** The run's count of events at which the exact jumps end. */
    private long stretchEnd;

    LeapOrExactStepper(LeapEngine engine, Ssa exactEngine, RunState run) {
        this.run = run;
        leaps = new LeapStepper(engine, run, JUMPS_FOR_A_LEAP * engine.stoichiometry.count());
        exact = exactEngine.stepper(run);
        stretch = JUMPS_IN_A_STRETCH * engine.stoichiometry.count();
        current = leaps;
    }

    /** The loop of the exact method, for the stretches in which that has the run. */
    static FusedLoop.Factory fuse(FusedLoop.Factory exactLoops) {
        return (stepper, run, conditions, measures) -> {
            LeapOrExactStepper both = (LeapOrExactStepper) stepper;
            FusedLoop loop = exactLoops.create(both.exact, run, conditions, measures);
            return new FusedLoop() {
                @Override
                public void bind(double[] parameters) {
                    loop.bind(parameters);
                }

                @Override
                public double advance(double until, long most, boolean changed) {
                    long left = both.current == both.exact ? both.stretchEnd - run.events : 0;
                    return left > 0 ? loop.advance(until, Math.min(most, left), changed) : Double.NaN;
                }
            };
        };
    }

    @Override
    public void bind(double[] parameters) {
        leaps.bind(parameters);
        exact.bind(parameters);
    }

    @Override
    public void reset() {
        leaps.reset();
        exact.reset();
        current = leaps;
    }

    @Override
    public void restart() {
        current.restart();
    }

    @Override
    public double plan(double limit) {
        if (current == exact) {
            if (run.events < stretchEnd) {
                return exact.plan(limit);
            }
            leaps.restart();
        }
        double end = leaps.plan(limit);
        if (!Double.isNaN(end)) {
            current = leaps;
            return end;
        }
        current = exact;
        stretchEnd = run.events + stretch;
        exact.restart();
        return exact.plan(limit);
    }

    @Override
    public void commit(double time, boolean cut) {
        current.commit(time, cut);
    }

    @Override
    public boolean holds() {
        return current.holds();
    }

    @Override
    public boolean rough() {
        return current.rough();
    }

    @Override
    public double[] at(double time) {
        return current.at(time);
    }
}
