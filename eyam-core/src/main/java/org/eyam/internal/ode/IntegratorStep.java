package org.eyam.internal.ode;

import org.eyam.internal.compile.Evaluator;

/** The step that an {@link Integrator} is taking, which its schemes read and fill in. */
final class IntegratorStep {
    final Evaluator equations;
    final AbsoluteTolerances tolerances;
    final ErrorScale scale;
    final double[] start;
    final double[] startSlope;
    final double[] end;
    final double[] endSlope;
    double time;
    double length;
    /** The last time before the next break, past which the equations are on another branch. */
    double latest;

    IntegratorStep(OdeSystem equations, Tolerance tolerance) {
        int size = equations.slopes().size();
        this.equations = equations.formulas().evaluator();
        this.tolerances = new AbsoluteTolerances(equations, tolerance, this.equations);
        this.scale = new ErrorScale(equations, tolerance, tolerances);
        start = new double[size];
        startSlope = new double[size];
        end = new double[size];
        endSlope = new double[size];
    }

    void slope(double fraction, double[] state, double[] out) {
        double at = time + fraction * length;
        at = at < latest ? at : latest;
        equations.evaluate(at, state, out);
        if (!tolerances.dormant.isEmpty() && tolerances.awaken(at, latest, state, out)) {
            scale.update(start);
        }
    }
}
