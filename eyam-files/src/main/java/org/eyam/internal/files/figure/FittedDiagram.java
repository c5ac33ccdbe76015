package org.eyam.internal.files.figure;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.util.List;
import org.eyam.internal.report.Figure;

/** A diagram in the middle of a given room, under a title that keeps its size however far the diagram must shrink. */
record FittedDiagram(List<String> heading, Panel diagram, double width, double height) implements Panel {
    /** A small diagram grows, until its type is somewhat larger than a title's. */
    private static final double LARGEST = 1.3;

    static Panel of(String title, Figure.Diagram diagram, double width, double height) {
        return new FittedDiagram(
                Fonts.wrap(title, 0.88 * width, Fonts.TITLE), new DiagramPanel("", diagram), width, height);
    }

    @Override
    public void draw(Graphics2D page) {
        double top = DiagramPanel.drawHeading(page, heading);
        double scale =
                Panel.rounded(Math.min(LARGEST, Math.min(width / diagram.width(), (height - top) / diagram.height())));
        AffineTransform whole = page.getTransform();
        page.translate((width - scale * diagram.width()) / 2, (top + height - scale * diagram.height()) / 2);
        page.scale(scale, scale);
        diagram.draw(page);
        page.setTransform(whole);
    }
}
