package org.eyam.internal.simulate.ode;

import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;

/** Euler's method, of order 1. Its path is straight within a step. */
public final class Euler implements Engine {
    public static final MethodDescription METHOD = new MethodDescription(
            "euler", "Euler steps", Nature.DETERMINISTIC, StepRule.STRAIGHT, MarkovChain.NONE, Euler.class);

    private final Formulas drift;

    public Euler(Dynamics dynamics, TimeDependence timeline) {
        drift = Formulas.of(dynamics.drift());
    }

    @Override
    public Stepper stepper(RunState state) {
        return new ExplicitStepper(drift, state) {
            private final double[] k = new double[drift.size()];

            @Override
            void stages(double h) {
                slope(0, run.slots, k);
            }

            @Override
            double rise(int slot, double fraction) {
                return fraction * k[slot];
            }
        };
    }
}
