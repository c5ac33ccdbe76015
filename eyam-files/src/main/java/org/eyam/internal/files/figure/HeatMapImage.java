package org.eyam.internal.files.figure;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import org.eyam.internal.report.Figure;

/** A heat map, drawn as one image whose size depends on the plot and not on the number of cells. */
final class HeatMapImage {
    private static final int LEVELS = 255;
    private static final int CLEAR = LEVELS;

    /** With more cells than this, their edges are too fine to deserve a finer image. */
    private static final int FEW_CELLS = 40_000;

    private static final IndexColorModel COLOURS = colours();

    private final Figure.HeatMap map;
    private final AxisScale scale;

    HeatMapImage(Figure.HeatMap map) {
        this.map = map;
        AxisScale.Extent extent = new AxisScale.Extent(map.logarithmic());
        extent.add(map.values());
        scale = extent.scale(Figure.Axis.of(map.label()), false);
    }

    String label() {
        return map.label();
    }

    AxisScale scale() {
        return scale;
    }

    void draw(Graphics2D page, Rectangle2D area, AxisScale across, AxisScale up) {
        int detail = map.values().length > FEW_CELLS ? 1 : 2;
        int[][] columns = cells(map.x(), across, Math.max(1, (int) (area.getWidth() * detail)));
        int[][] rows = cells(map.y(), up, Math.max(1, (int) (area.getHeight() * detail)));
        BufferedImage image = new BufferedImage(columns.length, rows.length, BufferedImage.TYPE_BYTE_INDEXED, COLOURS);
        WritableRaster pixels = image.getRaster();
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                pixels.setSample(column, rows.length - 1 - row, 0, level(columns[column], rows[row]));
            }
        }
        stretch(page, image, area);
    }

    static void drawBar(Graphics2D page, Rectangle2D area) {
        BufferedImage image = new BufferedImage(1, LEVELS, BufferedImage.TYPE_BYTE_INDEXED, COLOURS);
        for (int level = 0; level < LEVELS; level++) {
            image.getRaster().setSample(0, LEVELS - 1 - level, 0, level);
        }
        stretch(page, image, area);
    }

    /** The mean of a pixel's cells, so that a ridge thinner than a pixel still shows. */
    private int level(int[] columns, int[] rows) {
        double sum = 0;
        int count = 0;
        for (int j = rows[0]; j < rows[1]; j++) {
            for (int i = columns[0]; i < columns[1]; i++) {
                double share = scale.share(map.values()[j * map.x().length + i]);
                if (!Double.isNaN(share)) {
                    sum += share;
                    count++;
                }
            }
        }
        return count == 0 ? CLEAR : (int) Math.round(Math.max(0, Math.min(1, sum / count)) * (LEVELS - 1));
    }

    /** For each pixel along an axis, the first of its cells and the one after its last. */
    private static int[][] cells(double[] centres, AxisScale axis, int pixels) {
        int[][] spans = new int[pixels][2];
        double[] edges = AxisScale.edges(centres, axis.logarithmic());
        for (int cell = 0; cell < centres.length; cell++) {
            double a = axis.clampedShare(edges[cell]) * pixels;
            double b = axis.clampedShare(edges[cell + 1]) * pixels;
            int first = (int) Math.round(Math.min(a, b));
            int end = (int) Math.round(Math.max(a, b));
            if (first == end) {
                first = (int) Math.floor((a + b) / 2);
                end = first + 1;
            }
            for (int pixel = Math.max(0, first); pixel < Math.min(pixels, end); pixel++) {
                spans[pixel][0] = spans[pixel][1] == 0 ? cell : spans[pixel][0];
                spans[pixel][1] = cell + 1;
            }
        }
        return spans;
    }

    private static void stretch(Graphics2D page, BufferedImage image, Rectangle2D area) {
        page.drawImage(
                image,
                (int) Math.round(area.getX()),
                (int) Math.round(area.getY()),
                (int) Math.round(area.getWidth()),
                (int) Math.round(area.getHeight()),
                null);
    }

    private static IndexColorModel colours() {
        int[] colours = new int[LEVELS + 1];
        for (int level = 0; level < LEVELS; level++) {
            colours[level] = Theme.heat(level / (LEVELS - 1.0)).getRGB();
        }
        return new IndexColorModel(8, colours.length, colours, 0, true, CLEAR, DataBuffer.TYPE_BYTE);
    }
}
