package org.eyam.internal.files.figure;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/**
 * Joins points on the page into a path, with M4 downsampling. Of the points that fall in one thin column it keeps the first, the highest,
 * the lowest and the last, so a million points make a short path that looks the same.
 */
final class Polyline {
    private static final double COLUMN = 0.3;
    private static final double DOT = 1.6;

    private final Path2D path = new Path2D.Double();
    private final Path2D dots = new Path2D.Double();
    private boolean down;
    private boolean moved;
    private double columnX;
    private double penX;
    private double penY;
    private double lastX;
    private double lastY;
    private double top;
    private double bottom;

    /** NaN leaves a gap. */
    void add(double x, double y) {
        if (Double.isNaN(x + y)) {
            lift();
            return;
        }
        if (!down || Math.abs(x - columnX) >= COLUMN) {
            if (down) {
                endColumn();
                lineTo(x, y);
            } else {
                penX = x;
                penY = y;
            }
            down = true;
            columnX = x;
            top = y;
            bottom = y;
        }
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
        lastX = x;
        lastY = y;
    }

    void lift() {
        if (down) {
            endColumn();
            if (!moved) {
                dots.append(new Ellipse2D.Double(penX - DOT, penY - DOT, 2 * DOT, 2 * DOT), false);
            }
        }
        down = false;
        moved = false;
    }

    Shape path() {
        lift();
        return path;
    }

    /** The points that have a gap on both sides, which a line would not show. */
    Shape dots() {
        lift();
        return dots;
    }

    private void endColumn() {
        if (top < Math.min(penY, lastY) || bottom > Math.max(penY, lastY)) {
            lineTo(columnX, top);
            lineTo(columnX, bottom);
        }
        lineTo(lastX, lastY);
    }

    private void lineTo(double x, double y) {
        if (x != penX || y != penY) {
            if (!moved) {
                path.moveTo(penX, penY);
                moved = true;
            }
            path.lineTo(x, y);
            penX = x;
            penY = y;
        }
    }
}
