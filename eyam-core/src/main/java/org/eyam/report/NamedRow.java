package org.eyam.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A row of a table, read by the names of its columns. */
record NamedRow(List<String> columns, List<@Nullable Object> cells) {
    static List<NamedRow> all(Table table) {
        List<NamedRow> rows = new ArrayList<>();
        table.forEach(cells -> rows.add(new NamedRow(table.columns(), cells)));
        return rows;
    }

    /** The row whose first cell is this name. */
    static NamedRow find(Table table, String name) {
        List<NamedRow> rows = all(table);
        String column = table.columns().get(0);
        return rows.get(indexOf(rows.stream().map(row -> row.text(column)).toList(), name, column));
    }

    /** @param kind what the names are, for the message if this one is not among them */
    static int indexOf(List<String> names, String name, String kind) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InputException("the result has no " + kind + " `" + name + "`; it has " + Spelling.list(names));
        }
        return index;
    }

    /** NaN if there is no such column, or no number in it. */
    double number(String column) {
        return columns.contains(column) && cells.get(columns.indexOf(column)) instanceof Number number
                ? number.doubleValue()
                : Double.NaN;
    }

    String text(String column) {
        return String.valueOf(cells.get(columns.indexOf(column)));
    }

    @Override
    public String toString() {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> columns.get(i) + "=" + cells.get(i))
                .toList()
                .toString();
    }
}
