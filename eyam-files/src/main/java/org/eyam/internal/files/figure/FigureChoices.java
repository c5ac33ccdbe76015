package org.eyam.internal.files.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.error.InputException;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * Which of a report's figures a user wants, and how. What is said of an axis holds for the first chart and for those that have
 * the same axis, since the others show something else. Changed only while it is being copied.
 */
public final class FigureChoices {
    public List<String> names = List.of();
    public List<String> hidden = List.of();
    public @Nullable String title;
    public @Nullable String xLabel;
    public @Nullable String yLabel;
    public boolean logY;
    public @Nullable AxisRange xRange;
    public @Nullable AxisRange yRange;
    public @Nullable PageSize size;

    /** A copy with a change. */
    public FigureChoices with(Consumer<FigureChoices> change) {
        FigureChoices next = new FigureChoices();
        next.names = names;
        next.hidden = hidden;
        next.title = title;
        next.xLabel = xLabel;
        next.yLabel = yLabel;
        next.logY = logY;
        next.xRange = xRange;
        next.yRange = yRange;
        next.size = size;
        change.accept(next);
        return next;
    }

    /** The report's figures as they are to be drawn, of which there may be none. */
    public Sheet sheet(Report report) {
        List<Figure> figures =
                HiddenSeries.without(hidden, names.isEmpty() ? Figure.in(report) : Figure.in(report, names));
        Figure first = figures.stream().filter(Figure::isChart).findFirst().orElse(null);
        List<Figure> changed = new ArrayList<>();
        for (Figure figure : figures) {
            changed.add(first != null && figure.isChart() ? withAxes(figure, first) : figure);
        }
        Sheet sheet = new Sheet(changed, title == null ? "" : title, size);
        return changed.size() == 1 ? titled(changed.get(0)) : sheet;
    }

    /** Those that one picture has room for. A figure that was asked for by name is never left out. */
    public Sheet picture(Report report) {
        Sheet sheet = sheet(report);
        if (sheet.figures().isEmpty()) {
            throw new InputException("this job has no figure to draw; write .csv, .json or .html instead");
        }
        int room = sheet.room();
        if (room < sheet.figures().size() && !names.isEmpty()) {
            throw new InputException("the picture has room for " + room + " of these "
                    + sheet.figures().size() + " figures; give fewer with --figure"
                    + (size == null ? ", or write .html" : ", or a larger --size"));
        }
        return room == 1 ? titled(sheet.figures().get(0)) : sheet;
    }

    private Sheet titled(Figure figure) {
        return new Sheet(List.of(title == null ? figure : figure.withTitle(title)), "", size);
    }

    private Figure withAxes(Figure figure, Figure first) {
        Axis x = figure.x();
        Axis y = figure.y();
        boolean sameX = x.label().equals(first.x().label());
        boolean sameY = y.label().equals(first.y().label());
        List<Figure.Layer> layers = figure.layers();
        if (logY && y.categories().isEmpty() && (sameY || sameX && !isSigned(figure))) {
            y = new Axis(y.label(), y.from() > 0 ? y.from() : Double.NaN, y.to(), true, List.of());
        } else if (logY && sameX && !y.categories().isEmpty()) {
            // The height of a stratum's curve is here its colour.
            layers = layers.stream()
                    .map(layer -> layer instanceof Figure.HeatMap map
                            ? new Figure.HeatMap(map.label(), true, map.x(), map.y(), map.values())
                            : layer)
                    .toList();
        }
        x = sameX && xRange != null ? xRange.applyTo(x) : x;
        y = sameY && yRange != null ? yRange.applyTo(y) : y;
        return new Figure(
                figure.name(),
                figure.title(),
                sameX && xLabel != null ? x.withLabel(xLabel) : x,
                sameY && yLabel != null ? y.withLabel(yLabel) : y,
                layers);
    }

    /** Whether it goes below zero by more than a solver's error, as residuals do. */
    private static boolean isSigned(Figure figure) {
        AxisScale.Extent up = new AxisScale.Extent(false);
        figure.layers().forEach(layer -> ChartPanel.measure(layer, new AxisScale.Extent(false), up));
        AxisScale scale = up.scale(Axis.of(""), false);
        return scale.from() < -1e-6 * Math.abs(scale.to());
    }
}
