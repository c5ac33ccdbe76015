package org.eyam.internal.ensemble;

import org.eyam.internal.simulate.batch.FinishedRuns;
import org.eyam.internal.simulate.run.Recording;

/** Gathers runs. What it ends with must not depend on their order, or on how they were divided among collectors. */
public interface Collector<C extends Collector<C>> extends FinishedRuns.Sink {
    /** Takes in a finished run, whose arrays it may change but not keep. */
    void accept(Recording run);

    @Override
    default boolean acceptAll(FinishedRuns batch) {
        return false;
    }

    void merge(C other);

    /** The most memory that it may come to hold. */
    long mostBytes();
}
