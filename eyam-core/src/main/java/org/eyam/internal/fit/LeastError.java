package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Point;
import org.eyam.internal.fit.search.Simplex;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.summary.Tally;
import org.jspecify.annotations.Nullable;

/** The point where a stochastic model's runs have the least mean error. Every point is judged on the same random numbers. */
final class LeastError implements Estimate {
    private final Unknowns unknowns;
    private final Point best;

    LeastError(Fitting fitting, long runs) {
        unknowns = fitting.unknowns;
        Objective error = fitting.remembered(() -> fitting.guarded(scenario -> {
                    Tally rmse = Runs.of(fitting.job, scenario, runs, false).rmse;
                    return rmse.undefined() > 0 ? Double.NaN : rmse.mean();
                }))
                .get();
        List<double[]> found = new ArrayList<>();
        for (double[] start : Starts.ofChain(fitting)) {
            found.add(search(error, start, 0.3, 0.03).packed());
        }
        List<Point> minima = Starts.found(found);
        if (minima.isEmpty()) {
            throw fitting.hopeless(null);
        }
        // Noise can make a simplex shrink too soon, so a fresh one follows.
        best = search(error, search(error, minima.get(0).z(), 0.15, 0.005).z(), 0.05, 0.002);
    }

    private Point search(Objective error, double[] start, double first, double last) {
        boolean[] all = new boolean[start.length];
        Arrays.fill(all, true);
        return Simplex.minimise(error, unknowns.box, all, start, first, last);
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
            rows.add(Tables.row(unknowns.names.get(i), unknowns.natural(i, z), Double.NaN, Double.NaN, Double.NaN));
            double nearest = z - unknowns.box.lower()[i] < 0.005
                    ? unknowns.box.lower()[i]
                    : unknowns.box.upper()[i];
            String bound = Math.abs(z - nearest) < 0.005 ? Doubts.onBound(unknowns, i, nearest) : null;
            if (bound != null) {
                report.warning(bound);
            }
        }
        report.table(Tables.of("estimates", COLUMNS, rows))
                .value("algorithm", "Nelder-Mead on shared random numbers")
                .value("intervals", "none");
    }

    @Override
    public List<Figure> figures() {
        return List.of();
    }

    @Override
    public List<double[]> plausible(int count, Consumer<String> warn) {
        warn.accept("the mean error of runs gives no intervals, so the forecast takes the estimates as certain, and its"
                + " runs do not follow the data; --by likelihood mends both");
        return Collections.nCopies(count, best.z());
    }
}
