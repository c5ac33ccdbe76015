package org.eyam.internal.files.figure;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.files.figure.AxisScale.Extent;
import org.eyam.internal.files.figure.Ticks.Tick;
import org.eyam.internal.report.Figure;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** A figure with axes. JFreeChart lays out the title, axes, grid and legend around the marks. */
final class ChartPanel implements Panel {
    private static final int X_TICKS = 10;
    private static final int Y_TICKS = 8;
    private static final int X_NAMES = 32;
    private static final int Y_NAMES = 18;

    /** About how much of the width, and of the height, is not the marks' area. */
    private static final double FRAME = 130;

    /** How much of the height an upright label cannot use. */
    private static final double LABEL_FRAME = 100;

    private static final double BAR_GAP = 14;
    private static final double BAR_WIDTH = 14;

    private final String title;
    private final Figure figure;
    private final double width;
    private final double height;
    private final AxisScale x;
    private final AxisScale y;
    private @Nullable HeatMapImage heat;

    ChartPanel(String title, Figure figure, double width, double height) {
        this.width = width;
        this.height = height;
        this.title = title;
        this.figure = figure;
        Extent across = new Extent(figure.x().logarithmic());
        Extent up = new Extent(figure.y().logarithmic());
        boolean onlyCurves = true;
        for (Figure.Layer layer : figure.layers()) {
            measure(layer, across, up);
            onlyCurves &= layer instanceof Figure.Line || layer instanceof Figure.Band;
            if (layer instanceof Figure.HeatMap map && heat == null) {
                heat = new HeatMapImage(map);
            }
        }
        x = across.scale(figure.x(), heat == null && !onlyCurves);
        if (heat == null) {
            if (!Double.isNaN(figure.x().from()) || !Double.isNaN(figure.x().to())) {
                up = inView();
            }
            up.preferZero();
        }
        y = up.scale(figure.y(), heat == null);
    }

    @Override
    public double width() {
        return width;
    }

    @Override
    public double height() {
        return height;
    }

    @Override
    public void draw(Graphics2D page) {
        ChartRenderingInfo layout = new ChartRenderingInfo(null);
        chart().draw(page, new Rectangle2D.Double(0, 0, width, height), layout);
        Rectangle2D area = layout.getPlotInfo().getDataArea();
        Fonts.smooth(page);
        if (heat != null) {
            heat.draw(page, area, x, y);
            HeatMapImage.drawBar(
                    page, new Rectangle2D.Double(area.getMaxX() + BAR_GAP, area.getY(), BAR_WIDTH, area.getHeight()));
        }
        new LayerPainter(page, area, x, y, heat != null).draw(figure.layers());
    }

    private JFreeChart chart() {
        XYPlot plot = new XYPlot(null, horizontal(), vertical(), new XYLineAndShapeRenderer());
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(heat == null && figure.x().categories().isEmpty());
        plot.setRangeGridlinesVisible(heat == null);
        plot.setDomainGridlinePaint(Theme.GRID);
        plot.setRangeGridlinePaint(Theme.GRID);
        plot.setDomainGridlineStroke(Theme.HAIRLINE);
        plot.setRangeGridlineStroke(Theme.HAIRLINE);
        plot.setAxisOffset(new RectangleInsets(0, 0, 0, heat == null ? 0 : BAR_GAP + BAR_WIDTH));
        plot.setInsets(new RectangleInsets(8, 4, 2, heat == null ? 26 : 4));
        if (heat != null) {
            TickedAxis bar =
                    new TickedAxis(heat.label(), height - LABEL_FRAME, Ticks.of(heat.scale(), down(Y_TICKS)), false);
            plot.setRangeAxis(1, bar);
        }
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(null);
        chart.setTextAntiAlias(true);
        chart.setPadding(new RectangleInsets(8, 6, 8, 6));
        if (!title.isEmpty()) {
            TextTitle heading = new TextTitle(title, Fonts.bold(title, Fonts.TITLE));
            heading.setPaint(Theme.INK);
            heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
            heading.setTextAlignment(HorizontalAlignment.LEFT);
            heading.setPadding(2, 8, 4, 8);
            chart.setTitle(heading);
        }
        Legend.add(chart, figure);
        return chart;
    }

    private TickedAxis horizontal() {
        List<String> names = figure.x().categories();
        if (!names.isEmpty()) {
            List<Tick> ticks = Ticks.named(x, names, (int) Math.max(2, X_NAMES * (width - FRAME) / (WIDTH - FRAME)));
            return new TickedAxis(figure.x().label(), width - FRAME, ticks, crowded(ticks, 4));
        }
        Calendar calendar = figure.x().calendar();
        boolean dated = calendar != null && calendar.reaches(x.from()) && calendar.reaches(x.to());
        IntFunction<List<Tick>> atMost =
                most -> dated ? Ticks.dates(x, Objects.requireNonNull(calendar), most) : Ticks.of(x, most);
        List<Tick> ticks = atMost.apply(X_TICKS);
        for (int most = X_TICKS - 1; most > 2 && crowded(ticks, 12); most--) {
            ticks = atMost.apply(most);
        }
        return new TickedAxis(calendar != null && !dated ? "time" : figure.x().label(), width - FRAME, ticks, false);
    }

    private TickedAxis vertical() {
        List<String> names = figure.y().categories();
        return new TickedAxis(
                figure.y().label(),
                height - LABEL_FRAME,
                names.isEmpty() ? Ticks.of(y, down(Y_TICKS)) : Ticks.named(y, names, down(Y_NAMES)),
                false);
    }

    /** A number of ticks that suits the usual height, for this one. */
    private int down(int usual) {
        return (int) Math.max(3, Math.ceil(usual * Math.min(1, (height - FRAME) / (HEIGHT - FRAME))));
    }

    private boolean crowded(List<Tick> ticks, double gap) {
        for (int i = 1; i < ticks.size(); i++) {
            double widths = Fonts.width(ticks.get(i - 1).text() + ticks.get(i).text(), Fonts.SMALL);
            if (widths / 2 + gap
                    > (width - FRAME - (heat == null ? 0 : 40))
                            * Math.abs(ticks.get(i).share() - ticks.get(i - 1).share())) {
                return true;
            }
        }
        return false;
    }

    /** The heights of what lies between the ends of the horizontal axis. */
    private Extent inView() {
        Extent up = new Extent(figure.y().logarithmic());
        for (Figure.Layer layer : figure.layers()) {
            if (layer instanceof Figure.Line line) {
                addInView(line.x(), line.y(), true, up);
            } else if (layer instanceof Figure.Points points) {
                addInView(points.x(), points.y(), false, up);
            } else if (layer instanceof Figure.Band band) {
                addInView(band.x(), band.lower(), true, up);
                addInView(band.x(), band.upper(), true, up);
            } else {
                measure(layer, new Extent(false), up);
            }
        }
        return up;
    }

    /** @param joined whether a line leads from each point to the next, and so out of view */
    private void addInView(double[] places, double[] heights, boolean joined, Extent up) {
        for (int i = 0; i < places.length; i++) {
            double here = x.share(places[i]);
            if (here >= 0 && here <= 1) {
                up.add(heights[i]);
            }
            for (int edge = 0; edge <= 1 && joined && i > 0; edge++) {
                double before = x.share(places[i - 1]);
                if ((before - edge) * (here - edge) < 0) {
                    up.cover(heights[i - 1] + (edge - before) / (here - before) * (heights[i] - heights[i - 1]));
                }
            }
        }
    }

    static void measure(Figure.Layer layer, Extent across, Extent up) {
        if (layer instanceof Figure.Line line) {
            across.add(line.x());
            up.add(line.y());
        } else if (layer instanceof Figure.Points points) {
            across.add(points.x());
            up.add(points.y());
        } else if (layer instanceof Figure.Arrows arrows) {
            across.add(arrows.x());
            up.add(arrows.y());
        } else if (layer instanceof Figure.Band band) {
            across.add(band.x());
            up.add(band.lower());
            up.add(band.upper());
        } else if (layer instanceof Figure.Bars bars) {
            across.add(bars.x());
            for (double centre : bars.x()) {
                across.cover(centre - bars.width() / 2);
                across.cover(centre + bars.width() / 2);
            }
            up.add(0);
            up.add(bars.height());
            up.add(bars.lower());
            up.add(bars.upper());
        } else if (layer instanceof Figure.HeatMap map) {
            across.addCells(map.x());
            up.addCells(map.y());
        }
    }
}
