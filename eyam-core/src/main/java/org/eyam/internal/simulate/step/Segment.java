package org.eyam.internal.simulate.step;

/** A piece of a run's trajectory. */
public interface Segment {
    /** Whether the state is the same throughout. */
    boolean holds();

    /** Whether it is noisy at every scale, as a leap is, so that a search for an extremum between samples is meaningless. */
    default boolean rough() {
        return false;
    }

    /** The state at a time within it, before any jump at its end. The array is good until the next call. */
    double[] at(double time);
}
