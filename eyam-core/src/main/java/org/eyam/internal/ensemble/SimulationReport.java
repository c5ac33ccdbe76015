package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.model.Measure;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The tables and figures of {@code simulate}.
 *
 * @param totalled the same runs with the totals of their columns, if they differ from each other
 */
public record SimulationReport(
        Ensemble job, Ensemble totalled, ShownColumns shown, CountScaling windows, Smoothing smoothing, boolean paths) {
    public void addTo(ReportBuilder report) {
        if (paths) {
            addPaths(report);
        }
        if (job.runs() == 1) {
            addOne(report);
        } else {
            addMany(report);
        }
    }

    private void addPaths(ReportBuilder report) {
        List<String> columns = columns(List.of("run", "time"), shown.names());
        Table table = PathRows.table(job, columns, smoothing);
        if (job.runs() > 1) {
            // A summary that is too large is refused before any row is written.
            EnsembleSummary.cellCount(job);
        }
        ClusterRuns remote = job.remote();
        if (remote == null || !remote.writePaths(job.runs(), columns, smoothing, report.calendar(), job.progress())) {
            report.timedTable(table);
        }
    }

    /** A state may be called {@code time}; its column then gets back-quotes. */
    public static List<String> columns(List<String> leading, List<String> names) {
        List<String> columns = new ArrayList<>(leading);
        for (String name : names) {
            columns.add(leading.contains(name) ? "`" + name + "`" : name);
        }
        return columns;
    }

    private void addOne(ReportBuilder report) {
        Recording run = job.recording().record(job.seed(), job.first());
        double[] rows = smoothing.apply(run.rows());
        if (!job.plan().measures().isEmpty()) {
            List<StreamingSummary> measures = new ArrayList<>();
            for (double value : run.measures()) {
                StreamingSummary one = new StreamingSummary(64);
                one.add(value);
                measures.add(one);
            }
            report.table(measures(job.plan().measures(), measures, true));
        }
        report.timedTable(path(job.times(), shown.names(), rows));
        RunWarnings runWarnings = new RunWarnings();
        runWarnings.accept(run);
        runWarnings.addTo(report, job);
        new TrajectoryFigures(job, shown, windows, smoothing).addRun(report, rows);
    }

    private void addMany(ReportBuilder report) {
        int width = totalled.plan().columns();
        EnsembleSummary summary = totalled.gather(new EnsembleSummary.Maker(new Smoothing(smoothing.width(), width)));
        report.value("runs", job.runs());
        summary.addTo(report, totalled, shown.allNames().subList(0, width));
        List<StreamingSummary> measures = new ArrayList<>();
        List<Figure> histograms = new ArrayList<>();
        for (Measure measure : job.plan().measures()) {
            StreamingSummary one = summary.measure(measures.size());
            measures.add(one);
            histograms.addAll(RunFigures.histogram(measure.text(), one, "runs"));
        }
        if (!measures.isEmpty()) {
            report.summaryTable(measures(job.plan().measures(), measures, true), k -> measures.get(k)::quantile);
        }
        double[][] statistics = summary.statistics();
        report.summaryTable(
                summary("summary", job.times(), shown.names(), shown.tabled(statistics, job.times().length)),
                cell -> summary.cell(shown.cell(cell, width))::quantile);
        report.figures(() -> histograms);
        TrajectoryFigures figures = new TrajectoryFigures(job, shown, windows, smoothing);
        if (job.plan().isStochastic()) {
            figures.addSummary(report, statistics);
        } else {
            figures.addRun(report, DrawnColumns.means(statistics));
        }
    }

    /**
     * The table {@code measures}.
     *
     * @param independent whether the values were drawn independently, without which the mean has no simple standard error
     */
    public static Table measures(List<Measure> taken, List<StreamingSummary> measures, boolean independent) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (StreamingSummary one : measures) {
            double defined = (double) one.count() / (double) (one.count() + one.undefined());
            rows.add(EnsembleSummary.around(
                    ReportTables.row(taken.get(rows.size()).text()),
                    EnsembleSummary.cells(EnsembleSummary.statistics(one)),
                    ReportTables.row(independent ? one.sd() / Math.sqrt((double) one.count()) : Double.NaN, defined)));
        }
        return ReportTables.of(
                "measures",
                EnsembleSummary.around(List.of("measure"), EnsembleSummary.COLUMNS, List.of("se", "defined")),
                rows);
    }

    /** A table of summaries, with a row for each time and variable. */
    public static Table summary(String table, double[] times, List<String> names, double[][] statistics) {
        return ReportTables.computed(
                table,
                EnsembleSummary.around(List.of("time", "variable"), EnsembleSummary.COLUMNS, List.of()),
                statistics.length,
                cell -> EnsembleSummary.around(
                        ReportTables.row(times[cell / names.size()], names.get(cell % names.size())),
                        EnsembleSummary.cells(statistics[cell]),
                        List.of()));
    }

    /** The table {@code path} of one run's rows. */
    public static Table path(double[] times, List<String> names, double[] rows) {
        int width = names.size();
        return ReportTables.computed(
                "path",
                columns(List.of("time"), names),
                times.length,
                row -> EnsembleSummary.around(
                        ReportTables.row(times[row]),
                        EnsembleSummary.cells(Arrays.copyOfRange(rows, row * width, (row + 1) * width)),
                        List.of()));
    }
}
