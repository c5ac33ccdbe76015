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

/** The classical Runge–Kutta method, of order 4, with its cubic interpolant. */
public final class RungeKutta4 implements Engine {
    public static final MethodDescription METHOD = new MethodDescription(
            "rk4",
            "Runge–Kutta steps",
            Nature.DETERMINISTIC,
            StepRule.INTERPOLATED,
            MarkovChain.NONE,
            RungeKutta4.class);

    /** How far into the step each stage looks, along the slope of the stage before. */
    private static final double[] NODES = {0, 0.5, 0.5, 1};

    public static final int STAGES = NODES.length;

    private final Formulas drift;

    public RungeKutta4(Dynamics dynamics, TimeDependence timeline) {
        drift = Formulas.of(dynamics.drift());
    }

    /** The fraction of the step at which a stage is evaluated. */
    public static double node(int stage) {
        return NODES[stage];
    }

    /** What variable i gains by a fraction of a step of length 1. At the end the weights are 1, 2, 2, 1 over 6. */
    public static double rise(double[][] k, int i, double fraction) {
        double middle = k[1][i] + k[2][i];
        if (fraction == 1) {
            return (k[0][i] + 2 * middle + k[3][i]) / 6;
        }
        double square = middle - 1.5 * k[0][i] - 0.5 * k[3][i];
        double cube = 2.0 / 3 * (k[0][i] - middle + k[3][i]);
        return fraction * (k[0][i] + fraction * (square + fraction * cube));
    }

    @Override
    public Stepper stepper(RunState state) {
        return new ExplicitStepper(drift, state) {
            private final double[][] k = new double[NODES.length][drift.size()];
            private final double[] stage = new double[drift.size()];

            @Override
            void stages(double h) {
                slope(0, run.slots, k[0]);
                for (int s = 1; s < NODES.length; s++) {
                    for (int i = 0; i < stage.length; i++) {
                        stage[i] = run.slots[i] + NODES[s] * h * k[s - 1][i];
                    }
                    slope(NODES[s] * h, stage, k[s]);
                }
            }

            @Override
            double rise(int slot, double fraction) {
                return RungeKutta4.rise(k, slot, fraction);
            }
        };
    }
}
