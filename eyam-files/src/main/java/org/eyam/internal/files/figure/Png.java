package org.eyam.internal.files.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.eyam.internal.report.Figure;

/** Figures as a picture. */
public final class Png {
    /** Pixels to a unit of the drawing: a lone figure is 300 to the inch at the width of a journal's page. */
    private static final double DETAIL = 3;

    private static final double MOST_PIXELS = 9e6;

    private Png() {}

    public static byte[] of(List<Figure> figures) {
        Panel sheet = PanelGrid.of(figures);
        double detail = Math.min(DETAIL, Math.sqrt(MOST_PIXELS / (sheet.width() * sheet.height())));
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(detail * sheet.width()),
                (int) Math.ceil(detail * sheet.height()),
                BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D page = image.createGraphics();
        page.setColor(Color.WHITE);
        page.fillRect(0, 0, image.getWidth(), image.getHeight());
        page.scale(detail, detail);
        Fonts.smooth(page);
        sheet.draw(page);
        page.dispose();
        return encode(image);
    }

    static byte[] encode(RenderedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot encode a picture", e);
        }
        return bytes.toByteArray();
    }
}
