package org.eyam.internal.ensemble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.batch.FinishedRuns;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.summary.SummaryCells;
import org.jspecify.annotations.Nullable;

/** The summary over runs of every cell and every measure, in memory that does not grow with their number. */
public final class EnsembleSummary implements Collector<EnsembleSummary>, Serializable {
    /** The summary columns of every table. */
    public static final List<String> COLUMNS = List.of("mean", "sd", "q025", "q25", "q50", "q75", "q975");

    static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

    private static final long MOST_CELLS = 2_000_000;
    private static final int MEASURE_CAPACITY = 1 << 16;

    private final RunWarnings runWarnings = new RunWarnings();
    private final Smoothing smoothing;
    private final SummaryCells cells;
    private final StreamingSummary[] measures;
    private final int capacity;

    /** Makes a summary for each thread or task. */
    record Maker(Smoothing smoothing) implements Function<Ensemble, EnsembleSummary> {
        @Override
        public EnsembleSummary apply(Ensemble job) {
            return new EnsembleSummary(job, smoothing);
        }
    }

    public EnsembleSummary(Ensemble job, Smoothing smoothing) {
        this.smoothing = smoothing;
        int count = cellCount(job);
        capacity = StreamingSummary.capacityFor(Math.max(1, count));
        cells = new SummaryCells(count, capacity);
        measures = new StreamingSummary[job.plan().measures().size()];
        for (int i = 0; i < measures.length; i++) {
            measures[i] = new StreamingSummary(MEASURE_CAPACITY);
        }
    }

    /** How many cells a summary of these runs has. Too many are refused. */
    static int cellCount(Ensemble job) {
        return cellCount(job.times().length, job.plan().columns());
    }

    public static int cellCount(int rows, int columns) {
        long count = (long) rows * columns;
        if (count > MOST_CELLS) {
            throw Ensemble.tooManyCells(rows, columns, MOST_CELLS, "a summary of runs");
        }
        return (int) count;
    }

    @Override
    public void accept(Recording run) {
        runWarnings.accept(run);
        cells.add(smoothing.apply(run.rows()));
        for (int i = 0; i < measures.length; i++) {
            measures[i].add(run.measures()[i]);
        }
    }

    @Override
    public boolean acceptAll(FinishedRuns batch) {
        if (smoothing.width() > 1) {
            return false;
        }
        runWarnings.acceptQuiet(batch.runs());
        cells.addAll(batch.cells(), batch.stride(), batch.runs());
        return true;
    }

    @Override
    public void merge(EnsembleSummary other) {
        runWarnings.merge(other.runWarnings);
        cells.merge(other.cells);
        for (int i = 0; i < measures.length; i++) {
            measures[i].merge(other.measures[i]);
        }
    }

    @Override
    public long mostBytes() {
        return SummaryCells.BATCH_BYTES + cells.size() * (200 + 18L * capacity);
    }

    public RunWarnings runWarnings() {
        return runWarnings;
    }

    public StreamingSummary measure(int index) {
        return measures[index];
    }

    public StreamingSummary cell(int index) {
        return cells.get(index);
    }

    /** The {@link #COLUMNS} of each cell, row by row. */
    public double[][] statistics() {
        double[][] statistics = new double[cells.size()][];
        for (int i = 0; i < cells.size(); i++) {
            statistics[i] = statistics(cells.get(i));
        }
        return statistics;
    }

    /** The {@link #COLUMNS} of one quantity. */
    public static double[] statistics(StreamingSummary summary) {
        double[] statistics = new double[COLUMNS.size()];
        statistics[0] = summary.mean();
        statistics[1] = summary.sd();
        for (int i = 0; i < LEVELS.length; i++) {
            statistics[2 + i] = summary.quantile(LEVELS[i]);
        }
        return statistics;
    }

    /** A table's columns or a row's cells: some, then the summary's, then some more. */
    public static <T extends @Nullable Object> List<T> around(
            List<? extends T> before, List<? extends T> summary, List<? extends T> after) {
        List<T> all = new ArrayList<>(before);
        all.addAll(summary);
        all.addAll(after);
        return Collections.unmodifiableList(all);
    }

    public static List<@Nullable Object> cells(double[] values) {
        List<@Nullable Object> boxed = new ArrayList<>(values.length);
        for (double value : values) {
            boxed.add(value);
        }
        return boxed;
    }

    /** Adds the remarks, and says whether the quantiles are exact and whether runs were left out of any cell. */
    public void addTo(ReportBuilder report, Ensemble job, List<String> names) {
        runWarnings.addTo(report, job);
        boolean exact = true;
        Set<String> undefined = new LinkedHashSet<>();
        for (int i = 0; i < cells.size(); i++) {
            exact &= cells.get(i).exact();
            if (cells.get(i).undefined() > 0 && cells.get(i).count() > 0) {
                undefined.add(names.get(i % names.size()));
            }
        }
        for (StreamingSummary measure : measures) {
            exact &= measure.exact();
        }
        report.run("quantiles", exact ? "exact" : "approximate");
        for (String name : undefined) {
            report.warning(
                    "`" + name + "` is undefined in some runs at some times; the summary there is of the other runs");
        }
    }
}
