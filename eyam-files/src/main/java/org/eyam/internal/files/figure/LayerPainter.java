package org.eyam.internal.files.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eyam.internal.report.Figure;

/** Draws a chart's layers. Each is one path, with no more detail than can be seen, which keeps an SVG small. */
final class LayerPainter {
    static final BasicStroke OUTLINE = Theme.line(1.6);
    private static final double RADIUS = 3.6;
    private static final double ARROW = 13;

    /** Above this many, the points of a layer are drawn smaller and see-through. */
    private static final int CROWD = 300;

    private final Graphics2D page;
    private final Rectangle2D area;
    private final AxisScale across;
    private final AxisScale up;
    private final boolean onDark;

    /** @param onDark whether marks need a white edge to stand out from a heat map */
    LayerPainter(Graphics2D page, Rectangle2D area, AxisScale across, AxisScale up, boolean onDark) {
        this.page = page;
        this.area = area;
        this.across = across;
        this.up = up;
        this.onDark = onDark;
    }

    void draw(List<Figure.Layer> layers) {
        Shape whole = page.getClip();
        page.clip(new Rectangle2D.Double(area.getX(), area.getY() - 1, area.getWidth() + 1, area.getHeight() + 2));
        each(layers, Figure.Band.class, this::band);
        each(layers, Figure.Bars.class, this::bars);
        each(layers, Figure.Arrows.class, this::arrows);
        for (boolean faint : new boolean[] {true, false}) {
            each(layers, Figure.Line.class, line -> {
                if (faint == (line.stroke() == Figure.Stroke.FAINT)) {
                    line(line);
                }
            });
        }
        // A point on the edge of the plot is drawn whole.
        page.setClip(whole);
        each(layers, Figure.Points.class, this::points);
    }

    static Color colour(Figure.Bars bars) {
        return Theme.translucent(Theme.colour(bars.colour()), 0.8);
    }

    static boolean isSolid(Figure.Marker marker) {
        return marker == Figure.Marker.FILLED || marker == Figure.Marker.DIAMOND;
    }

    static Shape marker(Figure.Marker marker, double x, double y) {
        return marker(marker, x, y, RADIUS);
    }

    private static Shape marker(Figure.Marker marker, double x, double y, double r) {
        Path2D path = new Path2D.Double();
        switch (marker) {
            case FILLED, OPEN -> path.append(new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r), false);
            case DIAMOND -> {
                path.moveTo(x, y - 1.5 * r);
                path.lineTo(x + 1.5 * r, y);
                path.lineTo(x, y + 1.5 * r);
                path.lineTo(x - 1.5 * r, y);
                path.closePath();
            }
            case CROSS -> {
                path.append(new Line2D.Double(x - r, y - r, x + r, y + r), false);
                path.append(new Line2D.Double(x - r, y + r, x + r, y - r), false);
            }
        }
        return path;
    }

    private static <T> void each(List<Figure.Layer> layers, Class<T> kind, Consumer<T> draw) {
        for (Figure.Layer layer : layers) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (kind.isInstance(layer)) {
                draw.accept(kind.cast(layer));
            }
        }
    }

    private void line(Figure.Line line) {
        Polyline trace = new Polyline();
        double held = Double.NaN;
        for (int i = 0; i < line.x().length; i++) {
            double x = x(across.share(line.x()[i]));
            if (line.stroke() == Figure.Stroke.STEPS) {
                trace.add(x, held);
            }
            held = y(up.share(line.y()[i]));
            trace.add(x, held);
        }
        Shape path = trace.path();
        if (onDark) {
            stroke(
                    path,
                    Theme.translucent(Color.WHITE, 0.85),
                    Theme.line(Theme.stroke(line.stroke()).getLineWidth() + 2));
        }
        stroke(path, Theme.colour(line), Theme.stroke(line.stroke()));
        fill(trace.dots(), Theme.colour(line));
    }

    private void band(Figure.Band band) {
        Polyline trace = new Polyline();
        int start = 0;
        for (int end = 0; end <= band.x().length; end++) {
            if (end < band.x().length
                    && !Double.isNaN(across.share(band.x()[end])
                            + up.clampedShare(band.lower()[end])
                            + up.clampedShare(band.upper()[end]))) {
                continue;
            }
            for (int i = start; i < end; i++) {
                trace.add(x(across.share(band.x()[i])), y(up.clampedShare(band.upper()[i])));
            }
            for (int i = end - 1; i >= start; i--) {
                trace.add(x(across.share(band.x()[i])), y(up.clampedShare(band.lower()[i])));
            }
            trace.lift();
            start = end + 1;
        }
        fill(trace.path(), Theme.translucent(Theme.colour(band.colour()), Theme.BAND_OPACITY));
    }

    private void bars(Figure.Bars bars) {
        Path2D boxes = new Path2D.Double();
        Path2D whiskers = new Path2D.Double();
        // Bars thinner than a pixel share its column, which shows the reach of them all.
        Map<Long, Rectangle2D> columns = new TreeMap<>();
        double base = y(up.clampedShare(0));
        for (int i = 0; i < bars.x().length; i++) {
            double left = x(across.clampedShare(bars.x()[i] - bars.width() / 2));
            double right = x(across.clampedShare(bars.x()[i] + bars.width() / 2));
            double top = y(up.clampedShare(bars.height()[i]));
            double width = Math.abs(right - left);
            double middle = (left + right) / 2;
            if (Double.isNaN(middle + top)) {
                continue;
            }
            if (width < 1) {
                Rectangle2D column =
                        new Rectangle2D.Double(Math.floor(middle), Math.min(top, base), 1, Math.abs(top - base));
                columns.merge((long) column.getX(), column, Rectangle2D::createUnion);
            } else {
                double drawn = width > 6 ? width - 1 : width;
                boxes.append(
                        new Rectangle2D.Double(middle - drawn / 2, Math.min(top, base), drawn, Math.abs(top - base)),
                        false);
            }
            if (i < bars.lower().length && width >= 1) {
                whisker(
                        whiskers,
                        middle,
                        y(up.clampedShare(bars.lower()[i])),
                        y(up.clampedShare(bars.upper()[i])),
                        Math.min(5, width / 4));
            }
        }
        columns.values().forEach(column -> boxes.append(column, false));
        fill(boxes, colour(bars));
        stroke(whiskers, Theme.INK, Theme.line(1.2));
    }

    private static void whisker(Path2D path, double x, double lower, double upper, double cap) {
        if (!Double.isNaN(lower + upper)) {
            path.append(new Line2D.Double(x, lower, x, upper), false);
            path.append(new Line2D.Double(x - cap, lower, x + cap, lower), false);
            path.append(new Line2D.Double(x - cap, upper, x + cap, upper), false);
        }
    }

    private void arrows(Figure.Arrows arrows) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < arrows.x().length; i++) {
            double x = x(across.share(arrows.x()[i]));
            double y = y(up.share(arrows.y()[i]));
            double right = across.slope(arrows.x()[i], arrows.dx()[i]) * area.getWidth();
            double down = -up.slope(arrows.y()[i], arrows.dy()[i]) * area.getHeight();
            if (Double.isNaN(x + y) || Double.isNaN(Math.hypot(right, down)) || right == 0 && down == 0) {
                continue;
            }
            double angle = Math.atan2(down, right);
            double tipX = x + ARROW / 2 * Math.cos(angle);
            double tipY = y + ARROW / 2 * Math.sin(angle);
            path.append(new Line2D.Double(2 * x - tipX, 2 * y - tipY, tipX, tipY), false);
            path.moveTo(tipX - 4.5 * Math.cos(angle - 0.45), tipY - 4.5 * Math.sin(angle - 0.45));
            path.lineTo(tipX, tipY);
            path.lineTo(tipX - 4.5 * Math.cos(angle + 0.45), tipY - 4.5 * Math.sin(angle + 0.45));
        }
        stroke(path, new Color(0xaaaaaa), Theme.line(0.9));
    }

    private void points(Figure.Points points) {
        boolean crowd = points.x().length > CROWD;
        double grain = crowd ? 2 : 0.5;
        Path2D path = new Path2D.Double();
        Set<Long> taken = new HashSet<>();
        for (int i = 0; i < points.x().length; i++) {
            double x = x(across.share(points.x()[i]));
            double y = y(up.share(points.y()[i]));
            if (area.intersects(x - 0.5, y - 0.5, 1, 1) && taken.add(((long) (x / grain) << 32) + (long) (y / grain))) {
                path.append(marker(points.marker(), x, y, crowd ? RADIUS / 2 : RADIUS), false);
            }
        }
        Color colour = Theme.translucent(Theme.colour(points.colour()), crowd ? 0.7 : 1);
        boolean solid = isSolid(points.marker());
        if (!crowd) {
            stroke(path, Color.WHITE, Theme.line((solid ? 0 : 1.6) + (onDark ? 3 : 1.4)));
        }
        if (solid || points.marker() == Figure.Marker.OPEN && !crowd) {
            fill(path, solid ? colour : Color.WHITE);
        }
        if (!solid) {
            stroke(path, colour, crowd ? Theme.HAIRLINE : OUTLINE);
        }
    }

    private void stroke(Shape path, Color colour, BasicStroke stroke) {
        if (!path.getPathIterator(null).isDone()) {
            page.setColor(colour);
            page.setStroke(stroke);
            page.draw(path);
        }
    }

    private void fill(Shape path, Color colour) {
        if (!path.getPathIterator(null).isDone()) {
            page.setColor(colour);
            page.fill(path);
        }
    }

    private double x(double share) {
        return area.getX() + share * area.getWidth();
    }

    private double y(double share) {
        return area.getMaxY() - share * area.getHeight();
    }
}
