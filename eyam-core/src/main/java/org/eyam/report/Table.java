package org.eyam.report;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A named table. A cell is a {@code Double}, a {@code Long}, a {@code String}, a {@code Boolean} or null; NaN and null
 * both mean undefined. Rows may be made as they are read, so a table can be larger than memory.
 */
public final class Table implements Iterable<List<@Nullable Object>> {
    private final String name;
    private final List<String> columns;
    private final long size;
    private final Iterable<List<@Nullable Object>> rows;

    private Table(String name, List<String> columns, long size, Iterable<List<@Nullable Object>> rows) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.size = size;
        this.rows = rows;
        Set<String> seen = new HashSet<>();
        for (String column : columns) {
            if (!seen.add(column)) {
                throw new InputException("the table `" + name + "` would have two columns named `" + column
                        + "`; rename one of them, or ask for it only once");
            }
        }
    }

    /** A table of these rows. */
    public static Table of(String name, List<String> columns, List<List<@Nullable Object>> rows) {
        return new Table(name, columns, rows.size(), List.copyOf(rows));
    }

    /** A table whose rows are made from their numbers, counted from 0, when they are read. */
    public static Table computed(String name, List<String> columns, int size, IntFunction<List<@Nullable Object>> row) {
        return new Table(name, columns, size, new AbstractList<List<@Nullable Object>>() {
            @Override
            public List<@Nullable Object> get(int index) {
                return row.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        });
    }

    /** A table that gets its rows anew, and the same, each time it is read. */
    public static Table streamed(String name, List<String> columns, long size, Iterable<List<@Nullable Object>> rows) {
        return new Table(name, columns, size, rows);
    }

    /** A row of these cells. */
    public static List<@Nullable Object> row(@Nullable Object... cells) {
        return Collections.unmodifiableList(Arrays.asList(cells));
    }

    public String name() {
        return name;
    }

    public List<String> columns() {
        return columns;
    }

    /** The number of rows. */
    public long size() {
        return size;
    }

    @Override
    public Iterator<List<@Nullable Object>> iterator() {
        return rows.iterator();
    }

    /** The cells of one column. */
    public List<@Nullable Object> column(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new InputException(
                    "the table `" + name + "` has no column `" + column + "`; it has " + String.join(", ", columns));
        }
        List<@Nullable Object> cells = new ArrayList<>();
        for (List<@Nullable Object> row : rows) {
            cells.add(row.get(index));
        }
        return cells;
    }

    /** One column as numbers, with NaN for a cell that is not one. */
    public double[] numbers(String column) {
        return column(column).stream()
                .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }
}
