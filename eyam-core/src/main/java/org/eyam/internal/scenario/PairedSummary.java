package org.eyam.internal.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;

/** The summary of each scenario's runs, and of each measure's difference from the baseline, run by run. */
final class PairedSummary implements Serializable {
    private static final long serialVersionUID = 1;

    final EnsembleSummary[] scenarios;

    /** By scenario after the baseline, and then by measure. */
    final StreamingSummary[] differences;

    /** In how many runs each difference is below zero. */
    final long[] lower;

    PairedSummary(List<Ensemble> ensembles, Smoothing smoothing) {
        scenarios = ensembles.stream()
                .map(one -> new EnsembleSummary(one, smoothing))
                .toArray(EnsembleSummary[]::new);
        differences = new StreamingSummary
                [(scenarios.length - 1) * ensembles.get(0).plan().measures().size()];
        Arrays.setAll(differences, k -> new StreamingSummary(StreamingSummary.capacityFor(differences.length)));
        lower = new long[differences.length];
    }

    /** Takes a run of one scenario, with the measures of the baseline's run of the same number. */
    void accept(int scenario, Recording run, double[] baseline) {
        scenarios[scenario].accept(run);
        for (int m = 0; m < baseline.length && scenario > 0; m++) {
            double difference = run.measures()[m] - baseline[m];
            differences[(scenario - 1) * baseline.length + m].add(difference);
            lower[(scenario - 1) * baseline.length + m] += difference < 0 ? 1 : 0;
        }
    }

    PairedSummary merge(PairedSummary other) {
        for (int s = 0; s < scenarios.length; s++) {
            scenarios[s].merge(other.scenarios[s]);
        }
        for (int k = 0; k < differences.length; k++) {
            differences[k].merge(other.differences[k]);
            lower[k] += other.lower[k];
        }
        return this;
    }
}
