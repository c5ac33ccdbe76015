package org.eyam.internal.fit.score;

import org.eyam.internal.ensemble.Collector;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The errors of a stochastic model's runs against data, and their summary if that is asked for. */
public final class RunErrors implements Collector<RunErrors> {
    private static final long MOST = 10_000;
    private static final long LEAST = 100;

    /** Events or steps in all the runs together, by default. */
    private static final double WORK = 3e6;

    /** A fixed step costs about as much as so many events. */
    private static final double EVENTS_IN_A_STEP = 5;

    private static final int PILOTS = 8;

    final StreamingSummary sse = new StreamingSummary(2);
    public final StreamingSummary rmse = new StreamingSummary(2);
    final @Nullable EnsembleSummary summary;
    private final ObservedData observed;

    private RunErrors(Ensemble runs, ObservedData observed, boolean summarised) {
        this.observed = observed;
        summary = summarised ? new EnsembleSummary(runs, Smoothing.NONE) : null;
    }

    public static RunErrors of(FitJob job, Scenario scenario, long count, boolean summarised) {
        Ensemble runs = ensemble(job, scenario, count);
        return runs.collect(() -> new RunErrors(runs, job.observations().observed(), summarised));
    }

    private static Ensemble ensemble(FitJob job, Scenario scenario, long count) {
        return new Ensemble(
                job.centres(),
                job.problem().settings(),
                scenario,
                job.observations().times(),
                job.seed(),
                job.firstRun(),
                count,
                job.threads(),
                Progress.NONE);
    }

    /** The user's number of runs, or else 10,000, or fewer where runs are long. */
    public static long count(FitJob job, Scenario scenario) {
        if (job.runs() > 0) {
            return job.runs();
        }
        MethodSettings settings = job.problem().settings();
        double events = settings.fixedStep()
                ? EVENTS_IN_A_STEP * Math.max(1, (job.observations().lastTime() - scenario.startTime()) / settings.dt())
                : mostEvents(job, scenario);
        return Math.max(LEAST, Math.min(MOST, (long) TimeGrid.roundDown(WORK / events)));
    }

    private static double mostEvents(FitJob job, Scenario scenario) {
        Recording pilot = ensemble(job, scenario, 1).recording();
        double events = 1;
        for (int k = 0; k < PILOTS; k++) {
            events = Math.max(events, (double)
                    pilot.record(job.seed(), job.firstRun() + k).run().events());
        }
        return events;
    }

    @Override
    public void accept(Recording run) {
        sse.add(observed.sse(run.rows()));
        rmse.add(observed.rmse(run.rows()));
        if (summary != null) {
            summary.accept(run);
        }
    }

    @Override
    public void merge(RunErrors other) {
        sse.merge(other.sse);
        rmse.merge(other.rmse);
        if (summary != null && other.summary != null) {
            summary.merge(other.summary);
        }
    }

    @Override
    public long mostBytes() {
        return summary == null ? 0 : summary.mostBytes();
    }
}
