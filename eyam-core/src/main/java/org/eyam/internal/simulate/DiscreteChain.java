package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * A chain in discrete time: counts hold through a step and jump at its end, by the rates at its start. Continuous states
 * flow meanwhile.
 */
abstract class DiscreteChain implements Engine {
    final Jumps jumps;
    final Formulas guardedRates;
    private final Flow.@Nullable Shape shape;

    /** Makes the jump at the end of a step, for one thread. */
    interface Draw {
        /** The rates, with their total, are those at the start of the step, whose length is h. */
        void jump(double total, double h);

        /** Hears the state at the start of each step. */
        default void begin() {}

        default void bind(double[] parameters) {}
    }

    DiscreteChain(Dynamics dynamics) {
        jumps = new Jumps(dynamics);
        guardedRates = Formulas.of(dynamics.rates(true));
        shape = dynamics.continuous().isEmpty() ? null : new Flow.Shape(dynamics.flows());
    }

    abstract Draw draw(RunState run, Rates rates);

    @Override
    public final Nature nature() {
        return Nature.COUNTS;
    }

    @Override
    public final Stepper stepper(RunState run) {
        return new Steps(run);
    }

    private final class Steps implements Stepper {
        private final RunState run;
        private final Rates rates;
        private final Draw draw;
        private final Grid grid;
        private final @Nullable Flow flow;
        private double stepStart;
        private double stepEnd;
        private double total;

        Steps(RunState run) {
            this.run = run;
            this.rates = new Rates(guardedRates, run);
            this.draw = draw(run, rates);
            this.grid = new Grid(run);
            this.flow = shape == null ? null : new Flow(shape, run);
        }

        @Override
        public void bind(double[] parameters) {
            rates.evaluator.bind(parameters);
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
                total = rates.evaluate(run.time, run.slots);
                draw.begin();
                if (flow != null) {
                    flow.moveTo(run.time, run.slots);
                }
            }
            return flow == null ? stepEnd : flow.advance(run.time, stepEnd);
        }

        @Override
        public void commit(double time, boolean cut) {
            if (flow != null) {
                run.set(flow.at(time));
                flow.settle(time);
            }
            if ((cut || time == stepEnd) && total > 0) {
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
