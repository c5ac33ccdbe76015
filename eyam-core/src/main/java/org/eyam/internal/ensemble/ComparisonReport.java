package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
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
        @Nullable ObservedData observed,
        double tolerance) {
    /** Bands between the data's times need the runs again, and more than this many would not move them visibly. */
    private static final long MOST_DRAWN = 10_000;

    public void addTo(ReportBuilder report) {
        Recording solution = baseline.recording().record(0, 1);
        double[] curve = solution.rows();
        report.warnings(solution.run().warnings().values());
        ComparisonSummary agreement =
                runs.gather(new ComparisonSummary.Maker(curve, observed == null ? null : observed.bare(), tolerance));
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
        List<String> columns = EnsembleSummary.around(
                List.of("time", "variable", "data", "deterministic"),
                EnsembleSummary.COLUMNS,
                List.of("closer", "within"));
        int[] listed = observed == null ? new int[0] : observed.listed();
        IntUnaryOperator cellOf = place -> observed == null ? place : observed.cells()[listed[place]];
        Table table =
                ReportTables.computed("comparison", columns, observed == null ? curve.length : listed.length, place -> {
                    int row = observed == null ? place : listed[place];
                    int cell = cellOf.applyAsInt(place);
                    double datum = observed == null ? Double.NaN : observed.values()[row];
                    return EnsembleSummary.around(
                            ReportTables.row(
                                    observed == null ? runs.times()[cell / width] : observed.timeOf(row),
                                    names.get(cell % width),
                                    datum,
                                    curve[cell]),
                            EnsembleSummary.cells(statistics[cell]),
                            ReportTables.row(
                                    Double.isNaN(datum - curve[cell]) ? Double.NaN : (double) closer[row] / made,
                                    Double.isNaN(curve[cell]) ? Double.NaN : (double) within[cell] / made));
                });
        report.summaryTable(table, place -> agreement.summary.cell(cellOf.applyAsInt(place))::quantile);
        List<String> axes = observed == null ? RunFigures.axes(runs, names, report.calendar()) : observed.axes();
        report.figures(() -> figures(curve, statistics, axes));
    }

    private List<Figure> figures(double[] curve, double[][] statistics, List<String> axes) {
        double start = runs.scenario().startTime();
        double end = runs.times()[runs.times().length - 1];
        double[] fine = TimeGrid.every(start, end, TimeGrid.roundStep(end - start));
        // A count belongs to the data's own windows.
        if (observed == null
                || fine.length <= runs.times().length
                || Expr.sum(observed.centres()).uses(Operator.COUNT)) {
            return figures(runs, curve, statistics, axes);
        }
        Ensemble drawn = runs.sample(MOST_DRAWN, fine);
        return figures(
                drawn,
                baseline.sample(1, fine).recording().record(0, 1).rows(),
                drawn.collect(() -> new EnsembleSummary(drawn, Smoothing.NONE)).statistics(),
                axes);
    }

    private List<Figure> figures(Ensemble drawn, double[] curve, double[][] statistics, List<String> axes) {
        List<Figure> figures = new ArrayList<>();
        int width = names.size();
        for (int i = 0; i < Math.min(width, RunFigures.MOST_VARIABLES); i++) {
            int column = i;
            int[] data = observed == null ? new int[0] : observed.drawn(i);
            boolean atData = drawn == runs;
            int[] cells = observed != null && atData
                    ? Arrays.stream(data)
                            .map(datum -> Objects.requireNonNull(observed).cells()[datum])
                            .toArray()
                    : IntStream.range(0, drawn.times().length)
                            .map(row -> row * width + column)
                            .toArray();
            double[] times = observed != null && atData
                    ? Arrays.stream(data).mapToDouble(observed::timeOf).toArray()
                    : drawn.times();
            List<Layer> layers = RunFigures.fan(
                    times,
                    Arrays.stream(cells).mapToObj(cell -> statistics[cell]).toArray(double[][]::new),
                    0,
                    0,
                    "runs");
            layers.add(new Figure.Line(
                    "curve (" + baseline.settings().method() + ")",
                    1,
                    Figure.Stroke.DASHED,
                    times,
                    RunFigures.pick(curve, cells)));
            if (observed != null) {
                layers.addAll(RunFigures.data(observed, data));
            }
            String title = names.get(i) + ": the curve" + (observed == null ? "" : ", the data") + " and "
                    + Numbers.count(drawn.runs()) + " runs by "
                    + runs.settings().method();
            figures.add(new Figure(title, Axis.TIME, Axis.of(axes.get(i)), layers));
        }
        return figures;
    }
}
