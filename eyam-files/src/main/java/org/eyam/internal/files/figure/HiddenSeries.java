package org.eyam.internal.files.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eyam.error.InputException;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Series;
import org.eyam.internal.text.Spelling;

/** Takes series out of figures, by the names that legends give them. */
final class HiddenSeries {
    private HiddenSeries() {}

    /** A figure of nothing but a hidden series goes with it. */
    static List<Figure> without(List<String> hidden, List<Figure> figures) {
        if (hidden.isEmpty()) {
            return figures;
        }
        List<String> known =
                figures.stream().flatMap(HiddenSeries::names).distinct().toList();
        for (String name : hidden) {
            if (!known.contains(name)) {
                throw new InputException("no figure that is drawn has a series `" + name + "` to hide"
                        + (known.isEmpty() ? "" : "; they have " + Spelling.list(known)));
            }
        }
        List<Figure> left = new ArrayList<>();
        for (Figure figure : figures) {
            Figure rest = without(hidden, figure);
            boolean ofHidden = hidden.stream().map(Figure::nameOf).anyMatch(figure.name()::equals);
            if (!rest.layers().isEmpty() && !(ofHidden && figures.size() > 1)) {
                left.add(rest);
            }
        }
        if (left.isEmpty()) {
            throw new InputException("`--hide` leaves nothing to draw; hide fewer series");
        }
        return left;
    }

    private static Figure without(List<String> hidden, Figure figure) {
        List<Integer> colours = series(figure)
                .filter(one -> !(one instanceof Figure.Band) && hidden.contains(name(one)))
                .map(Series::colour)
                .toList();
        // A band or a further run that has no label belongs to the series of its colour.
        List<Layer> layers = figure.layers().stream()
                .filter(layer -> !(layer instanceof Series one
                        && (one.label().isEmpty() ? colours.contains(one.colour()) : hidden.contains(name(one)))))
                .toList();
        List<String> before = names(figure).toList();
        String title = figure.title();
        if (before.size() > 1) {
            List<String> after =
                    before.stream().filter(name -> !hidden.contains(name)).toList();
            title = title.replace(Figure.listed(before), Figure.listed(after));
        }
        return new Figure(figure.name(), title, figure.x(), figure.y(), layers);
    }

    private static Stream<Series> series(Figure figure) {
        return figure.layers().stream().filter(Series.class::isInstance).map(Series.class::cast);
    }

    private static Stream<String> names(Figure figure) {
        return series(figure)
                .map(HiddenSeries::name)
                .filter(name -> !name.isEmpty())
                .distinct();
    }

    /** Without the window that a legend gives to a count. */
    private static String name(Series series) {
        return series.label().replaceFirst("(?<=.) (per .*|since the row before)$", "");
    }
}
