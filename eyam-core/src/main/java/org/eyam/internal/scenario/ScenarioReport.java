package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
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
 *
 * @param names those of the shown columns
 */
public record ScenarioReport(PairedRuns runs, List<String> names, boolean paths) {
    public void addTo(ReportBuilder report) {
        Ensemble first = runs.ensembles.get(0);
        if (runs.draws != null) {
            report.note("Draws", runs.draws.describe());
        }
        if (paths) {
            report.timedTable(each(this::paths));
        }
        PairedSummary summary = runs.summarise();
        if (first.runs() > 1) {
            report.value("runs", first.runs());
        }
        // The baseline comes last, so that the values are its own.
        for (int s = summary.scenarios.length - 1; s >= 0; s--) {
            summary.scenarios[s].addTo(report, runs.ensembles.get(s), names);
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
        int cells = statistics.get(0).length;
        if (first.runs() == 1) {
            report.timedTable(each(s -> SimulationReport.path(
                    first.times(),
                    names,
                    Arrays.stream(statistics.get(s))
                            .mapToDouble(cell -> cell[0])
                            .toArray())));
        } else {
            report.summaryTable(
                    each(s -> SimulationReport.summary("summary", first.times(), names, statistics.get(s))),
                    cell -> summary.scenarios[cell / cells].cell(cell % cells)::quantile);
        }
        List<String> axes = RunFigures.axes(first, names, report.calendar());
        report.figures(() -> overlays(statistics, axes)).figures(differences::figures);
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
        return ReportTables.streamed(
                "paths",
                SimulationReport.columns(List.of("run", "time"), names),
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
                                EnsembleSummary.cells(
                                        Arrays.copyOfRange(rows, row * names.size(), (row + 1) * names.size())),
                                List.of());
                    }
                });
    }

    /** A figure for each column, with the scenarios laid over each other. */
    private List<Figure> overlays(List<double[][]> statistics, List<String> axes) {
        Ensemble first = runs.ensembles.get(0);
        int shown = Math.min(statistics.size(), RunFigures.MOST_VARIABLES);
        String of = first.runs() > 1 && runs.distinctRuns() == first.runs()
                ? ": median and 95% of " + Numbers.count(first.runs()) + " runs"
                : "";
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < Math.min(names.size(), RunFigures.MOST_VARIABLES); i++) {
            List<Figure.Layer> layers = new ArrayList<>();
            for (int s = 0; s < shown; s++) {
                layers.addAll(
                        statistics.size() == 1 && first.times().length > 1
                                ? RunFigures.fan(first.times(), statistics.get(s), i, i, "runs")
                                : RunFigures.overlay(scenarios().get(s), first.times(), statistics.get(s), i, s));
            }
            String title = names.get(i)
                    + (statistics.size() == 1
                            ? ""
                            : shown < statistics.size() ? " in the first " + shown + " scenarios" : " in each scenario")
                    + of;
            figures.add(new Figure(title, Figure.Axis.TIME, Figure.Axis.of(axes.get(i)), layers));
        }
        return figures;
    }
}
