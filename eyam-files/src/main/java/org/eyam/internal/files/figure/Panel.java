package org.eyam.internal.files.figure;

import java.awt.Graphics2D;
import org.eyam.internal.report.Figure;

/** One figure, ready to be drawn with its top left corner at the origin. */
interface Panel {
    int WIDTH = 640;
    int HEIGHT = 420;
    int LONGEST_TITLE = 150;

    double width();

    double height();

    void draw(Graphics2D page);

    /** @param letter what comes before the title, such as "(a) " */
    static Panel of(Figure figure, String letter) {
        String title = Fonts.shorten((letter + figure.title()).strip(), LONGEST_TITLE);
        for (Figure.Layer layer : figure.layers()) {
            if (layer instanceof Figure.Diagram diagram) {
                return new DiagramPanel(title, diagram);
            }
        }
        return new ChartPanel(title, figure);
    }
}
