package org.eyam.internal.files.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.report.Figure;

/** A sheet laid out: one figure, or several as lettered panels. */
final class PanelGrid {
    private static final int MOST_PANELS = 12;
    private static final double LEAST_SHRINK = 0.85;
    private static final double FOOT = 28;
    private static final double HEADING_LINE = 22;

    /** At this scale the smallest type has 7 points, which journals accept. */
    private static final double LEAST_SCALE = 0.75;

    /** A panel that is smaller than this is mostly title and legend. */
    private static final double LEAST_WIDTH = 270;

    private static final double LEAST_HEIGHT = 200;

    private record Placed(Panel panel, double x, double y, double shrink) {}

    private final List<Placed> panels = new ArrayList<>();
    private final List<String> heading;
    private final String remark;
    private final double width;
    private final double height;
    private final double scale;

    PanelGrid(Sheet sheet) {
        List<Figure> figures = sheet.figures().subList(0, room(sheet));
        int count = figures.size();
        PageSize size = sheet.size();
        if (size == null) {
            scale = 1;
            Panel lone = count == 1 ? Panel.of(figures.get(0), "", Panel.WIDTH, Panel.HEIGHT) : null;
            width = Math.ceil(lone != null ? lone.width() : Panel.WIDTH * (count > 6 ? 3 : 2));
            heading = Fonts.wrap(Fonts.shorten(sheet.heading(), Panel.LONGEST_TITLE), 0.88 * width, Fonts.HEADING);
            int all = sheet.figures().size();
            remark = all > count ? "The first " + count + " of " + all + " figures." : "";
            if (lone != null) {
                panels.add(new Placed(lone, 0, 0, 1));
            }
            height = Math.ceil(lone != null ? lone.height() : flow(figures) + (remark.isEmpty() ? 0 : FOOT));
            return;
        }
        int columns = columns(count, size);
        scale = Math.max(LEAST_SCALE, fit(count, columns, size, Panel.WIDTH, Panel.HEIGHT));
        width = size.width() / scale;
        height = size.height() / scale;
        heading = Fonts.wrap(Fonts.shorten(sheet.heading(), Panel.LONGEST_TITLE), 0.88 * width, Fonts.HEADING);
        remark = "";
        double across = width / columns;
        double down = (height - top()) / rows(count, columns);
        for (int i = 0; i < count; i++) {
            int row = i / columns;
            Panel panel = Panel.filling(figures.get(i), count == 1 ? "" : letter(i), across, down);
            panels.add(new Placed(panel, i % columns * across, top() + row * down, 1));
        }
    }

    static int room(Sheet sheet) {
        int count = Math.min(sheet.figures().size(), MOST_PANELS);
        PageSize size = sheet.size();
        while (size != null
                && count > 1
                && fit(count, columns(count, size), size, LEAST_WIDTH, LEAST_HEIGHT) < LEAST_SCALE) {
            count--;
        }
        return count;
    }

    /** The number of columns that makes the panels largest. */
    private static int columns(int count, PageSize size) {
        int best = 1;
        for (int columns = 2; columns <= count; columns++) {
            if (fit(count, columns, size, LEAST_WIDTH, LEAST_HEIGHT)
                    > fit(count, best, size, LEAST_WIDTH, LEAST_HEIGHT)) {
                best = columns;
            }
        }
        return best;
    }

    /** How many times a width and a height go into a cell of the grid. */
    private static double fit(int count, int columns, PageSize size, double across, double down) {
        return Math.min(size.width() / columns / across, size.height() / rows(count, columns) / down);
    }

    private static int rows(int count, int columns) {
        return (count + columns - 1) / columns;
    }

    private static String letter(int panel) {
        return "(" + (char) ('a' + panel) + ") ";
    }

    private double top() {
        return heading.isEmpty() ? 0 : HEADING_LINE * heading.size() + 8;
    }

    /** Places panels of the usual size in rows, and returns where they end. A wide diagram gets a row to itself. */
    private double flow(List<Figure> figures) {
        double x = 0;
        double top = top();
        double bottom = top;
        for (int i = 0; i < figures.size(); i++) {
            Panel panel = Panel.of(figures.get(i), letter(i), Panel.WIDTH, Panel.HEIGHT);
            double room = Panel.WIDTH / panel.width() < LEAST_SHRINK ? width : Panel.WIDTH;
            if (x + room > width) {
                x = 0;
                top = bottom;
            }
            double shrink = Panel.rounded(Math.min(1, room / panel.width()));
            panels.add(new Placed(panel, x, top, shrink));
            x += room;
            bottom = Math.max(bottom, top + shrink * panel.height());
        }
        return bottom;
    }

    double width() {
        return width;
    }

    double height() {
        return height;
    }

    /** CSS pixels to a unit of the drawing. */
    double scale() {
        return scale;
    }

    void draw(Graphics2D page) {
        Fonts.smooth(page);
        page.setFont(Fonts.font("", Fonts.SMALL));
        page.setColor(Color.WHITE);
        page.fill(new Rectangle2D.Double(0, 0, width, height));
        page.setColor(Theme.INK);
        for (int i = 0; i < heading.size(); i++) {
            page.setFont(Fonts.bold(heading.get(i), Fonts.HEADING));
            page.drawString(heading.get(i), 14, (float) (HEADING_LINE * (i + 1) + 2));
        }
        AffineTransform whole = page.getTransform();
        for (Placed placed : panels) {
            page.translate(placed.x(), placed.y());
            page.scale(placed.shrink(), placed.shrink());
            placed.panel().draw(page);
            page.setTransform(whole);
        }
        if (!remark.isEmpty()) {
            page.setColor(Theme.AXIS);
            Fonts.centre(page, remark, Fonts.font(remark, Fonts.SMALL), width / 2, height - FOOT / 2);
        }
    }
}
