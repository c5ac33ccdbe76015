package org.eyam.internal.files.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Figures as a picture. */
public final class Png {
    /** Pixels to a unit of the drawing: a lone figure is 300 to the inch at the width of a journal's page. */
    private static final double DETAIL = 3;

    private static final double MOST_PIXELS = 9e6;

    /** What journals ask of line art. */
    private static final double PRINT_DPI = 600;

    private static final double MOST_PRINTED_PIXELS = 36e6;

    private Png() {}

    public static byte[] of(Sheet sheet) {
        PanelGrid grid = new PanelGrid(sheet);
        PageSize size = sheet.size();
        double width = grid.scale() * grid.width();
        double height = grid.scale() * grid.height();
        double detail = size == null
                ? Math.min(DETAIL, Math.sqrt(MOST_PIXELS / (width * height)))
                : size.printed()
                        ? Math.min(PRINT_DPI / PageSize.PER_INCH, Math.sqrt(MOST_PRINTED_PIXELS / (width * height)))
                        : 1;
        BufferedImage image = new BufferedImage(
                (int) Math.round(detail * width), (int) Math.round(detail * height), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D page = image.createGraphics();
        page.setColor(Color.WHITE);
        page.fillRect(0, 0, image.getWidth(), image.getHeight());
        page.scale(detail * grid.scale(), detail * grid.scale());
        grid.draw(page);
        page.dispose();
        return encode(image, detail);
    }

    /** @param detail the image's pixels to a CSS pixel, from which a word processor knows how large to show it */
    static byte[] encode(RenderedImage image, double detail) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadataNode density = new IIOMetadataNode("pHYs");
        String perMetre = Long.toString(Math.round(1000 * PageSize.PER_MM * detail));
        density.setAttribute("pixelsPerUnitXAxis", perMetre);
        density.setAttribute("pixelsPerUnitYAxis", perMetre);
        density.setAttribute("unitSpecifier", "meter");
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(density);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            metadata.mergeTree(root.getNodeName(), root);
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot encode a picture", e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
