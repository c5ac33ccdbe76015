package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.fit.optimise.NelderMead;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.score.RunErrors;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.summary.StreamingSummary;
import org.jspecify.annotations.Nullable;

/**
 * Least squares for a stochastic model: the point where its runs have the least mean error, by Nelder-Mead on common
 * random numbers.
 */
public final class StochasticLeastSquares implements Estimate {
    private final Unknowns unknowns;
    private final SearchResult best;

    public StochasticLeastSquares(FitContext context, long runs) {
        unknowns = context.unknowns;
        Objective error = context.memoised(() -> context.guarded(scenario -> {
                    StreamingSummary rmse = RunErrors.of(context.job, scenario, runs, false).rmse;
                    return rmse.undefined() > 0 ? Double.NaN : rmse.mean();
                }))
                .get();
        List<double[]> found = new ArrayList<>();
        for (double[] start : Multistart.stochasticStarts(context)) {
            found.add(search(error, start, 0.3, 0.03).packed());
        }
        List<SearchResult> minima = Multistart.sortedResults(found);
        if (minima.isEmpty()) {
            throw context.noFeasiblePoint(null);
        }
        // Noise can make a simplex shrink too soon, so a fresh one follows.
        best = search(error, search(error, minima.get(0).z(), 0.15, 0.005).z(), 0.05, 0.002);
    }

    private SearchResult search(Objective error, double[] start, double first, double last) {
        boolean[] all = new boolean[start.length];
        Arrays.fill(all, true);
        return NelderMead.minimise(error, unknowns.bounds, all, start, first, last);
    }

    @Override
    public double[] values() {
        return unknowns.natural(best.z());
    }

    @Override
    public boolean converged() {
        return best.converged();
    }

    @Override
    public void addTo(ReportBuilder report) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < unknowns.size(); i++) {
            double z = best.z()[i];
            rows.add(ReportTables.row(
                    unknowns.names.get(i), unknowns.natural(i, z), Double.NaN, Double.NaN, Double.NaN));
            double nearest = z - unknowns.bounds.lower()[i] < 0.005
                    ? unknowns.bounds.lower()[i]
                    : unknowns.bounds.upper()[i];
            String bound = Math.abs(z - nearest) < 0.005 ? IdentifiabilityWarnings.onBound(unknowns, i, nearest) : null;
            bound = unknowns.isHeldPositive(i, z) ? IdentifiabilityWarnings.keptPositive(unknowns, i) : bound;
            if (bound != null) {
                report.warning(bound);
            }
        }
        report.table(ReportTables.of("estimates", COLUMNS, rows))
                .value("algorithm", "Nelder-Mead on shared random numbers")
                .value("intervals", "none");
    }

    @Override
    public List<Figure> figures() {
        return List.of();
    }

    @Override
    public List<double[]> sample(int count, Consumer<String> warn) {
        warn.accept(
                "the mean error of runs gives no confidence intervals, so what is derived takes the estimates as certain, and its"
                        + " runs do not follow the data; --by likelihood does both");
        return Collections.nCopies(count, best.z());
    }
}
