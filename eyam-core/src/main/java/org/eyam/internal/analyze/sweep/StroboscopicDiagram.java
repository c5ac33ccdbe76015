package org.eyam.internal.analyze.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.Recording;

/** One expression, sampled once in each period of the forcing, at each value of one name. */
public final class StroboscopicDiagram {
    /** A figure shows the last samples at each value, up to about so many in all. */
    private static final int MOST_DRAWN = 50_000;

    /** Samples whose median is less than this share of the greatest are drawn on a logarithmic axis. */
    private static final double SKEWED = 0.05;

    private final ParameterGrid grid;
    private final String expression;
    private final double[] times;
    private final double[][] samples;
    private final PointFailures failures = new PointFailures();

    /**
     * @param runs one run that shows the expression; a row before the samples opens the first window of a {@code count}
     * @param count how many of its last rows are samples
     * @param check refuses a scenario that makes no sense
     */
    public StroboscopicDiagram(
            ParameterGrid grid, String expression, Ensemble runs, int count, Consumer<Scenario> check) {
        this.grid = grid;
        this.expression = expression;
        int rows = runs.times().length;
        times = Arrays.copyOfRange(runs.times(), rows - count, rows);
        samples = new double[grid.size()][];
        PointScheduler.share(0, grid.size(), runs.threads(), runs.progress(), () -> {
            Recording recording = new Recording(runs.plan(), runs.settings(), runs.times());
            return point -> {
                try {
                    Scenario scenario = runs.scenario().with(grid.names(), grid.point(point));
                    check.accept(scenario);
                    recording.bind(scenario).record(runs.seed(), runs.first());
                    samples[point] = Arrays.copyOfRange(recording.rows(), rows - count, rows);
                    recording.run().warnings().values().forEach(text -> failures.add("a warning", point, text));
                } catch (InputException | ComputationException failure) {
                    failures.failed(point, failure);
                    samples[point] =
                            DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
                }
            };
        });
    }

    /** Adds the table {@code strobe}. */
    public void addTo(ReportBuilder report) {
        int each = times.length;
        report.timedTable(ReportTables.computed(
                        "strobe",
                        grid.columns(List.of("time", "value")),
                        grid.size() * each,
                        row -> grid.row(
                                row / each, ReportTables.row(times[row % each], samples[row / each][row % each]))))
                .value("expression", expression)
                .warnings(failures.warnings(grid))
                .figures(() -> List.of(figure()));
    }

    private Figure figure() {
        DoubleStream.Builder across = DoubleStream.builder();
        DoubleStream.Builder up = DoubleStream.builder();
        int skipped = Math.max(0, times.length - Math.max(1, MOST_DRAWN / samples.length));
        for (int point = 0; point < samples.length; point++) {
            double[] sorted = Arrays.stream(samples[point])
                    .skip(skipped)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double drawn = Double.NaN;
            for (double value : sorted) {
                // The samples of a cycle fall on one another, and one mark does for them all.
                if (!(value - drawn <= 1e-4 * Math.abs(value))) {
                    across.add(grid.point(point)[0]);
                    up.add(value);
                    drawn = value;
                }
            }
        }
        double[] values = up.build().toArray();
        String name = grid.names().get(0);
        return new Figure(
                "strobe",
                expression + " once a period, against " + name,
                grid.axis(0),
                isSkewed(values) ? Figure.Axis.logarithmic(expression) : Figure.Axis.of(expression),
                List.of(new Figure.Points(
                        "", 0, Figure.Marker.FILLED, across.build().toArray(), values)));
    }

    private static boolean isSkewed(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted.length > 0
                && sorted[0] > 1e-40 * sorted[sorted.length - 1]
                && sorted[0] > 0
                && sorted[sorted.length / 2] < SKEWED * sorted[sorted.length - 1];
    }
}
