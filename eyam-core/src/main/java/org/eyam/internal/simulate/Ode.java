package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;

/** The differential equations, integrated adaptively. */
final class Ode implements Engine {
    final Flow.Shape shape;

    Ode(Dynamics dynamics) {
        shape = new Flow.Shape(dynamics.drift());
    }

    @Override
    public Nature nature() {
        return Nature.DETERMINISTIC;
    }

    @Override
    public Stepper stepper(RunState run) {
        Flow flow = new Flow(shape, run);
        return new Stepper() {
            @Override
            public void bind(double[] parameters) {
                flow.bind(parameters);
            }

            @Override
            public void reset() {
                flow.reset();
            }

            @Override
            public void restart() {
                flow.moveTo(run.time, run.slots);
            }

            @Override
            public double plan(double limit) {
                return flow.advance(run.time, limit);
            }

            @Override
            public void commit(double time, boolean cut) {
                run.set(flow.at(time));
                flow.settle(time);
            }

            @Override
            public boolean holds() {
                return false;
            }

            @Override
            public double[] at(double time) {
                return flow.at(time);
            }
        };
    }
}
