package org.eyam.internal.analyze.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.ensemble.Collector;
import org.eyam.internal.ensemble.Remarks;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Tally;
import org.jspecify.annotations.Nullable;

/** Some of the runs at one point, or why they failed. */
final class PointRuns implements Collector<PointRuns>, Serializable {
    /** Only means and spreads are wanted, and those are exact at any capacity. */
    private static final int CAPACITY = 64;

    private final transient Experiment experiment;
    private final Tally[] tallies;
    private final Remarks remarks = new Remarks();
    private @Nullable RuntimeException failure;
    private long failedFrom = Long.MAX_VALUE;

    PointRuns(Experiment experiment) {
        this.experiment = experiment;
        tallies = new Tally[experiment.measures().size()];
        Arrays.setAll(tallies, k -> new Tally(CAPACITY));
    }

    @Override
    public void accept(Recording run) {
        remarks.accept(run);
        for (int k = 0; k < tallies.length; k++) {
            tallies[k].add(experiment.value(run, k));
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
        remarks.merge(other.remarks);
        for (int k = 0; k < tallies.length; k++) {
            tallies[k].merge(other.tallies[k]);
        }
    }

    @Override
    public long mostBytes() {
        return 4096L * tallies.length;
    }

    /** Once all of the point's runs are here. */
    void addTo(Outcomes outcomes, int point, List<String> measures) {
        if (failure != null) {
            outcomes.troubles.failed(point, failure);
            return;
        }
        for (int k = 0; k < tallies.length; k++) {
            outcomes.set(point, k, tallies[k]);
            if (tallies[k].undefined() > 0) {
                outcomes.troubles.add(
                        "`" + measures.get(k) + "` has no value in some runs",
                        point,
                        "the summary is of the other runs");
            }
        }
        remarks.warnings().stream().limit(1).forEach(text -> outcomes.troubles.add("a warning", point, text));
    }
}
