package org.eyam.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of some variables over time, with each statistic as a trajectory. A variable is NaN at a time for which the
 * table has no row of it. Immutable.
 *
 * <pre>{@code
 * Summary runs = Simulation.of(Model.load("sir")).method(Method.SSA).runs(1000).every(1).run().summary();
 * double[] mean = runs.mean().values("I");
 * double[] upper = runs.quantile(0.975).values("I");
 * }</pre>
 */
public final class Summary {
    private static final Map<Double, String> QUANTILES =
            Map.of(0.025, "q025", 0.25, "q25", 0.5, "q50", 0.75, "q75", 0.975, "q975");

    private final Table table;
    private final double[] times;
    private final List<@Nullable Object> dates;
    private final List<@Nullable Object> rowVariables;
    /** For each row of the table, the index of its time. */
    private final int[] rowTimes;

    Summary(Table table) {
        this.table = table;
        double[] all = table.numbers("time");
        times = Arrays.stream(all).sorted().distinct().toArray();
        rowTimes = Arrays.stream(all)
                .mapToInt(time -> Arrays.binarySearch(times, time))
                .toArray();
        rowVariables = table.column("variable");
        List<@Nullable Object> rowDates = table.columns().contains("date") ? table.column("date") : List.of();
        dates = new ArrayList<>(Collections.<@Nullable Object>nCopies(rowDates.isEmpty() ? 0 : times.length, null));
        for (int row = 0; row < rowDates.size(); row++) {
            dates.set(rowTimes[row], rowDates.get(row));
        }
    }

    /** The mean at each time. */
    public Trajectory mean() {
        return statistic("mean");
    }

    /** The standard deviation at each time. */
    public Trajectory sd() {
        return statistic("sd");
    }

    /** The pointwise quantile at 0.025, 0.25, 0.5, 0.75 or 0.975. Any other level is an {@link InputException}. */
    public Trajectory quantile(double level) {
        return statistic(quantileColumn(level));
    }

    static String quantileColumn(double level) {
        String column = QUANTILES.get(level);
        if (column == null) {
            throw new InputException("a report keeps the quantiles at 0.025, 0.25, 0.5, 0.75 and 0.975, and not at "
                    + level + "; for others, collect the runs with Simulation.forEachRun");
        }
        return column;
    }

    private Trajectory statistic(String column) {
        double[] cells = table.numbers(column);
        List<String> variables =
                rowVariables.stream().map(String::valueOf).distinct().toList();
        return new TableTrajectory(variables, times, dates, index -> {
            double[] values = new double[times.length];
            Arrays.fill(values, Double.NaN);
            for (int row = 0; row < cells.length; row++) {
                if (variables.get(index).equals(rowVariables.get(row))) {
                    values[rowTimes[row]] = cells[row];
                }
            }
            return values;
        });
    }
}
