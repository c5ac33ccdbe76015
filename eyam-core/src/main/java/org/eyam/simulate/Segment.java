package org.eyam.simulate;

/** A stretch of a run's path. */
interface Segment {
    /** Whether the state is the same throughout. */
    boolean holds();

    /** The state at a time within it, before any jump at its end. The array is good until the next call. */
    double[] at(double time);
}
