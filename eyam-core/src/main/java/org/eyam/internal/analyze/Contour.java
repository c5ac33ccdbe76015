package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The line along which values on a grid change sign, by marching squares. */
final class Contour {
    /** A crossing, by the two grid points that it lies between. */
    private record Edge(int from, int to) {}

    private final double[] values;
    private final int side;
    private final Map<Edge, List<Edge>> joins = new LinkedHashMap<>();

    /** @param values row by row on a square grid; NaN leaves its cells out */
    Contour(double[] values, int side) {
        this.values = values;
        this.side = side;
        for (int at = 0; at < side * (side - 1); at++) {
            if (at % side < side - 1
                    && !Double.isNaN(values[at] + values[at + 1] + values[at + side] + values[at + side + 1])) {
                List<Edge> crossed = List.of(
                                new Edge(at, at + 1),
                                new Edge(at + 1, at + side + 1),
                                new Edge(at + side, at + side + 1),
                                new Edge(at, at + side))
                        .stream()
                        .filter(edge -> (values[edge.from] > 0) != (values[edge.to] > 0))
                        .toList();
                for (int k = 0; k < crossed.size(); k++) {
                    joins.computeIfAbsent(crossed.get(k), key -> new ArrayList<>())
                            .add(crossed.get(k ^ 1));
                }
            }
        }
    }

    /** Adds the lines, each followed by a gap, for a grid at these coordinates. */
    void trace(double[] x, double[] y, List<double[]> points) {
        List<Edge> starts = new ArrayList<>(joins.keySet());
        starts.sort(Comparator.comparingInt(
                edge -> Objects.requireNonNull(joins.get(edge)).size()));
        for (Edge start : starts) {
            int before = points.size();
            Edge edge = joins.containsKey(start) ? start : null;
            while (edge != null) {
                double share = values[edge.from] / (values[edge.from] - values[edge.to]);
                points.add(new double[] {
                    x[edge.from % side] + share * (x[edge.to % side] - x[edge.from % side]),
                    y[edge.from / side] + share * (y[edge.to / side] - y[edge.from / side])
                });
                edge = Objects.requireNonNull(joins.remove(edge)).stream()
                        .filter(joins::containsKey)
                        .findFirst()
                        .orElse(null);
            }
            if (points.size() > before) {
                points.add(PhasePortrait.GAP);
            }
        }
    }
}
