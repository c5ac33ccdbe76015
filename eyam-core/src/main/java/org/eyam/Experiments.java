package org.eyam;

import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.ensemble.OutputRequest;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.observe.ObservedData;
import org.jspecify.annotations.Nullable;

/** Turns a job's options into the runs that are made at each of its points. */
final class Experiments {
    private Experiments() {}

    /** @param options settled */
    static Experiment measuring(RunOptions options, @Nullable Forcing forcing) {
        Scenario scenario = options.model.scenario();
        double[] rows = options.times.resolve(scenario);
        return of(options, options.measuredOutput(forcing), new double[] {rows[rows.length - 1]}, null);
    }

    /** @param options settled */
    static Experiment scoring(RunOptions options, ObservedData observed) {
        return of(options, options.observedOutput(observed), observed.times(), observed);
    }

    private static Experiment of(
            RunOptions options, OutputRequest request, double[] times, @Nullable ObservedData observed) {
        double[] listed = options.times.listed();
        Experiment.Ending end =
                new Experiment.Ending(listed.length > 0 ? listed[listed.length - 1] : options.times.until());
        return new Experiment(options.ensemble(request.paired(), times), observed, end, options.model.parsed()::check);
    }
}
