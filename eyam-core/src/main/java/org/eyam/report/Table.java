package org.eyam.report;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A named table, which iterates over its rows. A cell is a {@code Double}, a {@code Long}, a {@code String}, a
 * {@code Boolean} or null; NaN and null both mean undefined. A job's table is safe to share between threads, each with an
 * iterator of its own. Rows may be made as they are read, so a table can be larger than memory.
 *
 * <pre>{@code
 * Table path = Simulation.of(Model.load("sir")).run().table("path");
 * double[] infected = path.numbers("I");
 * for (List<Object> row : path) {
 *     System.out.println(row);
 * }
 * }</pre>
 */
public interface Table extends Iterable<List<@Nullable Object>> {
    /** What its report calls it. */
    String name();

    /** The names of the columns, in the order of a row's cells. */
    List<String> columns();

    /** The number of rows. */
    long size();

    /**
     * The cells of one column, in a new list.
     *
     * @throws InputException if there is no such column
     */
    default List<@Nullable Object> column(String column) {
        int index = columns().indexOf(column);
        if (index < 0) {
            throw new InputException("the table `" + name() + "` has no column `" + column + "`; it has "
                    + String.join(", ", columns()));
        }
        List<@Nullable Object> cells = new ArrayList<>();
        for (List<@Nullable Object> row : this) {
            cells.add(row.get(index));
        }
        return cells;
    }

    /**
     * One column in a new array, with NaN for a cell that is not a number.
     *
     * @throws InputException if there is no such column
     */
    default double[] numbers(String column) {
        return column(column).stream()
                .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }
}
