package org.eyam.report;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory that is read from a report's table.
 *
 * @param dateCells one for each time, or none
 * @param column gives a new array of a variable's values, by the variable's index
 */
record TableTrajectory(
        List<String> variables, double[] times, List<@Nullable Object> dateCells, IntFunction<double[]> column)
        implements Trajectory {
    /** Of the table {@code path}, which has the time, a column for each variable, and perhaps the date. */
    static Trajectory ofPath(Table path) {
        List<String> columns = path.columns();
        int last = columns.size() - 1;
        // A state may be called `date`, so the dates are told by their cells.
        boolean dated = !(path.iterator().next().get(last) instanceof Number);
        List<String> variables = columns.subList(1, dated ? last : last + 1).stream()
                .map(name -> name.equals("`time`") ? "time" : name)
                .toList();
        return new TableTrajectory(
                variables,
                path.numbers("time"),
                dated ? path.column(columns.get(last)) : List.of(),
                index -> path.numbers(columns.get(index + 1)));
    }

    @Override
    public double[] times() {
        return times.clone();
    }

    @Override
    public List<LocalDateTime> dates() {
        return dateCells.stream().anyMatch(Objects::isNull)
                ? List.of()
                : dateCells.stream()
                        .map(String::valueOf)
                        .map(date -> LocalDateTime.parse(date.contains("T") ? date : date + "T00:00"))
                        .toList();
    }

    @Override
    public double[] values(String variable) {
        return column.apply(NamedRow.indexOf(variables, variable, "variable"));
    }

    @Override
    public String toString() {
        return "trajectory of " + variables + " at " + times.length + " times";
    }
}
