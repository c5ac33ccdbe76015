package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Matches a table's rows and columns to dimensions: by label where it has labels, and otherwise in order. */
final class TableLayout {
    private final Matrix table;
    private final Span span;
    private final int rows;
    private final int columns;

    TableLayout(Matrix table, Span span) {
        this.table = table;
        this.span = span;
        this.rows = table.cells().length;
        this.columns = rows == 0 ? 0 : table.cells()[0].length;
    }

    double[] matrix(Dimension down, Dimension across) {
        if (rows != down.size() || columns != across.size()) {
            throw wrongShape(down.size() + " rows, one for each of `" + down.name + "`, and " + across.size()
                    + " columns, one for each of `" + across.name + "`");
        }
        // A square table that labels only one side has the other in the same order.
        boolean square = down == across;
        List<String> left = table.rowLabels();
        List<String> top = table.columnLabels();
        boolean leftNamed = !left.isEmpty() && !Matrix.areCounting(left);
        boolean topNamed = !top.isEmpty() && !Matrix.areCounting(top);
        int[] row = order(square && (left.isEmpty() || !leftNamed && topNamed) ? top : left, down);
        int[] column = order(square && (top.isEmpty() || !topNamed && leftNamed) ? left : top, across);
        double[] values = new double[rows * columns];
        for (int i = 0; i < values.length; i++) {
            values[i] = cell(row[i / columns], column[i % columns]);
        }
        return values;
    }

    /** One row, one column, or a column of numbers that label the rows and one of values. */
    double[] vector(Dimension dim) {
        if (rows == dim.size() && columns == 1) {
            return column(0, order(table.rowLabels(), dim));
        }
        if (rows == 1 && columns == dim.size()) {
            int[] order = order(table.columnLabels(), dim);
            double[] values = new double[columns];
            for (int i = 0; i < columns; i++) {
                values[i] = cell(0, order[i]);
            }
            return values;
        }
        int[] numbered = rows == dim.size() && columns == 2 ? numberedRows(dim) : null;
        if (numbered == null) {
            throw wrongShape("one row or column of " + dim.size() + ", one for each of `" + dim.name + "`"
                    + (rows == dim.size() ? "; choose a column with `table(\"FILE\", \"COLUMN\")`" : ""));
        }
        return column(1, numbered);
    }

    double[] column(Dimension dim, String name) {
        int column = Matrix.find(name, table.columnLabels());
        if (column < 0) {
            throw new SourceError(
                    span,
                    "`" + table.source() + "` has no column `" + name + "`"
                            + Spelling.hint(name, table.columnLabels()));
        }
        if (rows != dim.size()) {
            throw wrongShape(dim.size() + " rows, one for each of `" + dim.name + "`");
        }
        int[] numbered = column == 0 ? null : numberedRows(dim);
        return column(column, numbered != null ? numbered : order(table.rowLabels(), dim));
    }

    /** The rows' order, if the first column holds the dimension's numbers or just counts the rows. */
    private int @Nullable [] numberedRows(Dimension dim) {
        List<String> labels = new ArrayList<>();
        boolean own = true;
        boolean counting = table.cells()[0][0] == 0 || table.cells()[0][0] == 1;
        for (int row = 0; row < rows; row++) {
            labels.add(Numbers.exact(table.cells()[row][0]));
            own &= dim.position(labels.get(row)) >= 0;
            counting &= table.cells()[row][0] == table.cells()[0][0] + row;
        }
        if (!table.rowLabels().isEmpty() || !own && !counting || new HashSet<>(labels).size() < rows) {
            return null;
        }
        return order(own ? labels : List.of(), dim);
    }

    private double[] column(int column, int[] order) {
        double[] values = new double[rows];
        for (int i = 0; i < rows; i++) {
            values[i] = cell(order[i], column);
        }
        return values;
    }

    private double cell(int row, int column) {
        double value = table.cells()[row][column];
        if (Double.isNaN(value)) {
            throw new SourceError(
                    span,
                    "`" + table.source() + "` has no value in row " + (row + 1) + ", column " + (column + 1)
                            + " of its numbers; fill it in");
        }
        return value;
    }

    /** Where each label of a dimension is in the table. Names in a table say nothing about a numbered dimension. */
    private int[] order(List<String> labels, Dimension dim) {
        Map<String, Integer> exact = new HashMap<>();
        boolean labelled = !dim.isNumbered() && !labels.isEmpty();
        for (int i = 0; i < labels.size(); i++) {
            exact.put(labels.get(i), i);
            labelled |= dim.position(labels.get(i)) >= 0;
        }
        if (Matrix.areCounting(labels)
                && dim.labels.stream().anyMatch(label -> !exact.containsKey(label) && Matrix.find(label, labels) < 0)) {
            // R and pandas make these up where a table has no labels.
            labelled = false;
        }
        int[] order = new int[dim.size()];
        BitSet taken = new BitSet();
        for (int i = 0; i < order.length; i++) {
            String label = dim.labels.get(i);
            Integer found = exact.get(label);
            order[i] = !labelled ? i : found != null ? found : Matrix.find(label, labels);
            if (order[i] < 0 || taken.get(order[i])) {
                throw new SourceError(
                        span,
                        "`" + table.source() + "` lacks the label `" + label + "` of `" + dim.name + "`; it has "
                                + Spelling.list(labels) + ", so make the two agree");
            }
            taken.set(order[i]);
        }
        return order;
    }

    private SourceError wrongShape(String needed) {
        return new SourceError(
                span,
                "`" + table.source() + "` has " + rows + " × " + columns + " numbers, and this array needs " + needed);
    }
}
