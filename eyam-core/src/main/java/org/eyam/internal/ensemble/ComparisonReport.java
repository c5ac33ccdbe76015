package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * @param shown without data, the runs and the baseline have its totals too
 * @param windows of the counts, if there are no data
 * @param tolerance how near to the curve, as a share of it, counts as within
 */
public record ComparisonReport(
        Ensemble runs,
        Ensemble baseline,
        ShownColumns shown,
        CountScaling windows,
        @Nullable ObservedData observed,
        double tolerance) {
    /** Bands between the data's times need the runs again, and more than this many would not move them visibly. */
    private static final long MOST_DRAWN = 10_000;

    private static final String CURVE = "deterministic";

    public void addTo(ReportBuilder report) {
        List<String> names = shown.allNames();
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
        IntUnaryOperator cellOf =
                place -> observed == null ? shown.cell(place, width) : observed.cells()[listed[place]];
        Table table = ReportTables.computed(
                "comparison",
                columns,
                observed == null ? runs.times().length * shown.names().size() : listed.length,
                place -> {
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
        report.figures(
                shown.drawn(true).stream().map(shown::name).toList(),
                () -> observed == null ? figures(curve, statistics) : withData(observed, curve, statistics));
    }

    private List<Figure> figures(double[] curve, double[][] statistics) {
        DrawnColumns summary = DrawnColumns.ofSummary(runs, shown, windows, statistics);
        DrawnColumns solution = DrawnColumns.ofRun(baseline, shown, windows, curve, true);
        List<Figure> figures = new ArrayList<>();
        for (int column : shown.drawn(true)) {
            List<Layer> layers = new ArrayList<>(summary.fan(column, 0));
            layers.add(
                    (windows.isScalable(column) ? solution : DrawnColumns.ofRun(baseline, shown, windows, curve, false))
                            .line(CURVE, column, 1, Figure.Stroke.DASHED));
            figures.add(figure(column, runs, summary.label(column), layers));
        }
        return figures;
    }

    private Figure figure(int column, Ensemble drawn, String axis, List<Layer> layers) {
        String title = shown.title(column) + ", the curve" + (observed == null ? "" : ", the data") + " and "
                + Numbers.count(drawn.runs()) + " runs";
        return new Figure(shown.name(column), title, Axis.TIME, Axis.of(axis), layers);
    }

    private List<Figure> withData(ObservedData data, double[] curve, double[][] statistics) {
        double start = runs.scenario().startTime();
        double end = runs.times()[runs.times().length - 1];
        double[] fine = TimeGrid.every(start, end, TimeGrid.roundStep(end - start));
        // A count belongs to the data's own windows.
        if (fine.length <= runs.times().length || Expr.sum(data.centres()).uses(Operator.COUNT)) {
            return withData(data, runs, curve, statistics);
        }
        Ensemble drawn = runs.sample(MOST_DRAWN, fine);
        return withData(
                data,
                drawn,
                baseline.sample(1, fine).recording().record(0, 1).rows(),
                drawn.collect(() -> new EnsembleSummary(drawn, Smoothing.NONE)).statistics());
    }

    private List<Figure> withData(ObservedData data, Ensemble drawn, double[] curve, double[][] statistics) {
        List<Figure> figures = new ArrayList<>();
        for (int column : shown.drawn(true)) {
            int[] own = data.drawn(column);
            boolean atData = drawn == runs;
            int[] cells = atData
                    ? Arrays.stream(own).map(datum -> data.cells()[datum]).toArray()
                    : IntStream.range(0, drawn.times().length)
                            .map(row -> row * shown.width() + column)
                            .toArray();
            double[] times =
                    atData ? Arrays.stream(own).mapToDouble(data::timeOf).toArray() : drawn.times();
            List<Layer> layers = RunFigures.fan(
                    times,
                    Arrays.stream(cells).mapToObj(cell -> statistics[cell]).toArray(double[][]::new),
                    0,
                    0,
                    "runs");
            layers.add(new Figure.Line(CURVE, 1, Figure.Stroke.DASHED, times, RunFigures.pick(curve, cells)));
            layers.addAll(RunFigures.data(data, own));
            figures.add(figure(column, drawn, data.axes().get(column), layers));
        }
        return figures;
    }
}
