package org.eyam.internal.ode;

/** One step of a method with an error estimate and an interpolant. */
interface EmbeddedMethod {
    /**
     * Tries the step, and returns its error in units of the tolerance, or NaN.
     */
    double attempt(IntegratorStep step);

    /** The size of the fastest decay rate met in the last step, times its length. */
    double stiffness(IntegratorStep step);

    /** The state at a fraction of the last step. */
    void interpolate(IntegratorStep step, double fraction, double[] out);
}
