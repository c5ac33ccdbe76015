package org.eyam.internal.fit.optimise;

import org.jspecify.annotations.Nullable;

/** Hears of each step of the descents that make up one search, and may remember them so that a stopped search can go on. */
public interface SearchLog {
    SearchLog NONE = (state, value) -> {};

    /** Begins the next descent, and returns the last state that it had reached before, if there is one. */
    default double @Nullable [] nextDescent() {
        return null;
    }

    /** @param state all that the descent needs in order to go on from here */
    void reached(double[] state, double value);
}
