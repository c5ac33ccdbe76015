package org.eyam.internal.analyze.sweep;

import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.PortableRuns;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Experiment}, ready to travel.
 *
 * @param count how many runs there are at each point
 */
record PortableExperiment(
        PortableRuns runs, long count, @Nullable Observed observed, Experiment.Ending end) {
    Experiment open(int threads) {
        return new Experiment(
                runs.open(0, count, threads),
                observed,
                end,
                runs.scenario().model().open()::check);
    }
}
