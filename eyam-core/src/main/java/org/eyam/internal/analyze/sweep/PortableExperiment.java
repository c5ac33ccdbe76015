package org.eyam.internal.analyze.sweep;

import org.eyam.internal.ensemble.PortableRuns;
import org.eyam.internal.observe.ObservedData;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Experiment} that can be sent to a cluster.
 *
 * @param count how many runs there are at each point
 */
record PortableExperiment(
        PortableRuns runs, long count, @Nullable ObservedData observed, Experiment.Ending end) {
    Experiment open(int threads) {
        return new Experiment(
                runs.open(0, count, threads),
                observed,
                end,
                runs.scenario().model().open()::check);
    }
}
