package org.eyam.internal.analyze.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.report.Figure;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Every combination of some values; the last name changes fastest. */
public record ParameterGrid(List<String> names, List<double[]> values) implements Design {
    /** Results are held in memory, at up to 24 bytes each. */
    public static final int MOST_RESULTS = 10_000_000;

    /** Refuses a grid that would give more than so many results, at some for each point. */
    public void limit(int each, int most) {
        double count = values.stream().mapToDouble(axis -> axis.length).reduce(each, (a, b) -> a * b);
        if (count > most) {
            throw tooLarge(count, most);
        }
    }

    public static InputException tooLarge(double count, int most) {
        return new InputException(
                "this grid would give " + (count < 1e18 ? Numbers.count((long) count) : Numbers.brief(count))
                        + " results, past the limit of " + Numbers.count(most) + "; use fewer values in --vary");
    }

    @Override
    public int size() {
        return stride(-1);
    }

    /** How far apart the points are that differ by one step in one name. */
    int stride(int axis) {
        int stride = 1;
        for (int k = axis + 1; k < values.size(); k++) {
            stride *= values.get(k).length;
        }
        return stride;
    }

    @Override
    public double[] point(int index) {
        double[] point = new double[values.size()];
        int rest = index;
        for (int k = point.length - 1; k >= 0; k--) {
            double[] axis = values.get(k);
            point[k] = axis[rest % axis.length];
            rest /= axis.length;
        }
        return point;
    }

    /** The places of one name's values, by rising value. */
    int[] rising(int axis) {
        double[] given = values.get(axis);
        double[] sorted = given.clone();
        Arrays.sort(sorted);
        int[] order = new int[given.length];
        for (int k = 0; k < given.length; k++) {
            order[Arrays.binarySearch(sorted, given[k])] = k;
        }
        return order;
    }

    /** A figure's axis for one name, logarithmic if its values rise by a steady factor over decades. */
    public Figure.Axis axis(int axis) {
        double[] given = values.get(axis);
        double ratio = given[given.length - 1] / given[0];
        boolean geometric = given.length > 2
                && given[0] > 0
                && Math.max(ratio, 1 / ratio) >= 50
                && Math.abs(given[1] * given[1] / (given[0] * given[2]) - 1) < 0.5
                && StrictMath.pow(given[1] / given[0], given.length - 1) / ratio < 3;
        return geometric ? Figure.Axis.logarithmic(names.get(axis)) : Figure.Axis.of(names.get(axis));
    }

    /** The columns of a table: the varied names, marked where they would clash, and then some others. */
    public List<String> columns(List<String> others) {
        List<String> columns = new ArrayList<>();
        names.forEach(name -> columns.add(others.contains(name) ? name + " (varied)" : name));
        columns.addAll(others);
        return columns;
    }

    /** A table's row: the values at a point, and then some other cells. */
    public List<@Nullable Object> row(int index, List<@Nullable Object> others) {
        return EnsembleSummary.around(EnsembleSummary.cells(point(index)), others, List.of());
    }
}
