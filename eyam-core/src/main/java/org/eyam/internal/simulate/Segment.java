package org.eyam.internal.simulate;

/** A stretch of a run's path. */
interface Segment {
    /** Whether the state is the same throughout. */
    boolean holds();

    /** Whether it is noise all the way down, so that searching between a few samples finds nothing that can be trusted. */
    default boolean rough() {
        return false;
    }

    /** The state at a time within it, before any jump at its end. The array is good until the next call. */
    double[] at(double time);
}
