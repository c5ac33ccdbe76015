package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Times;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The table and figures of {@code compare}.
 *
 * @param baseline the deterministic run, at the same times as the others
 * @param tolerance how near to the curve, as a share of it, counts as within
 */
public record ComparisonReport(
        Ensemble runs,
        Ensemble baseline,
        List<String> names,
        @Nullable Observed observed,
        double tolerance) {
    /** Bands between the data's times need the runs again, and more than this many would not move them visibly. */
    private static final long MOST_DRAWN = 10_000;

    public void addTo(ReportBuilder report) {
        Recording solution = baseline.recording().record(0, 1);
        double[] curve = solution.rows();
        report.warnings(solution.run().warnings().values());
        Agreement agreement =
                runs.gather(new Agreement.Maker(curve, observed == null ? null : observed.bare(), tolerance));
        if (observed != null) {
            report.value("rmse_deterministic", observed.rmse(curve)).value("rmse_stochastic", agreement.rmse.mean());
            report.warnings(observed.warnings());
        }
        report.value("runs", runs.runs());
        agreement.summary.addTo(report, runs, names);
        double[][] statistics = agreement.summary.statistics();
        long[] closer = agreement.closer;
        long[] within = agreement.within;
        double made = (double) runs.distinctRuns();
        int width = names.size();
        List<String> columns = Summary.around(
                List.of("time", "variable", "data", "deterministic"), Summary.COLUMNS, List.of("closer", "within"));
        report.table(Tables.computed("comparison", columns, curve.length, cell -> {
            double datum = observed == null ? Double.NaN : observed.values()[cell];
            return Summary.around(
                    Tables.row(runs.times()[cell / width], names.get(cell % width), datum, curve[cell]),
                    Summary.cells(statistics[cell]),
                    Tables.row(
                            Double.isNaN(datum) ? Double.NaN : (double) closer[cell] / made,
                            (double) within[cell] / made));
        }));
        report.figures(() -> figures(curve, statistics));
    }

    private List<Figure> figures(double[] curve, double[][] statistics) {
        double start = runs.scenario().startTime();
        double end = runs.times()[runs.times().length - 1];
        double[] fine = Times.every(start, end, Times.roundStep(end - start));
        // A count belongs to the data's own windows.
        if (observed == null
                || fine.length <= runs.times().length
                || Expr.sum(observed.centres()).uses(Op.COUNT)) {
            return figures(runs, curve, statistics);
        }
        Ensemble drawn = runs.sample(MOST_DRAWN, fine);
        return figures(
                drawn,
                baseline.sample(1, fine).recording().record(0, 1).rows(),
                drawn.collect(() -> new Summary(drawn, Smoothing.NONE)).statistics());
    }

    private List<Figure> figures(Ensemble drawn, double[] curve, double[][] statistics) {
        List<Figure> figures = new ArrayList<>();
        int width = names.size();
        for (int i = 0; i < Math.min(width, RunFigures.MOST_VARIABLES); i++) {
            List<Layer> layers = RunFigures.fan(drawn.times(), statistics, i, 0, "runs");
            layers.add(new Figure.Line(
                    "curve (" + baseline.tuning().method() + ")",
                    1,
                    Figure.Stroke.DASHED,
                    drawn.times(),
                    RunFigures.column(curve, width, i)));
            if (observed != null) {
                layers.add(new Figure.Points(
                        "data",
                        Figure.INK,
                        Figure.Marker.FILLED,
                        observed.times(),
                        RunFigures.column(observed.values(), width, i)));
            }
            String title = names.get(i) + ": the curve" + (observed == null ? "" : ", the data") + " and "
                    + Numbers.count(drawn.runs()) + " runs by " + runs.tuning().method();
            figures.add(new Figure(title, Axis.of("time"), Axis.of(names.get(i)), layers));
        }
        return figures;
    }
}
