package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.model.Measure;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Tally;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The tables and figures of {@code simulate}.
 *
 * @param names those of the shown columns
 */
public record SimulationReport(Ensemble job, List<String> names, Smoothing smoothing, boolean paths) {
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
        List<String> columns = columns(List.of("run", "time"));
        Table table = Paths.table(job, columns, smoothing);
        if (job.runs() > 1) {
            // A summary that is too large is refused before any row is written.
            Summary.cellCount(job);
        }
        Remote remote = job.remote();
        if (remote == null || !remote.writePaths(job.runs(), columns, smoothing, job.progress())) {
            report.table(table);
        }
    }

    /** A state may be called {@code time}; its column then gets back-quotes. */
    private List<String> columns(List<String> leading) {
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
            List<Tally> tallies = new ArrayList<>();
            for (double value : run.measures()) {
                Tally tally = new Tally(64);
                tally.add(value);
                tallies.add(tally);
            }
            report.table(measures(tallies));
        }
        int width = names.size();
        report.table(Tables.computed(
                "path",
                columns(List.of("time")),
                job.times().length,
                row -> Summary.around(
                        Tables.row(job.times()[row]),
                        Summary.cells(Arrays.copyOfRange(rows, row * width, (row + 1) * width)),
                        List.of())));
        Remarks remarks = new Remarks();
        remarks.accept(run);
        remarks.addTo(report, job);
        report.figures(() -> List.of(RunFigures.path(job, names, rows)));
    }

    private void addMany(ReportBuilder report) {
        Summary summary = job.gather(new Summary.Maker(smoothing));
        report.value("runs", job.runs());
        summary.addTo(report, job, names);
        List<Tally> tallies = new ArrayList<>();
        List<Figure> histograms = new ArrayList<>();
        for (Measure measure : job.plan().measures()) {
            Tally tally = summary.measure(tallies.size());
            tallies.add(tally);
            histograms.addAll(RunFigures.histogram(measure.text(), tally));
        }
        if (!tallies.isEmpty()) {
            report.table(measures(tallies));
        }
        double[][] statistics = summary.statistics();
        int width = names.size();
        report.table(Tables.computed(
                "summary",
                Summary.around(List.of("time", "variable"), Summary.COLUMNS, List.of()),
                statistics.length,
                cell -> Summary.around(
                        Tables.row(job.times()[cell / width], names.get(cell % width)),
                        Summary.cells(statistics[cell]),
                        List.of())));
        report.figures(() -> histograms).figures(() -> RunFigures.bands(job, names, statistics, smoothing));
    }

    private Table measures(List<Tally> tallies) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Tally tally : tallies) {
            double defined = (double) tally.count() / (double) (tally.count() + tally.undefined());
            rows.add(Summary.around(
                    Tables.row(job.plan().measures().get(rows.size()).text()),
                    Summary.cells(Summary.statistics(tally)),
                    Tables.row(tally.sd() / Math.sqrt((double) tally.count()), defined)));
        }
        return Tables.of(
                "measures", Summary.around(List.of("measure"), Summary.COLUMNS, List.of("se", "defined")), rows);
    }
}
