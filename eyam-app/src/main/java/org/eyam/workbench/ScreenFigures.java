package org.eyam.workbench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;

/**
 * The figures that are on the screen, for a download. The page names one of a report's by its {@code index}, with the layers that
 * are {@code shown} and the axes. One that it has put together from several jobs comes with its {@code layers}.
 */
final class ScreenFigures {
    private ScreenFigures() {}

    /** @param report is asked for only if one of its figures is named */
    static List<Figure> of(List<Request> screen, Supplier<Report> report) {
        return screen.stream()
                .map(one -> one.has("index") ? ofReport(one, report.get()) : ofPage(one))
                .toList();
    }

    private static <T> T item(List<T> items, double index) {
        if (!(index >= 0 && index < items.size())) {
            throw new InputException("the figures on the page are not this job's; run it again");
        }
        return items.get((int) index);
    }

    private static Figure ofReport(Request view, Report report) {
        Figure whole = item(Figure.in(report), view.real("index"));
        if (!view.has("shown")) {
            return whole;
        }
        List<Figure.Layer> shown = Arrays.stream(view.numbers("shown"))
                .mapToObj(index -> item(whole.layers(), index))
                .toList();
        return new Figure(whole.name(), whole.title(), axis(view.part("x")), axis(view.part("y")), shown);
    }

    private static Figure ofPage(Request view) {
        List<Figure.Layer> layers =
                view.parts("layers").stream().map(ScreenFigures::layer).toList();
        return new Figure(view.text("title"), axis(view.part("x")), axis(view.part("y")), layers);
    }

    private static Figure.Axis axis(Request axis) {
        Request dates = axis.has("calendar") ? axis.part("calendar") : null;
        return new Figure.Axis(
                axis.text("label"),
                axis.real("from"),
                axis.real("to"),
                axis.flag("logarithmic"),
                axis.texts("categories"),
                dates == null
                        ? null
                        : new Calendar(
                                dates.real("origin"),
                                constant(Calendar.Unit.class, dates.text("unit")),
                                dates.flag("monthEnds")));
    }

    private static Figure.Layer layer(Request layer) {
        String label = layer.text("label");
        int colour = (int) Math.max(Figure.GREY, layer.number("colour"));
        double[] x = layer.numbers("x");
        return switch (layer.text("kind")) {
            case "Line" ->
                new Figure.Line(
                        label,
                        colour,
                        constant(Figure.Stroke.class, layer.text("stroke")),
                        x,
                        numbers(layer, "y", x.length));
            case "Points" ->
                new Figure.Points(
                        label,
                        colour,
                        constant(Figure.Marker.class, layer.text("marker")),
                        x,
                        numbers(layer, "y", x.length));
            case "Band" ->
                new Figure.Band(label, colour, x, numbers(layer, "lower", x.length), numbers(layer, "upper", x.length));
            case "HeatMap" -> {
                double[] y = layer.numbers("y");
                yield new Figure.HeatMap(
                        label, layer.flag("logarithmic"), x, y, numbers(layer, "values", (long) x.length * y.length));
            }
            default -> throw new InputException("there is no such kind of layer");
        };
    }

    private static double[] numbers(Request layer, String name, long wanted) {
        double[] values = layer.numbers(name);
        if (values.length != wanted) {
            throw new InputException("a layer's `" + name + "` needs " + wanted + " numbers");
        }
        return values;
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String name) {
        try {
            return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException unknown) {
            throw new InputException("a figure can have no `" + name + "`");
        }
    }
}
