package org.eyam.internal.files.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import org.eyam.internal.report.Figure;

/** The colours and strokes of every figure. */
final class Theme {
    static final Color INK = new Color(0x1a1a1a);
    static final Color AXIS = new Color(0x4d4d4d);
    static final Color GRID = new Color(0, 0, 0, 22);
    static final Color GREY = new Color(0x8c8c8c);
    static final BasicStroke HAIRLINE = line(1);
    static final double BAND_OPACITY = 0.2;

    /** Okabe and Ito's colours without their faint yellow, then some of Paul Tol's. */
    private static final int[] PALETTE = {
        0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x332288, 0x882255, 0x999933, 0x44aa99
    };

    /** Evenly spaced colours of viridis, by van der Walt and Smith. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private Theme() {}

    static Color colour(int number) {
        if (number < 0) {
            return number == Figure.INK ? INK : GREY;
        }
        return new Color(PALETTE[number % PALETTE.length]);
    }

    static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
    }

    /** The colour of a heat map at a share of its range. */
    static Color heat(double share) {
        double place = share * (VIRIDIS.length - 1);
        int below = Math.min((int) place, VIRIDIS.length - 2);
        return mix(new Color(VIRIDIS[below]), new Color(VIRIDIS[below + 1]), place - below);
    }

    static Color mix(Color from, Color to, double share) {
        return new Color(
                (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
    }

    static BasicStroke line(double width) {
        return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    }

    static BasicStroke stroke(Figure.Stroke kind) {
        return switch (kind) {
            case SOLID -> line(2);
            case STEPS -> line(1.6);
            case FAINT -> line(0.8);
            case DASHED -> new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {7, 4}, 0);
        };
    }

    static Color colour(Figure.Line line) {
        return translucent(colour(line.colour()), line.stroke() == Figure.Stroke.FAINT ? 0.45 : 1);
    }
}
