package org.eyam.internal.ode;

import org.eyam.internal.kernel.Evaluator;

/** The step that an {@link Integrator} is taking, which its schemes read and fill in. */
final class Step {
    final Evaluator equations;
    final ErrorScale scale;
    final double[] start;
    final double[] startSlope;
    final double[] end;
    final double[] endSlope;
    double time;
    double length;
    /** The last time before the next break, past which the equations are on another branch. */
    double latest;

    Step(Equations equations, Tolerance tolerance) {
        int size = equations.slopes().size();
        this.equations = equations.formulas().evaluator();
        this.scale = new ErrorScale(tolerance, equations.proportional, size);
        start = new double[size];
        startSlope = new double[size];
        end = new double[size];
        endSlope = new double[size];
    }

    void slope(double fraction, double[] state, double[] out) {
        double at = time + fraction * length;
        equations.evaluate(at < latest ? at : latest, state, out);
    }
}
