package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.ShownColumns.ShownArray;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.text.Numbers;

/**
 * The figures over time of a simulation: its columns together, with totals for arrays, and then each array's strata.
 *
 * @param job whose rows have no totals
 */
record TrajectoryFigures(Ensemble job, ShownColumns columns, CountScaling windows, Smoothing smoothing) {
    private static final String TOGETHER = "trajectory";
    private static final int SAMPLE_RUNS = 5;

    void addRun(ReportBuilder report, double[] rows) {
        String which = job.plan().isStochastic() ? ", run " + job.first() : "";
        List<String> names = new ArrayList<>(columns.drawn(false).isEmpty() ? List.of() : List.of(TOGETHER));
        names.addAll(strataNames());
        report.figures(names, () -> {
            DrawnColumns run = DrawnColumns.ofRun(job, columns, windows, rows, smoothing.width() == 1);
            List<Figure> figures = new ArrayList<>();
            if (!columns.drawn(false).isEmpty()) {
                figures.add(together(run, which));
            }
            arrays().forEach(array -> figures.add(strata(run, array, which)));
            return figures;
        });
    }

    /** All the columns together, each with a few of its runs, and then the strata. */
    void addSummary(ReportBuilder report, double[][] statistics) {
        String runs = Numbers.count(job.runs()) + " runs";
        List<Integer> drawn = columns.drawn(false);
        if (drawn.size() > 1) {
            report.figures(
                    List.of(TOGETHER), () -> List.of(together(summary(statistics), ", median and 95% of " + runs)));
        }
        report.figures(drawn.stream().map(columns::name).toList(), () -> fans(summary(statistics), runs));
        report.figures(
                strataNames(),
                () -> arrays().stream()
                        .map(array -> strata(summary(statistics), array, ", median of " + runs))
                        .toList());
    }

    private DrawnColumns summary(double[][] statistics) {
        return DrawnColumns.ofSummary(job, columns, windows, statistics);
    }

    private List<ShownArray> arrays() {
        return columns.arrays().stream().limit(RunFigures.MOST_VARIABLES).toList();
    }

    private List<String> strataNames() {
        return arrays().stream().map(TrajectoryFigures::name).toList();
    }

    private static String name(ShownArray array) {
        return array.name() + " by " + array.dimensions();
    }

    private Figure together(DrawnColumns source, String which) {
        List<Integer> drawn = columns.drawn(false);
        List<String> names = drawn.stream().map(columns::name).toList();
        List<String> units = drawn.stream().map(source::unit).distinct().toList();
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < drawn.size(); i++) {
            layers.addAll(
                    source.overlay(units.size() == 1 ? names.get(i) : source.label(drawn.get(i)), drawn.get(i), i));
        }
        int all = columns.leading(false).size();
        boolean states = drawn.stream()
                .allMatch(column -> column >= columns.names().size()
                        || job.scenario().model().populations().stream()
                                .anyMatch(one -> one.name().equals(columns.name(column))));
        String quantity = names.size() == 1 ? names.get(0) : states ? "population" : "value";
        return new Figure(
                TOGETHER,
                columns.model() + ": "
                        + (all > drawn.size()
                                ? "the first " + drawn.size() + " of " + Numbers.count(all) + " columns"
                                : Figure.listed(names))
                        + columns.summed(drawn) + which,
                Axis.TIME,
                Axis.of(quantity + (units.size() == 1 ? units.get(0) : "")),
                layers);
    }

    private List<Figure> fans(DrawnColumns summary, String runs) {
        List<Integer> drawn = columns.drawn(false);
        List<DrawnColumns> samples = new ArrayList<>();
        Recording recording = job.recording();
        for (long k = 0; k < Math.min(job.runs(), SAMPLE_RUNS) && !drawn.isEmpty(); k++) {
            double[] rows = smoothing.apply(
                    recording.record(job.seed(), job.first() + k).rows());
            samples.add(DrawnColumns.ofRun(job, columns, windows, rows.clone(), false));
        }
        List<Figure> figures = new ArrayList<>();
        for (int column : drawn) {
            List<Layer> layers = new ArrayList<>(summary.fan(column, figures.size()));
            for (int k = 0; k < samples.size() && job.times().length > 1; k++) {
                layers.add(samples.get(k).line(k == 0 ? "single runs" : "", column, Figure.INK, Stroke.FAINT));
            }
            figures.add(new Figure(
                    columns.name(column),
                    columns.title(column) + ", in " + runs,
                    Axis.TIME,
                    Axis.of(summary.label(column)),
                    layers));
        }
        return figures;
    }

    /** A line for each stratum while their colours can be told apart, and otherwise a heat map. */
    private Figure strata(DrawnColumns source, ShownArray array, String which) {
        List<String> names = columns.names().subList(array.first(), array.first() + array.size());
        String quantity = array.name() + source.unit(array.first());
        String title = columns.model() + ": " + name(array) + which;
        if (array.size() <= RunFigures.MOST_VARIABLES) {
            List<Layer> lines = IntStream.range(0, array.size())
                    .mapToObj(i -> source.line(names.get(i), array.first() + i, i, Stroke.SOLID))
                    .toList();
            return new Figure(name(array), title, Axis.TIME, Axis.of(quantity), lines);
        }
        double[] times = source.times(array.first());
        double[] values = new double[times.length * array.size()];
        for (int i = 0; i < array.size(); i++) {
            double[] own = source.values(array.first() + i);
            double[] at = source.times(array.first() + i);
            for (int k = 0, row = 0; k < times.length; k++) {
                while (row < at.length - 1 && at[row] < times[k]) {
                    row++;
                }
                values[i * times.length + k] = own[row];
            }
        }
        List<String> labels = names.stream()
                .map(name -> name.substring(array.name().length() + 1, name.length() - 1))
                .toList();
        double[] places = IntStream.range(0, array.size()).asDoubleStream().toArray();
        return new Figure(
                name(array),
                title,
                Axis.TIME,
                Axis.categories(array.dimensions(), labels),
                List.of(new Figure.HeatMap(quantity, false, times, places, values)));
    }
}
