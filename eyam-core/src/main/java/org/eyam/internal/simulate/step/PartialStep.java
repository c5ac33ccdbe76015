package org.eyam.internal.simulate.step;

/**
 * A fixed step that has begun, and whose transitions will fire at its end.
 *
 * @param propensities those at its start, which are never changed
 */
public record PartialStep(double start, double end, double[] propensities) {}
