package org.eyam.internal.fit.derived;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.fit.forecast.ForecastRows;
import org.eyam.internal.observe.ObservedData;
import org.jspecify.annotations.Nullable;

/**
 * When each expression of a fit's trajectory has a row. Beside data that count events, a count has the data's own periods and is
 * dated as they are, so that the two can be compared.
 *
 * @param stops the times at which a run is read
 * @param shown the expressions, with their counts over those periods
 * @param labels by expression and stop, the time of its row, or NaN where it has none
 */
record TrajectoryRows(double[] stops, List<Expr> shown, double[][] labels) {
    static TrajectoryRows of(ObservedData observed, DerivedRequest request, @Nullable ForecastRows ahead) {
        double[] stops = DoubleStream.concat(
                        Arrays.stream(observed.times()),
                        ahead == null ? DoubleStream.empty() : Arrays.stream(ahead.times()))
                .distinct()
                .toArray();
        int[] counted = IntStream.range(0, observed.observations().size())
                .filter(column -> observed.observations().get(column).countsPeriods())
                .toArray();
        List<Expr> shown = new ArrayList<>(request.shown());
        double[][] labels = new double[shown.size()][];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = stops;
            if (counted.length > 0 && shown.get(i).uses(Operator.COUNT)) {
                int own = observed.names().indexOf(request.names().get(i).strip());
                int column = Arrays.binarySearch(counted, own) >= 0 ? own : counted[0];
                shown.set(
                        i,
                        (ahead == null ? observed.windows() : ahead.windows())
                                .get(column)
                                .applyTo(shown.get(i)));
                labels[i] = periods(stops, observed, column, ahead);
            }
        }
        return new TrajectoryRows(stops, shown, labels);
    }

    private static double[] periods(double[] stops, ObservedData observed, int column, @Nullable ForecastRows ahead) {
        double[] labels = new double[stops.length];
        Arrays.fill(labels, Double.NaN);
        for (int datum : observed.drawn(column)) {
            labels[observed.cells()[datum] / observed.observations().size()] = observed.timeOf(datum);
        }
        for (int row = 0; ahead != null && row < ahead.closes().length; row++) {
            if (!ahead.windows().get(column).isOpenAt(ahead.closes()[row])) {
                labels[Arrays.binarySearch(stops, ahead.closes()[row])] = ahead.labels()[row];
            }
        }
        return labels;
    }

    /** The time of a cell, of which each stop has one for each expression; NaN if it has no row. */
    double time(int cell) {
        return labels[cell % labels.length][cell / labels.length];
    }

    /** The cells that have rows, in the order of time. */
    int[] cells() {
        return IntStream.range(0, stops.length * labels.length)
                .filter(cell -> !Double.isNaN(time(cell)))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(this::time).thenComparingInt(cell -> cell % labels.length))
                .mapToInt(cell -> cell)
                .toArray();
    }
}
