package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;

/** Euler's method, of order 1. Its path is straight within a step. */
final class Euler implements Engine {
    private final Formulas drift;

    Euler(Dynamics dynamics) {
        drift = Formulas.of(dynamics.drift());
    }

    @Override
    public Nature nature() {
        return Nature.DETERMINISTIC;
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
