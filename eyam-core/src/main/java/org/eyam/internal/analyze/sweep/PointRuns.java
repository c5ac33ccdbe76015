package org.eyam.internal.analyze.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.ensemble.Collector;
import org.eyam.internal.ensemble.RunWarnings;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;
import org.jspecify.annotations.Nullable;

/** Some of the runs at one point, or why they failed. */
final class PointRuns implements Collector<PointRuns>, Serializable {
    /** Only means and spreads are wanted, and those are exact at any capacity. */
    private static final int CAPACITY = 64;

    private final transient Experiment experiment;
    private final StreamingSummary[] summaries;
    private final RunWarnings runWarnings = new RunWarnings();
    private @Nullable RuntimeException failure;
    private long failedFrom = Long.MAX_VALUE;

    PointRuns(Experiment experiment) {
        this.experiment = experiment;
        summaries = new StreamingSummary[experiment.measures().size()];
        Arrays.setAll(summaries, k -> new StreamingSummary(CAPACITY));
    }

    @Override
    public void accept(Recording run) {
        runWarnings.accept(run);
        for (int k = 0; k < summaries.length; k++) {
            summaries[k].add(experiment.value(run, k));
        }
    }

    /** Keeps the failure of the block that starts with the lowest run. */
    void failed(long from, @Nullable RuntimeException why) {
        if (from < failedFrom) {
            failedFrom = from;
            failure = why;
        }
    }

    @Override
    public void merge(PointRuns other) {
        failed(other.failedFrom, other.failure);
        runWarnings.merge(other.runWarnings);
        for (int k = 0; k < summaries.length; k++) {
            summaries[k].merge(other.summaries[k]);
        }
    }

    @Override
    public long mostBytes() {
        return 4096L * summaries.length;
    }

    /** Once all of the point's runs are here. */
    void addTo(PointSummaries outcomes, int point, List<String> measures) {
        if (failure != null) {
            outcomes.failures.failed(point, failure);
            return;
        }
        for (int k = 0; k < summaries.length; k++) {
            outcomes.set(point, k, summaries[k]);
            if (summaries[k].undefined() > 0) {
                outcomes.failures.add(
                        "`" + measures.get(k) + "` has no value in some runs",
                        point,
                        "the summary is of the other runs");
            }
        }
        runWarnings.warnings().stream().limit(1).forEach(text -> outcomes.failures.add("a warning", point, text));
    }
}
