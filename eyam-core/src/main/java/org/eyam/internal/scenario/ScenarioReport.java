package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.CountScaling;
import org.eyam.internal.ensemble.DrawnColumns;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.ensemble.ShownColumns;
import org.eyam.internal.ensemble.SimulationReport;
import org.eyam.internal.model.Measure;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The tables and figures of {@code simulate} with scenarios or with drawn parameters.
 */
public record ScenarioReport(PairedRuns runs, ShownColumns shown, CountScaling windows, boolean paths) {
    public void addTo(ReportBuilder report) {
        Ensemble first = runs.ensembles.get(0);
        List<String> names = shown.names();
        int width = first.plan().columns();
        if (runs.draws != null) {
            report.note("Draws", runs.draws.describe());
        }
        report.warnings(runs.warnings());
        if (paths) {
            report.timedTable(each(this::paths));
        }
        PairedSummary summary = runs.summarise();
        if (first.runs() > 1) {
            report.value("runs", first.runs());
        }
        // The baseline comes last, so that the values are its own.
        for (int s = summary.scenarios.length - 1; s >= 0; s--) {
            summary.scenarios[s].addTo(
                    report, runs.ensembles.get(s), shown.allNames().subList(0, width));
        }
        List<Measure> measures = first.plan().measures();
        if (!measures.isEmpty()) {
            report.summaryTable(
                    each(s -> SimulationReport.measures(
                            measures,
                            IntStream.range(0, measures.size())
                                    .mapToObj(summary.scenarios[s]::measure)
                                    .toList(),
                            true)),
                    k -> summary.scenarios[k / measures.size()].measure(k % measures.size())::quantile);
        }
        Differences differences = new Differences(scenarios(), measures, summary);
        differences.addTo(report);
        List<double[][]> statistics = Arrays.stream(summary.scenarios)
                .map(EnsembleSummary::statistics)
                .toList();
        int rows = first.times().length;
        int cells = rows * names.size();
        if (first.runs() == 1) {
            report.timedTable(
                    each(s -> SimulationReport.path(first.times(), names, DrawnColumns.means(statistics.get(s)))));
        } else {
            report.summaryTable(
                    each(s -> SimulationReport.summary(
                            "summary", first.times(), names, shown.tabled(statistics.get(s), rows))),
                    cell -> summary.scenarios[cell / cells].cell(shown.cell(cell % cells, width))::quantile);
        }
        report.figures(shown.drawn(true).stream().map(shown::name).toList(), () -> overlays(statistics))
                .figures(() -> differences.figures().stream()
                        .map(figure -> figure.withName(
                                figure.title().substring(0, figure.title().lastIndexOf(" less baseline"))))
                        .toList());
        for (int m = 0; m < measures.size() && summary.scenarios.length == 1; m++) {
            StreamingSummary one = summary.scenarios[0].measure(m);
            String text = measures.get(m).text();
            report.figures(() -> RunFigures.histogram(text, one, "runs"));
        }
    }

    private List<String> scenarios() {
        return runs.variants.stream().map(ScenarioChoice.Variant::name).toList();
    }

    /** One table for all the scenarios, which names them if there is more than the baseline. */
    private Table each(IntFunction<Table> table) {
        return runs.variants.size() == 1
                ? table.apply(0)
                : ReportTables.byScenario(
                        scenarios(),
                        IntStream.range(0, runs.variants.size()).mapToObj(table).toList());
    }

    /** Each run is made again as its rows are read. */
    private Table paths(int scenario) {
        Ensemble job = runs.ensembles.get(scenario);
        double[] times = job.times();
        int width = job.plan().columns();
        return ReportTables.streamed(
                "paths",
                SimulationReport.columns(List.of("run", "time"), shown.names()),
                job.runs() * times.length,
                () -> new Iterator<>() {
                    private final PairedRuns.Runner runner = runs.new Runner();
                    private double[] rows = {};
                    private long index;

                    @Override
                    public boolean hasNext() {
                        return index < job.runs() * times.length;
                    }

                    @Override
                    public List<@Nullable Object> next() {
                        if (!hasNext()) {
                            throw new NoSuchElementException();
                        }
                        long number = job.first() + index / times.length;
                        int row = (int) (index++ % times.length);
                        rows = row > 0
                                ? rows
                                : runs.smoothing.apply(
                                        runner.run(scenario, number).rows());
                        return EnsembleSummary.around(
                                ReportTables.row(number, times[row]),
                                EnsembleSummary.cells(Arrays.copyOfRange(
                                        rows,
                                        row * width,
                                        row * width + shown.names().size())),
                                List.of());
                    }
                });
    }

    /** A figure for each column, with the scenarios laid over each other. */
    private List<Figure> overlays(List<double[][]> statistics) {
        Ensemble first = runs.ensembles.get(0);
        boolean spread = first.runs() > 1 && (first.plan().isStochastic() || runs.draws != null);
        List<DrawnColumns> drawn = new ArrayList<>();
        for (int s = 0; s < Math.min(statistics.size(), RunFigures.MOST_VARIABLES); s++) {
            Ensemble job = runs.ensembles.get(s);
            double[][] own = statistics.get(s);
            // A run with drawn parameters is not its ensemble's, and so cannot be made again from that.
            drawn.add(
                    spread
                            ? DrawnColumns.ofSummary(job, shown, windows, own)
                            : DrawnColumns.ofRun(
                                    job,
                                    shown,
                                    windows,
                                    DrawnColumns.means(own),
                                    runs.draws == null && runs.smoothing.width() == 1));
        }
        boolean alone = statistics.size() == 1;
        String which = alone
                ? ""
                : drawn.size() < statistics.size() ? ", in the first " + drawn.size() + " scenarios" : ", by scenario";
        String of = spread ? (alone ? ", in " : ", median and 95% of ") + Numbers.count(first.runs()) + " runs" : "";
        List<Figure> figures = new ArrayList<>();
        for (int column : shown.drawn(true)) {
            List<Figure.Layer> layers = new ArrayList<>();
            for (int s = 0; s < drawn.size(); s++) {
                layers.addAll(
                        alone
                                ? drawn.get(s).fan(column, figures.size())
                                : drawn.get(s).overlay(scenarios().get(s), column, s));
            }
            figures.add(new Figure(
                    shown.name(column),
                    shown.title(column) + which + of,
                    Figure.Axis.TIME,
                    Figure.Axis.of(drawn.get(0).label(column)),
                    layers));
        }
        return figures;
    }
}
