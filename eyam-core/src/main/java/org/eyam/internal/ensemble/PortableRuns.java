package org.eyam.internal.ensemble;

import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.report.Progress;

/** An {@link Ensemble} in a form that can be serialised for a cluster. */
public record PortableRuns(
        PortableScenario scenario,
        OutputRequest request,
        MethodSettings settings,
        double[] times,
        long seed,
        long first) {
    /** The runs from one of them, counted from 0, up to another. */
    public Ensemble open(long from, long to, int threads) {
        ParsedModel model = scenario.model().open();
        return new Ensemble(
                request.plan(model),
                settings,
                scenario.in(model),
                times,
                seed,
                first + from,
                to - from,
                threads,
                Progress.NONE);
    }
}
