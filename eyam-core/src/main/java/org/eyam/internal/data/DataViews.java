package org.eyam.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Data as a report's table and figures. */
final class DataViews {
    private static final int COLUMNS_PER_FIGURE = 6;
    private static final int MOST_FIGURES = 8;
    private static final int MOST_MARKERS = 60;

    private DataViews() {}

    static Table table(RowTimes rows, Map<String, DataColumn> columns) {
        boolean dated = rows.calendar() != null;
        Set<String> names = new LinkedHashSet<>(dated ? List.of("time", "date") : List.of("time"));
        for (String column : columns.keySet()) {
            String name = column;
            for (int copy = 2; !names.add(name); copy++) {
                name = column + " (" + copy + ")";
            }
        }
        boolean wholeDays = dated && IntStream.range(0, rows.size()).allMatch(row -> rows.date(row) % Dates.DAY == 0);
        return ReportTables.computed("data", List.copyOf(names), rows.size(), row -> {
            List<@Nullable Object> cells = new ArrayList<>(names.size());
            cells.add(rows.time(rows.keys()[row]));
            if (dated) {
                cells.add((wholeDays ? Dates.day(rows.date(row)) : Dates.dateTime(rows.date(row))).toString());
            }
            for (DataColumn column : columns.values()) {
                cells.add(
                        Double.isNaN(column.limit(row))
                                ? (Object) column.values()[row]
                                : DataColumn.censored(column.limit(row)));
            }
            return cells;
        });
    }

    /** A few columns to a figure, the largest first, so that those which share an axis are of like size. */
    static List<Figure> figures(RowTimes rows, Map<String, DataColumn> columns) {
        double[] times = rows.times();
        List<Curve> curves = new ArrayList<>();
        columns.forEach((name, column) -> curves.add(new Curve(
                name,
                column.values(),
                Arrays.stream(column.values()).filter(Double::isFinite).summaryStatistics())));
        curves.removeIf(curve -> curve.range().getCount() == 0);
        // Constant columns are codes and coordinates.
        if (curves.stream().anyMatch(Curve::varies)) {
            curves.removeIf(curve -> !curve.varies());
        }
        if (curves.size() > COLUMNS_PER_FIGURE) {
            curves.sort(Comparator.comparingDouble(curve -> -curve.range().getMax()));
        }
        Figure.Axis x = Figure.Axis.time(rows.calendar());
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
