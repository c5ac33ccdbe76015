package org.eyam.internal.simulate.ode;

import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.simulate.step.FixedSteps;
import org.eyam.internal.simulate.step.RunFailures;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;

/** A deterministic method with a fixed step, given by its state at each fraction of a step. */
abstract class ExplicitStepper implements Stepper {
    final RunState run;
    private final Evaluator equations;
    private final FixedSteps grid;
    private final double[] state;
    private double[] parameters = {};
    private double latest;
    private double end;
    private double length;

    ExplicitStepper(Formulas drift, RunState run) {
        this.run = run;
        this.equations = drift.evaluator();
        this.grid = new FixedSteps(run);
        this.state = new double[run.slots.length];
    }

    /** Works out the slopes of a step. */
    abstract void stages(double h);

    /** The slope that leads from the step's start to a fraction of it, times that fraction. */
    abstract double rise(int slot, double fraction);

    final void slope(double offset, double[] at, double[] out) {
        double time = Math.min(run.time + offset, latest);
        equations.evaluate(time, at, out);
        for (double slope : out) {
            if (!Double.isFinite(slope)) {
                throw RunFailures.stuck(run, parameters, time, at);
            }
        }
    }

    @Override
    public final void bind(double[] values) {
        parameters = values;
        equations.bind(values);
    }

    @Override
    public final void restart() {
        grid.restart();
    }

    @Override
    public final double plan(double limit) {
        end = grid.end(limit);
        length = grid.length(run.time, end);
        latest = Math.nextDown(limit);
        stages(length);
        return end;
    }

    @Override
    public final void commit(double time, boolean cut) {
        run.set(at(time));
    }

    @Override
    public final boolean holds() {
        return false;
    }

    @Override
    public final double[] at(double time) {
        double fraction = time == end ? 1 : (time - run.time) / length;
        for (int i = 0; i < state.length; i++) {
            state[i] = run.slots[i] + length * rise(i, fraction);
            if (Double.isInfinite(state[i]) && Double.isFinite(run.slots[i])) {
                throw RunFailures.stuck(run, parameters, time, state);
            }
        }
        return state;
    }
}
