package org.eyam.internal.simulate.binomial;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.simulate.ode.OdeFlow;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.FixedSteps;
import org.eyam.internal.simulate.step.PartialStep;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * A chain in discrete time: counts hold through a step and jump at its end, by the rates at its start. Continuous states
 * flow meanwhile.
 */
public abstract class DiscreteTimeEngine implements Engine {
    public final Stoichiometry stoichiometry;

    private final OdeFlow.@Nullable Shape shape;

    /** Makes the jump at the end of a step, for one thread. */
    interface Draw {
        /** The rates, with their total, are those at the start of the step, whose length is h. */
        void jump(double total, double h);

        default void bind(double[] parameters) {}
    }

    DiscreteTimeEngine(Dynamics dynamics) {
        stoichiometry = new Stoichiometry(dynamics);

        shape = dynamics.continuous().isEmpty() ? null : new OdeFlow.Shape(dynamics.flows());
    }

    /** The rates that its draws need. */
    abstract Propensities propensities(RunState run);

    abstract Draw draw(RunState run, Propensities propensities);

    @Override
    public final Stepper stepper(RunState run) {
        return new Steps(run);
    }

    private final class Steps implements Stepper {
        private final RunState run;
        private final Propensities propensities;
        private final Draw draw;
        private final FixedSteps grid;
        private final @Nullable OdeFlow flow;
        private double stepStart;
        private double stepEnd;
        private double total;

        Steps(RunState run) {
            this.run = run;
            this.propensities = propensities(run);
            this.draw = draw(run, propensities);
            this.grid = new FixedSteps(run);
            this.flow = shape == null ? null : new OdeFlow(shape, run);
        }

        @Override
        public void bind(double[] parameters) {
            propensities.bind(parameters);
            draw.bind(parameters);
            if (flow != null) {
                flow.bind(parameters);
            }
        }

        @Override
        public void reset() {
            if (flow != null) {
                flow.reset();
            }
        }

        @Override
        public void restart() {
            grid.restart();
            stepEnd = run.time;
        }

        @Override
        public double plan(double limit) {
            if (run.time >= stepEnd) {
                stepStart = run.time;
                stepEnd = grid.end(limit);
                total = propensities.evaluate(run.time, run.slots);

                if (flow != null) {
                    flow.moveTo(run.time, run.slots);
                }
            }
            // New parameters can move a break into a step that was resumed.
            stepEnd = stepEnd < limit ? stepEnd : limit;
            return flow == null ? stepEnd : flow.advance(run.time, stepEnd);
        }

        @Override
        public @Nullable PartialStep partialStep() {
            boolean within = stepStart < run.time && run.time < stepEnd;
            return within ? new PartialStep(stepStart, stepEnd, propensities.values.clone()) : null;
        }

        @Override
        public void resume(PartialStep step) {
            stepStart = step.start();
            stepEnd = step.end();
            total = propensities.restore(step.propensities());
            if (flow != null) {
                flow.moveTo(run.time, run.slots);
            }
        }

        @Override
        public void commit(double time, boolean cut) {
            if (flow != null) {
                run.set(flow.at(time));
                flow.settle(time);
            }
            if (cut || time == stepEnd) {
                draw.jump(total, grid.length(stepStart, time));
            }
        }

        @Override
        public boolean holds() {
            return flow == null;
        }

        @Override
        public double[] at(double time) {
            return flow == null ? run.slots : flow.at(time);
        }
    }
}
