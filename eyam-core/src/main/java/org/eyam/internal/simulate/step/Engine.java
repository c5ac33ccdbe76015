package org.eyam.internal.simulate.step;

import org.jspecify.annotations.Nullable;

/** A method, prepared for one model. Immutable, and shared by all threads. */
public interface Engine {
    Stepper stepper(RunState run);

    /** The loop that takes many of its steppers' jumps at once, if it has one. */
    default FusedLoop.@Nullable Factory fuse(FusedLoop.Watched watched) {
        return null;
    }
}
