package org.eyam;

import java.util.List;
import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.Plan;
import org.jspecify.annotations.Nullable;

/** Turns a job's options into the runs that are made at each of its points. */
final class Experiments {
    private Experiments() {}

    /** @param options settled */
    static Experiment measuring(RunOptions options) {
        Scenario scenario = options.model.scenario();
        double[] rows = options.times.resolve(scenario);
        Plan plan = options.plan("measure", List.of(), List.of(), options.parsedMeasures());
        return of(options, plan, new double[] {rows[rows.length - 1]}, null);
    }

    /** @param options settled */
    static Experiment scoring(RunOptions options, Observed observed) {
        return of(options, options.observing(observed), observed.times(), observed);
    }

    private static Experiment of(RunOptions options, Plan plan, double[] times, @Nullable Observed observed) {
        return new Experiment(
                options.ensemble(plan, times), observed, options.times::end, options.model.parsed()::check);
    }
}
