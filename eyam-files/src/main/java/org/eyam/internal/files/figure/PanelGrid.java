package org.eyam.internal.files.figure;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.report.Figure;

/** Several figures as lettered panels of one. A wide diagram gets a row to itself. */
final class PanelGrid implements Panel {
    private static final int MOST_PANELS = 12;
    private static final double LEAST_SHRINK = 0.85;
    private static final double FOOT = 28;

    private record Placed(Panel panel, double x, double y, double shrink) {}

    private final List<Placed> panels = new ArrayList<>();
    private final String remark;
    private final double width;
    private final double height;

    private PanelGrid(List<Figure> figures) {
        int count = Math.min(figures.size(), MOST_PANELS);
        width = WIDTH * (count > 6 ? 3 : 2);
        double x = 0;
        double top = 0;
        double bottom = 0;
        for (int i = 0; i < count; i++) {
            Panel panel = Panel.of(figures.get(i), "(" + (char) ('a' + i) + ") ");
            double room = WIDTH / panel.width() < LEAST_SHRINK ? width : WIDTH;
            if (x + room > width) {
                x = 0;
                top = bottom;
            }
            // An SVG keeps two decimals.
            double shrink = Math.min(1, Math.floor(100 * room / panel.width()) / 100);
            panels.add(new Placed(panel, x, top, shrink));
            x += room;
            bottom = Math.max(bottom, top + shrink * panel.height());
        }
        remark = figures.size() > count ? "The first " + count + " of " + figures.size() + " figures." : "";
        height = bottom + (remark.isEmpty() ? 0 : FOOT);
    }

    static Panel of(List<Figure> figures) {
        return figures.size() == 1 ? Panel.of(figures.get(0), "") : new PanelGrid(figures);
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
