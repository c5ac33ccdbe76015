package org.eyam.internal.ensemble;

import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.simulate.Tuning;
import org.eyam.report.Progress;

/** An {@link Ensemble}, ready to travel. */
public record PortableRuns(
        PortableScenario scenario, Recipe recipe, Tuning tuning, double[] times, long seed, long first) {
    /** The runs from one of them, counted from 0, up to another. */
    public Ensemble open(long from, long to, int threads) {
        ParsedModel model = scenario.model().open();
        return new Ensemble(
                recipe.plan(model),
                tuning,
                scenario.in(model),
                times,
                seed,
                first + from,
                to - from,
                threads,
                Progress.NONE);
    }
}
