package org.eyam.internal.ensemble;

import java.io.Serializable;
import java.util.function.Function;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;
import org.jspecify.annotations.Nullable;

/** Compares the runs with the deterministic solution and with the data, cell by cell. */
final class ComparisonSummary implements Collector<ComparisonSummary>, Serializable {
    final EnsembleSummary summary;
    final long[] closer;
    final long[] within;
    final StreamingSummary rmse = new StreamingSummary(64);
    private final double[] curve;
    private final @Nullable ObservedData observed;
    private final double tolerance;

    /** Makes one for each thread or task. */
    record Maker(double[] curve, @Nullable ObservedData observed, double tolerance)
            implements Function<Ensemble, ComparisonSummary> {
        @Override
        public ComparisonSummary apply(Ensemble job) {
            return new ComparisonSummary(job, curve, observed, tolerance);
        }
    }

    private ComparisonSummary(Ensemble job, double[] curve, @Nullable ObservedData observed, double tolerance) {
        this.summary = new EnsembleSummary(job, Smoothing.NONE);
        this.curve = curve;
        this.observed = observed;
        this.tolerance = tolerance;
        closer = new long[observed == null ? 0 : observed.values().length];
        within = new long[curve.length];
    }

    @Override
    public void accept(Recording run) {
        summary.accept(run);
        double[] rows = run.rows();
        for (int i = 0; i < rows.length; i++) {
            within[i] += Math.abs(rows[i] - curve[i]) <= tolerance * Math.abs(curve[i]) ? 1 : 0;
        }
        if (observed != null) {
            double[] data = observed.values();
            for (int i = 0; i < data.length; i++) {
                int cell = observed.cells()[i];
                closer[i] += Math.abs(rows[cell] - data[i]) < Math.abs(curve[cell] - data[i]) ? 1 : 0;
            }
            rmse.add(observed.rmse(rows));
        }
    }

    @Override
    public void merge(ComparisonSummary other) {
        summary.merge(other.summary);
        rmse.merge(other.rmse);
        for (int i = 0; i < closer.length; i++) {
            closer[i] += other.closer[i];
        }
        for (int i = 0; i < within.length; i++) {
            within[i] += other.within[i];
        }
    }

    @Override
    public long mostBytes() {
        return summary.mostBytes();
    }
}
