package org.eyam.internal.ensemble;

import java.io.Serializable;
import java.util.function.Function;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Tally;
import org.jspecify.annotations.Nullable;

/** How runs stand to the deterministic curve and to the data, cell by cell. */
final class Agreement implements Collector<Agreement>, Serializable {
    final Summary summary;
    final long[] closer;
    final long[] within;
    final Tally rmse = new Tally(64);
    private final double[] curve;
    private final @Nullable Observed observed;
    private final double tolerance;

    /** Makes one for each thread or task. */
    record Maker(double[] curve, @Nullable Observed observed, double tolerance)
            implements Function<Ensemble, Agreement> {
        @Override
        public Agreement apply(Ensemble job) {
            return new Agreement(job, curve, observed, tolerance);
        }
    }

    private Agreement(Ensemble job, double[] curve, @Nullable Observed observed, double tolerance) {
        this.summary = new Summary(job, Smoothing.NONE);
        this.curve = curve;
        this.observed = observed;
        this.tolerance = tolerance;
        closer = new long[curve.length];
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
            for (int i = 0; i < rows.length; i++) {
                closer[i] += Math.abs(rows[i] - data[i]) < Math.abs(curve[i] - data[i]) ? 1 : 0;
            }
            rmse.add(observed.rmse(rows));
        }
    }

    @Override
    public void merge(Agreement other) {
        summary.merge(other.summary);
        rmse.merge(other.rmse);
        for (int i = 0; i < closer.length; i++) {
            closer[i] += other.closer[i];
            within[i] += other.within[i];
        }
    }

    @Override
    public long mostBytes() {
        return summary.mostBytes();
    }
}
