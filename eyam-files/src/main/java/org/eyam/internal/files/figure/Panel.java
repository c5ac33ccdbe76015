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

    /**
     * A chart takes exactly the room that it is offered, and a diagram what it needs.
     *
     * @param letter what comes before the title, such as "(a) "
     */
    static Panel of(Figure figure, String letter, double width, double height) {
        return figure.isChart()
                ? new ChartPanel(title(figure, letter), figure, width, height)
                : new DiagramPanel(title(figure, letter), diagram(figure));
    }

    /** The same, but a diagram too takes exactly that room. */
    static Panel filling(Figure figure, String letter, double width, double height) {
        return figure.isChart()
                ? of(figure, letter, width, height)
                : FittedDiagram.of(title(figure, letter), diagram(figure), width, height);
    }

    /** A scale, rounded down to the two decimals that an SVG keeps. */
    static double rounded(double scale) {
        return Math.max(0.01, Math.floor(100 * scale) / 100);
    }

    private static String title(Figure figure, String letter) {
        return Fonts.shorten((letter + figure.title()).strip(), LONGEST_TITLE);
    }

    private static Figure.Diagram diagram(Figure figure) {
        return (Figure.Diagram) figure.layers().get(0);
    }
}
