package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.language.ArrayElements;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.report.Figure;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a row, and the whole arrays among them. Figures show an array of states by its total, and totals are numbered
 * after the columns. Tables have none.
 *
 * @param model the model's name, for titles
 */
public record ShownColumns(String model, List<String> names, List<ShownArray> arrays) {
    /**
     * Some consecutive columns.
     *
     * @param total the number of their total, or -1 if they have none
     */
    public record ShownArray(String name, String dimensions, int first, int size, int total) {}

    /** @param totals whether arrays of states have them */
    public static ShownColumns of(String title, ParsedModel model, List<String> names, boolean totals) {
        List<ShownArray> arrays = new ArrayList<>();
        int next = names.size();
        String tried = "";
        for (int i = 0; i < names.size(); i++) {
            String stem = names.get(i).substring(0, Math.max(0, names.get(i).indexOf('[')));
            ArrayElements array = stem.equals(tried) ? null : array(model, stem);
            tried = stem;
            int size = array == null ? 0 : array.names().size();
            if (array != null
                    && size > 1
                    && names.subList(i, Math.min(names.size(), i + size)).equals(array.names())) {
                arrays.add(new ShownArray(
                        stem, Figure.listed(array.dimensions()), i, size, totals && array.ofStates() ? next++ : -1));
            }
        }
        return new ShownColumns(title, names, List.copyOf(arrays));
    }

    /** The columns that {@code --show} means by a text: an array's elements, or else the text itself. */
    public static List<String> meantBy(ParsedModel model, String text) {
        ArrayElements array = array(model, text.strip().replace("`", ""));
        return array == null ? List.of(text) : array.names();
    }

    /** A declared array, or else the observed columns that share a name. */
    private static @Nullable ArrayElements array(ParsedModel model, String name) {
        if (!model.isUndefinedName(name, name)) {
            return model.array(name);
        }
        List<String> observed = model.model().observations().stream()
                .filter(one -> !one.isSingle())
                .map(Observation::column)
                .filter(column -> column.startsWith(name + "[") && column.endsWith("]"))
                .toList();
        return name.isEmpty() || observed.isEmpty() ? null : new ArrayElements(List.of("stratum"), observed, false);
    }

    /** The arrays that have totals, in the order of those. */
    public List<ShownArray> totalled() {
        return arrays.stream().filter(array -> array.total() >= 0).toList();
    }

    /** The number of columns and totals. */
    public int width() {
        return names.size() + totalled().size();
    }

    /** The name of a column, or that of a total's array. */
    public String name(int column) {
        return column < names.size()
                ? names.get(column)
                : totalled().get(column - names.size()).name();
    }

    /** With the totals' names after them. */
    public List<String> allNames() {
        return IntStream.range(0, width()).mapToObj(this::name).toList();
    }

    /** Where a table's cell is among rows of some width, which may have totals. */
    public int cell(int tabled, int width) {
        return tabled / names.size() * width + tabled % names.size();
    }

    /** The statistics of the cells that a table has. */
    public double[][] tabled(double[][] statistics, int rows) {
        int width = statistics.length / rows;
        return width == names.size()
                ? statistics
                : IntStream.range(0, rows * names.size())
                        .mapToObj(cell -> statistics[cell(cell, width)])
                        .toArray(double[][]::new);
    }

    /**
     * What stands for the columns in figures: a total in place of its array.
     *
     * @param elements whether an array that has no total gives its elements, or nothing
     */
    public List<Integer> leading(boolean elements) {
        List<Integer> columns = new ArrayList<>();
        int next = 0;
        for (ShownArray array : arrays) {
            IntStream.range(next, array.first()).forEach(columns::add);
            next = array.first() + (array.total() < 0 && elements ? 0 : array.size());
            if (array.total() >= 0) {
                columns.add(array.total());
            }
        }
        IntStream.range(next, names.size()).forEach(columns::add);
        return columns;
    }

    /** The first of them, which get a figure each. */
    public List<Integer> drawn(boolean elements) {
        return leading(elements).stream().limit(RunFigures.MOST_VARIABLES).toList();
    }

    /** What a title adds if any of some columns is a total: ", summed over age". */
    public String summed(List<Integer> columns) {
        List<String> dimensions = totalled().stream()
                .filter(array -> columns.contains(array.total()))
                .map(ShownArray::dimensions)
                .distinct()
                .toList();
        return dimensions.isEmpty() ? "" : ", summed over " + (dimensions.size() == 1 ? dimensions.get(0) : "strata");
    }

    /** The title of a figure of one column: "sir: I". */
    public String title(int column) {
        return model + ": " + name(column) + summed(List.of(column));
    }

    /** A column or a total of one run, whose rows may lack the totals. */
    double[] values(double[] rows, int count, int column) {
        int width = rows.length / count;
        if (column < width) {
            return RunFigures.column(rows, width, column);
        }
        ShownArray array = totalled().get(column - names.size());
        double[] sums = new double[count];
        for (int row = 0; row < sums.length; row++) {
            for (int i = 0; i < array.size(); i++) {
                sums[row] += rows[row * width + array.first() + i];
            }
        }
        return sums;
    }
}
