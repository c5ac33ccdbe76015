package org.eyam.internal.simulate.step;

import org.jspecify.annotations.Nullable;

/**
 * Generates one run's trajectory, a segment at a time; between {@link #plan} and {@link #commit} it is that segment. It is never
 * told the output times, so they cannot change the trajectory.
 */
public interface Stepper extends Segment {
    /** Takes new parameters. */
    void bind(double[] parameters);

    /** Forgets the last run. A {@link #restart} follows. */
    default void reset() {}

    /** Goes on after the state or the rates have been changed from outside. */
    default void restart() {}

    /** Works out the next segment and returns its end, which is at most the next break, {@code limit}. */
    double plan(double limit);

    /**
     * Moves the run's state to a time within the segment. The run then sets its time.
     *
     * @param cut whether an event ends the segment there, which may be before its planned end
     */
    void commit(double time, boolean cut);

    /** The step that is under way at the run's time, if a {@link #restart} there would lose any of it. */
    default @Nullable PartialStep partialStep() {
        return null;
    }

    /** Takes such a step up again, after a {@link #restart}. */
    default void resume(PartialStep step) {}
}
