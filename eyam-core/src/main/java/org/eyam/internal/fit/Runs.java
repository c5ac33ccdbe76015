package org.eyam.internal.fit;

import org.eyam.internal.ensemble.Collector;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.ensemble.Summary;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Times;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Tally;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The errors of a stochastic model's runs against data, and their summary if that is asked for. */
final class Runs implements Collector<Runs> {
    private static final long MOST = 10_000;
    private static final long LEAST = 200;

    /** Events or steps in all the runs together, by default. */
    private static final double WORK = 3e6;

    private static final int PILOTS = 8;

    final Tally sse = new Tally(2);
    final Tally rmse = new Tally(2);
    final @Nullable Summary summary;
    private final Observed observed;

    private Runs(Ensemble runs, Observed observed, boolean summarised) {
        this.observed = observed;
        summary = summarised ? new Summary(runs, Smoothing.NONE) : null;
    }

    static Runs of(Job job, Scenario scenario, long count, boolean summarised) {
        Ensemble runs = ensemble(job, scenario, count);
        return runs.collect(() -> new Runs(runs, job.evidence().observed(), summarised));
    }

    private static Ensemble ensemble(Job job, Scenario scenario, long count) {
        return new Ensemble(
                job.centres(),
                job.subject().tuning(),
                scenario,
                job.evidence().times(),
                job.seed(),
                job.firstRun(),
                count,
                job.threads(),
                Progress.NONE);
    }

    /** The user's number of runs, or else 10,000, or fewer where runs are long. */
    static long count(Job job, Scenario scenario) {
        if (job.runs() > 0) {
            return job.runs();
        }
        Recording pilot = ensemble(job, scenario, 1).recording();
        double events = 1;
        for (int k = 0; k < PILOTS; k++) {
            events = Math.max(events, (double)
                    pilot.record(job.seed(), job.firstRun() + k).run().events());
        }
        return Math.max(LEAST, Math.min(MOST, (long) Times.roundDown(WORK / events)));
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
    public void merge(Runs other) {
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
