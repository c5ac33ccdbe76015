package org.eyam.internal.ensemble;

import org.eyam.internal.simulate.Batch;
import org.eyam.internal.simulate.Recording;

/** Gathers runs. What it ends with must not depend on their order, or on how they were divided among collectors. */
public interface Collector<C extends Collector<C>> extends Batch.Sink {
    /** Takes in a finished run, whose arrays it may change but not keep. */
    void accept(Recording run);

    @Override
    default boolean acceptAll(Batch batch) {
        return false;
    }

    void merge(C other);

    /** The most memory that it may come to hold. */
    long mostBytes();
}
