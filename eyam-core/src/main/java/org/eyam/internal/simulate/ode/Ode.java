package org.eyam.internal.simulate.ode;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;

/** The differential equations, integrated adaptively. */
public final class Ode implements Engine {
    public static final MethodDescription METHOD = new MethodDescription(
            "ode", "Differential equations (ODE)", Nature.DETERMINISTIC, StepRule.NONE, MarkovChain.NONE, Ode.class);

    public final OdeFlow.Shape shape;

    public Ode(Dynamics dynamics, TimeDependence timeline) {
        shape = new OdeFlow.Shape(dynamics.drift());
    }

    @Override
    public Stepper stepper(RunState run) {
        OdeFlow flow = new OdeFlow(shape, run);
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
