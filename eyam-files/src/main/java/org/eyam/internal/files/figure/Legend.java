package org.eyam.internal.files.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.report.Figure;
import org.eyam.internal.text.Numbers;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** The key under a chart. */
final class Legend {
    private static final int MOST_ENTRIES = 16;
    private static final int LONGEST_LABEL = 44;
    private static final Shape SWATCH = new Rectangle2D.Double(-9, -5, 18, 10);

    private Legend() {}

    static void add(JFreeChart chart, Figure figure) {
        List<Figure.Layer> layers = figure.layers();
        Map<String, LegendItem> entries = new LinkedHashMap<>();
        for (Figure.Layer layer : layers) {
            LegendItem entry = entry(layer, layers);
            if (entry != null && !entry.getLabel().isEmpty()) {
                entries.putIfAbsent(layer.getClass() + entry.getLabel() + entry.getLinePaint(), entry);
            }
        }
        // A lone series that the axis names needs no key.
        if (entries.isEmpty()
                || layers.size() == 1
                        && layers.get(0) instanceof Figure.Series lone
                        && (figure.y().label() + " per ").startsWith(lone.label() + " per ")) {
            return;
        }
        LegendItemCollection items = new LegendItemCollection();
        int shown = entries.size() > MOST_ENTRIES ? MOST_ENTRIES - 1 : MOST_ENTRIES;
        entries.values().stream().limit(shown).forEach(items::add);
        if (entries.size() > shown) {
            LegendItem more = item("and " + Numbers.count(entries.size() - shown) + " more", Color.WHITE, SWATCH, null);
            more.setShapeVisible(false);
            items.add(more);
        }
        LegendTitle legend = new LegendTitle(() -> items);
        legend.setPosition(RectangleEdge.BOTTOM);
        legend.setItemPaint(Theme.INK);
        legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
        chart.addLegend(legend);
    }

    private static @Nullable LegendItem entry(Figure.Layer layer, List<Figure.Layer> layers) {
        if (layer instanceof Figure.Line line) {
            return item(line.label(), Theme.colour(line), new Line2D.Double(-9, 0, 9, 0), Theme.stroke(line.stroke()));
        }
        if (layer instanceof Figure.Points points) {
            Color colour = Theme.colour(points.colour());
            Shape marker = LayerPainter.marker(points.marker(), 0, 0);
            return LayerPainter.isSolid(points.marker())
                    ? item(points.label(), colour, marker, null)
                    : item(points.label(), colour, marker, LayerPainter.OUTLINE);
        }
        if (layer instanceof Figure.Band band && !band.label().isEmpty()) {
            // A band lies on the wider ones of its colour, and looks as dark as they all do together.
            long depth = layers.stream()
                    .filter(other -> other instanceof Figure.Band under
                            && under.colour() == band.colour()
                            && Arrays.equals(under.x(), band.x())
                            && breadth(under) > breadth(band))
                    .count();
            double opacity = 1 - Math.pow(1 - Theme.BAND_OPACITY, (double) depth + 1);
            return item(band.label(), Theme.translucent(Theme.colour(band.colour()), opacity), SWATCH, null);
        }
        return layer instanceof Figure.Bars bars ? item(bars.label(), LayerPainter.colour(bars), SWATCH, null) : null;
    }

    private static double breadth(Figure.Band band) {
        double sum = 0;
        for (int i = 0; i < band.x().length; i++) {
            double here = band.upper()[i] - band.lower()[i];
            sum += Double.isFinite(here) ? here : 0;
        }
        return sum;
    }

    /** @param outline how the shape is stroked, or null to fill it */
    private static LegendItem item(String label, Color colour, Shape shape, @Nullable Stroke outline) {
        String text = Fonts.shorten(label, LONGEST_LABEL);
        Stroke stroke = outline == null ? Theme.HAIRLINE : outline;
        LegendItem item = new LegendItem(
                text,
                null,
                null,
                null,
                true,
                shape,
                outline == null,
                colour,
                outline != null,
                colour,
                stroke,
                false,
                shape,
                stroke,
                colour);
        item.setLabelFont(Fonts.font(text, Fonts.SMALL));
        return item;
    }
}
