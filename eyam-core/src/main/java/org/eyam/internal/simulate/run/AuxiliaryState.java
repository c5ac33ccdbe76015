package org.eyam.internal.simulate.run;

import org.eyam.internal.simulate.delay.Delays;
import org.eyam.internal.simulate.events.EventExecutor;
import org.eyam.internal.simulate.step.PartialStep;
import org.jspecify.annotations.Nullable;

/**
 * The part of a paused run's state that is not in its slots. It is immutable, so copies of a run share it. A run that
 * has none of these things has null in its place.
 *
 * @param stopped whether a {@code stop when} has ended the run
 * @param step the fixed step that the run was paused within
 * @param delays the members of its fixed stays and the history of its lags
 */
public record AuxiliaryState(
        boolean stopped,
        EventExecutor.@Nullable Snapshot events,
        @Nullable PartialStep step,
        Delays.@Nullable Snapshot delays) {
    public static final AuxiliaryState STOPPED = new AuxiliaryState(true, null, null, null);
}
