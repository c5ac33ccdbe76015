package org.eyam.internal.ensemble;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Stroke;
import org.jspecify.annotations.Nullable;

/**
 * The columns and totals of one run, or of a summary of runs, as figures show them. Counts are scaled to their {@link CountScaling
 * windows}, and a deterministic run is made again at finer times. For one thread.
 */
public final class DrawnColumns {
    /** A fine curve has from this many points to 2.5 times as many. */
    private static final int POINTS = 500;

    private static final int MOST_CELLS = 4_000_000;

    private final Ensemble job;
    private final ShownColumns columns;
    private final CountScaling windows;
    private final double @Nullable [][] statistics;
    private final IdentityHashMap<double[], double[]> rowsAt = new IdentityHashMap<>();
    private final double start;
    private double[] fine;
    private double[] unitWindows;

    private DrawnColumns(Ensemble job, ShownColumns columns, CountScaling windows, double @Nullable [][] statistics) {
        this.job = job;
        this.columns = columns;
        this.windows = windows;
        this.statistics = statistics;
        start = job.scenario().startTime();
        fine = job.times();
        unitWindows = job.times();
    }

    /**
     * @param repeatable whether the rows are just those of the job's first run, which can then be made again at other times
     */
    public static DrawnColumns ofRun(
            Ensemble job, ShownColumns columns, CountScaling windows, double[] rows, boolean repeatable) {
        DrawnColumns drawn = new DrawnColumns(job, columns, windows, null);
        drawn.rowsAt.put(job.times(), rows);
        if (!job.plan().isStochastic() && repeatable) {
            drawn.refine();
        }
        return drawn;
    }

    /** @param statistics of the columns and their totals */
    public static DrawnColumns ofSummary(
            Ensemble job, ShownColumns columns, CountScaling windows, double[][] statistics) {
        return new DrawnColumns(job, columns, windows, statistics);
    }

    /** The first statistic of a summary of one run, or of runs that are all the same, is that run. */
    public static double[] means(double[][] statistics) {
        return Arrays.stream(statistics).mapToDouble(cell -> cell[0]).toArray();
    }

    private void refine() {
        double[] rows = job.times();
        double end = rows[rows.length - 1];
        boolean counts = job.plan().showsCounts();
        double step = TimeGrid.roundDown((end - start)
                / Math.max(1, Math.min(POINTS, MOST_CELLS / 3 / Math.max(1, columns.width()))));
        if (!(end > start) || counts && stepsAreShortened()) {
            return;
        }
        if (job.settings().fixedStep()) {
            double dt = job.settings().dt();
            step = TimeGrid.at(0, dt, Math.ceil(step / dt - 1e-9));
        } else if (counts && end - start >= 4 && (end - start) * columns.width() < MOST_CELLS) {
            unitWindows = TimeGrid.every(start, start + Math.floor(end - start), 1);
        }
        double[] even = TimeGrid.every(start, end, step);
        if (even.length > rows.length) {
            // Rows may crowd where the user knows the curve to be steep, but a count needs windows of some length.
            fine = counts
                    ? even
                    : DoubleStream.concat(Arrays.stream(even), Arrays.stream(rows))
                            .sorted()
                            .distinct()
                            .toArray();
        }
    }

    private boolean stepsAreShortened() {
        return job.settings().fixedStep()
                && !Double.isNaN(
                        TimeGrid.firstOffGrid(start, job.settings().dt(), job.times(), job.times().length - 1));
    }

    /** A count stays in the windows that the user chose. */
    double[] times(int column) {
        if (!windows.isCounted(column)) {
            return fine;
        }
        return windows.isChosen() ? job.times() : windows.isScalable(column) ? fine : unitWindows;
    }

    /** Its name, and for a count its window. */
    public String label(int column) {
        return columns.name(column) + unit(column);
    }

    String unit(int column) {
        return windows.unit(column, times(column));
    }

    /** The run's values, or the medians. */
    double[] values(int column) {
        if (statistics != null) {
            int median = EnsembleSummary.COLUMNS.indexOf("q50");
            return Arrays.stream(statistics(statistics, column))
                    .mapToDouble(cell -> cell[median])
                    .toArray();
        }
        double[] times = times(column);
        double[] rows = rowsAt.computeIfAbsent(
                times,
                at -> job.sample(1, at)
                        .recording()
                        .record(job.seed(), job.first())
                        .rows());
        double[] values = columns.values(rows, times.length, column);
        Arrays.setAll(values, row -> values[row] * windows.factor(column, start, times, row));
        return values;
    }

    private double[][] statistics(double[][] all, int column) {
        double[] times = job.times();
        double[][] own = new double[times.length][];
        for (int row = 0; row < own.length; row++) {
            double factor = windows.factor(column, start, times, row);
            own[row] = Arrays.stream(all[row * (all.length / times.length) + column])
                    .map(value -> factor * value)
                    .toArray();
        }
        return own;
    }

    /** The run, or the median with the middle 95%, to be laid over others. */
    public List<Layer> overlay(String label, int column, int colour) {
        return statistics != null
                ? RunFigures.overlay(label, job.times(), statistics(statistics, column), 0, colour)
                : List.of(line(label, column, colour, job.plan().counts() ? Stroke.STEPS : Stroke.SOLID));
    }

    /** The middle 95% and 50% with the median, for a figure of the one column. */
    public List<Layer> fan(int column, int colour) {
        return statistics != null && job.times().length > 1
                ? RunFigures.fan(job.times(), statistics(statistics, column), 0, colour, "runs")
                : overlay(columns.name(column), column, colour);
    }

    /** The run, or the median. */
    Layer line(String label, int column, int colour, Stroke stroke) {
        double[] times = times(column);
        double[] values = values(column);
        if (times.length == 1) {
            return new Figure.Points(label, colour, Figure.Marker.FILLED, times, values);
        }
        boolean solid = stroke == Stroke.SOLID || stroke == Stroke.STEPS;
        boolean smooth = !job.plan().isStochastic() && times.length >= POINTS / 5;
        if (!windows.isCounted(column) || !solid || smooth) {
            return new Figure.Line(label, colour, stroke, times, values);
        }
        // A count is level across the window that ends at its row.
        return new Figure.Line(
                label,
                colour,
                Stroke.STEPS,
                DoubleStream.concat(DoubleStream.of(start), Arrays.stream(times))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(values), DoubleStream.of(values[values.length - 1]))
                        .toArray());
    }
}
