package org.eyam.internal.data;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Tables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Data as a report's table and figures. */
final class DataViews {
    private static final int COLUMNS_PER_FIGURE = 6;
    private static final int MOST_FIGURES = 8;
    private static final int MOST_MARKERS = 60;

    private DataViews() {}

    static Table table(double[] times, List<LocalDateTime> dates, Map<String, double[]> columns) {
        Set<String> names = new LinkedHashSet<>(dates.isEmpty() ? List.of("time") : List.of("time", "date"));
        for (String column : columns.keySet()) {
            String name = column;
            for (int copy = 2; !names.add(name); copy++) {
                name = column + " (" + copy + ")";
            }
        }
        boolean wholeDays = dates.stream().allMatch(date -> date.toLocalTime().equals(LocalTime.MIDNIGHT));
        return Tables.computed("data", List.copyOf(names), times.length, row -> {
            List<@Nullable Object> cells = new ArrayList<>(names.size());
            cells.add(times[row]);
            if (!dates.isEmpty()) {
                cells.add((wholeDays ? dates.get(row).toLocalDate() : dates.get(row)).toString());
            }
            for (double[] values : columns.values()) {
                cells.add(values[row]);
            }
            return cells;
        });
    }

    /** A few columns to a figure, the largest first, so that those which share an axis are of like size. */
    static List<Figure> figures(double[] times, List<LocalDateTime> dates, Map<String, double[]> columns) {
        List<Curve> curves = new ArrayList<>();
        columns.forEach((name, values) -> curves.add(new Curve(
                name, values, Arrays.stream(values).filter(Double::isFinite).summaryStatistics())));
        curves.removeIf(curve -> curve.range().getCount() == 0);
        // Constant columns are codes and coordinates.
        if (curves.stream().anyMatch(Curve::varies)) {
            curves.removeIf(curve -> !curve.varies());
        }
        if (curves.size() > COLUMNS_PER_FIGURE) {
            curves.sort(Comparator.comparingDouble(curve -> -curve.range().getMax()));
        }
        Figure.Axis x = Figure.Axis.of(
                dates.isEmpty()
                        ? "time"
                        : "time (" + dates.get(0).toLocalDate() + " to "
                                + dates.get(dates.size() - 1).toLocalDate() + ")");
        List<Figure> figures = new ArrayList<>();
        for (int at = 0; at < curves.size() && figures.size() < MOST_FIGURES; at += COLUMNS_PER_FIGURE) {
            List<Curve> some = curves.subList(at, Math.min(curves.size(), at + COLUMNS_PER_FIGURE));
            List<Figure.Layer> layers = new ArrayList<>();
            for (int colour = 0; colour < some.size(); colour++) {
                Curve curve = some.get(colour);
                double[] y = curve.values().clone();
                layers.add(new Figure.Line(curve.name(), colour, Figure.Stroke.SOLID, times.clone(), y));
                if (curve.range().getCount() <= MOST_MARKERS) {
                    layers.add(new Figure.Points("", colour, Figure.Marker.FILLED, times.clone(), y));
                }
            }
            figures.add(new Figure(
                    "Data", x, Figure.Axis.of(some.size() == 1 ? some.get(0).name() : "value"), layers));
        }
        return figures;
    }

    private record Curve(String name, double[] values, DoubleSummaryStatistics range) {
        boolean varies() {
            return range.getMax() - range.getMin() > 1e-6 * Math.abs(range.getMax());
        }
    }
}
