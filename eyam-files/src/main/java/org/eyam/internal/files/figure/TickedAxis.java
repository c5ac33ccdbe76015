package org.eyam.internal.files.figure;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** An axis from 0 to 1 with given ticks, which serves linear, logarithmic and named scales alike. */
final class TickedAxis extends NumberAxis {
    private static final int LONGEST_LABEL = 100;
    private static final double NARROW_LETTER = 5;
    private static final double LINE = 16;
    private static final double MARK = 4;
    private static final double GAP = 7;

    /** How far the middle of a digit is above its baseline. */
    private static final double MIDDLE = 4.5;

    private final List<Ticks.Tick> ticks;

    private final List<String> lines;

    /**
     * @param room the length past which the label is broken into lines
     * @param upright whether the ticks' labels are turned on end
     */
    TickedAxis(String label, double room, List<Ticks.Tick> ticks, boolean upright) {
        super(label.isEmpty() ? "" : " ");
        this.ticks = ticks;
        lines = Fonts.wrap(Fonts.shorten(label, LONGEST_LABEL), room, Fonts.LABEL).stream()
                .map(line -> Fonts.shorten(line, (int) (room / NARROW_LETTER)))
                .toList();
        setRange(0, 1);
        setVerticalTickLabels(upright);
        setLabelFont(Fonts.font(getLabel(), Fonts.LABEL));
        setLabelPaint(Theme.INK);
        double margin = 4 + LINE / 2 * Math.max(0, lines.size() - 1);
        setLabelInsets(new RectangleInsets(margin, margin, margin, margin));
        setTickLabelFont(Fonts.font(ticks.stream().map(Ticks.Tick::label).collect(Collectors.joining()), Fonts.SMALL));
        setTickLabelInsets(new RectangleInsets(5, 1, 2, GAP));
        setAxisLinePaint(Theme.AXIS);
        setAxisLineStroke(Theme.HAIRLINE);
    }

    /** A plot keeps its ticks in a map by axis, where two that look alike would share their grid lines. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D page, AxisState state, Rectangle2D area, RectangleEdge edge) {
        List<NumberTick> placed = new ArrayList<>();
        for (Ticks.Tick tick : ticks) {
            double share = Math.max(0, Math.min(1, tick.share()));
            placed.add(new NumberTick(share, tick.text(), TextAnchor.CENTER, TextAnchor.CENTER, 0));
        }
        return placed;
    }

    /** JFreeChart would draw one line, and a turned one as outlines, which an SVG's reader could not edit. */
    @Override
    protected AxisState drawLabel(
            String label, Graphics2D page, Rectangle2D plot, Rectangle2D area, RectangleEdge edge, AxisState state) {
        page.setPaint(Theme.INK);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Font font = Fonts.font(line, Fonts.LABEL);
            double baseline = state.getCursor()
                    + LINE * i
                    + (edge == RectangleEdge.LEFT
                            ? -GAP - LINE * (lines.size() - 1)
                            : Fonts.LABEL + (edge == RectangleEdge.RIGHT ? GAP : 3));
            if (edge == RectangleEdge.BOTTOM) {
                Fonts.centre(page, line, font, area.getCenterX(), baseline);
            } else if (line.length() == 1 && lines.size() == 1) {
                // On its side, an I would read as a dash.
                Fonts.centre(page, line, font, baseline - MIDDLE, area.getCenterY() + MIDDLE);
            } else {
                AffineTransform level = page.getTransform();
                page.rotate(-Math.PI / 2, baseline, area.getCenterY());
                Fonts.centre(page, line, font, baseline, area.getCenterY());
                page.setTransform(level);
            }
        }
        return state;
    }

    /** The labels are drawn here because JFreeChart cannot raise an exponent and keep it text. */
    @Override
    protected AxisState drawTickMarksAndLabels(
            Graphics2D page, double cursor, Rectangle2D plot, Rectangle2D area, RectangleEdge edge) {
        boolean below = edge == RectangleEdge.BOTTOM;
        double outward = edge == RectangleEdge.LEFT ? -1 : 1;
        drawAxisLine(page, cursor, area, edge);
        page.setPaint(Theme.AXIS);
        page.setStroke(Theme.HAIRLINE);
        Font raised = Fonts.font("", 0.75f * Fonts.SMALL);
        for (Ticks.Tick tick : ticks) {
            double at = valueToJava2D(tick.share(), area, edge);
            double end = cursor + outward * MARK;
            page.draw(below ? new Line2D.Double(at, cursor, at, end) : new Line2D.Double(cursor, at, end, at));
            double base = Fonts.width(tick.label(), getTickLabelFont());
            double width = base + Fonts.width(tick.exponent(), raised);
            AffineTransform level = page.getTransform();
            double x = outward < 0 ? cursor - GAP - width : cursor + GAP;
            double y = at + MIDDLE;
            if (below && isVerticalTickLabels()) {
                page.rotate(-Math.PI / 2, at, cursor);
                x = at - GAP - width;
                y = cursor + MIDDLE;
            } else if (below) {
                x = at - width / 2;
                y = cursor + GAP + 2.5 * MIDDLE;
            }
            page.setFont(getTickLabelFont());
            page.drawString(tick.label(), (float) x, (float) y);
            if (!tick.exponent().isEmpty()) {
                page.setFont(raised);
                page.drawString(tick.exponent(), (float) (x + base), (float) (y - MIDDLE));
            }
            page.setTransform(level);
        }
        AxisState state = new AxisState(cursor);
        List<NumberTick> placed = refreshTicks(page, state, area, edge);
        state.setTicks(placed);
        state.moveCursor(
                below
                        ? findMaximumTickLabelHeight(placed, page, plot, isVerticalTickLabels())
                        : findMaximumTickLabelWidth(placed, page, plot, false),
                edge);
        return state;
    }
}
