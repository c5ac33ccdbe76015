package org.eyam.internal.report;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.IntFunction;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Makes tables. What gives their rows may be called from several threads at once. */
public final class ReportTables {
    private ReportTables() {}

    /** A table of these rows. */
    public static Table of(String name, List<String> columns, List<List<@Nullable Object>> rows) {
        List<List<@Nullable Object>> kept = new ArrayList<>(rows.size());
        for (List<@Nullable Object> row : rows) {
            kept.add(Collections.unmodifiableList(row));
        }
        return new Rows(name, columns, kept.size(), Collections.unmodifiableList(kept));
    }

    /** A table whose rows are made from their numbers, counted from 0, when they are read. */
    public static Table computed(String name, List<String> columns, int size, IntFunction<List<@Nullable Object>> row) {
        return new Rows(name, columns, size, new AbstractList<List<@Nullable Object>>() {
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
        return new Rows(name, columns, size, rows);
    }

    /** With the date of its column {@code time} in a last column, if there is a calendar. */
    public static Table dated(Table table, @Nullable Calendar calendar) {
        if (calendar == null) {
            return table;
        }
        int time = table.columns().indexOf("time");
        List<String> columns = new ArrayList<>(table.columns());
        String name = "date";
        // A state may have the name.
        while (columns.contains(name)) {
            name += "_";
        }
        columns.add(name);
        return streamed(table.name(), columns, table.size(), () -> new Iterator<>() {
            private final Iterator<List<@Nullable Object>> rows = table.iterator();

            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public List<@Nullable Object> next() {
                List<@Nullable Object> row = new ArrayList<>(rows.next());
                row.add(row.get(time) instanceof Number at ? calendar.text(at.doubleValue()) : null);
                return Collections.unmodifiableList(row);
            }
        });
    }

    /** Tables of one shape, one after another, with a first column {@code scenario} that names each. */
    public static Table byScenario(List<String> names, List<Table> tables) {
        Table first = tables.get(0);
        List<String> columns = new ArrayList<>(List.of("scenario"));
        // A state may have the name.
        first.columns().forEach(column -> columns.add(column.equals("scenario") ? "`scenario`" : column));
        return streamed(
                first.name(), columns, tables.stream().mapToLong(Table::size).sum(), () -> new Iterator<>() {
                    private int table;
                    private Iterator<List<@Nullable Object>> rows = first.iterator();

                    @Override
                    public boolean hasNext() {
                        while (!rows.hasNext() && table + 1 < tables.size()) {
                            rows = tables.get(++table).iterator();
                        }
                        return rows.hasNext();
                    }

                    @Override
                    public List<@Nullable Object> next() {
                        if (!hasNext()) {
                            throw new NoSuchElementException();
                        }
                        List<@Nullable Object> row = new ArrayList<>(List.of(names.get(table)));
                        row.addAll(rows.next());
                        return Collections.unmodifiableList(row);
                    }
                });
    }

    /** A row of these cells. */
    public static List<@Nullable Object> row(@Nullable Object... cells) {
        return Collections.unmodifiableList(Arrays.asList(cells));
    }

    private record Rows(String name, List<String> columns, long size, Iterable<List<@Nullable Object>> rows)
            implements Table {
        Rows {
            columns = List.copyOf(columns);
            Set<String> seen = new HashSet<>();
            for (String column : columns) {
                if (!seen.add(column)) {
                    throw new InputException("the table `" + name + "` would have two columns named `" + column
                            + "`; rename one of them, or ask for it only once");
                }
            }
        }

        @Override
        public Iterator<List<@Nullable Object>> iterator() {
            return rows.iterator();
        }

        @Override
        public String toString() {
            return name + columns;
        }
    }
}
