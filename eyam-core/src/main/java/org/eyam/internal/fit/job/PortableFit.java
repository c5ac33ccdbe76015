package org.eyam.internal.fit.job;

import java.util.List;
import org.eyam.internal.ensemble.OutputRequest;
import org.eyam.internal.ensemble.PortableScenario;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.report.Progress;

/**
 * A {@link FitJob} in a form that can be serialised for a cluster.
 *
 * @param data without its observations, which the model gives by these names
 */
public record PortableFit(
        PortableScenario scenario,
        MethodSettings settings,
        ObservedData data,
        List<String> columns,
        String source,
        long runs,
        long firstRun,
        long seed,
        FitJob.Wanted wanted,
        int particles) {
    public static PortableFit of(ParsedModel model, FitJob job) {
        ObservedData observed = job.observations().observed();
        return new PortableFit(
                PortableScenario.of(model, job.scenario()),
                job.problem().settings(),
                observed.with(List.of()),
                observed.names(),
                job.observations().source(),
                job.runs(),
                job.firstRun(),
                job.seed(),
                job.wanted(),
                job.particles());
    }

    public FitJob open(int threads) {
        ParsedModel model = scenario.model().open();
        ObservedData observed = data.with(ObservedData.observations(model.model(), columns::contains))
                .over(data.windows());
        Observations observations = new Observations(observed, source, settings.tolerance());
        return new FitJob(
                new FitProblem(FitProblem.plan(model, settings.method(), observations), settings, observations),
                scenario.in(model),
                OutputRequest.predicting(settings.method(), observed).plan(model),
                runs,
                firstRun,
                seed,
                threads,
                Progress.NONE,
                wanted,
                particles);
    }
}
