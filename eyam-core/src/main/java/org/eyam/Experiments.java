package org.eyam;

import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Recipe;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Turns a job's options into the runs that are made at each of its points. */
final class Experiments {
    private Experiments() {}

    /** @param options settled */
    static Experiment measuring(RunOptions options) {
        Scenario scenario = options.model.scenario();
        double[] rows = options.times.resolve(scenario);
        return of(options, options.measuring(), new double[] {rows[rows.length - 1]}, null);
    }

    /** @param options settled */
    static Experiment scoring(RunOptions options, Observed observed) {
        return of(options, options.against(observed), observed.times(), observed);
    }

    private static Experiment of(RunOptions options, Recipe recipe, double[] times, @Nullable Observed observed) {
        double[] listed = options.times.listed();
        Experiment.Ending end =
                new Experiment.Ending(listed.length > 0 ? listed[listed.length - 1] : options.times.until());
        return new Experiment(options.ensemble(recipe, times), observed, end, options.model.parsed()::check);
    }
}
