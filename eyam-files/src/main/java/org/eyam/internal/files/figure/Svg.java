package org.eyam.internal.files.figure;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Image;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.eyam.internal.report.Figure;
import org.eyam.internal.text.Numbers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Figures as one {@code svg} element, which is a file by itself and can also stand in a page. */
public record Svg(String text, long width) {
    private static final String XLINK = "http://www.w3.org/1999/xlink";

    /** One figure as an {@code svg} element, which can be saved as a file or put in a page. */
    public static String element(Figure figure) {
        // The ids follow from the drawing itself, so that different figures can share a page.
        Sheet sheet = new Sheet(List.of(figure), "", null);
        String mark = Integer.toHexString(of(sheet, "").text().hashCode());
        return of(sheet, "f" + mark + "-").text();
    }

    /** @param prefix starts each id, and must differ between the drawings of one page; it is empty for a file */
    public static Svg of(Sheet sheet, String prefix) {
        PanelGrid grid = new PanelGrid(sheet);
        SVGGeneratorContext context = context(prefix);
        List<Double> widths = new ArrayList<>();
        SVGGraphics2D page = new SVGGraphics2D(context, false) {
            @Override
            public void drawString(String text, float x, float y) {
                widths.add(Fonts.width(text, getFont()));
                super.drawString(text, x, y);
            }

            @Override
            public FontMetrics getFontMetrics(Font font) {
                return Fonts.metrics(font);
            }
        };
        grid.draw(page);

        Element root = page.getRoot();
        root.setAttribute("width", length(grid.scale() * grid.width(), sheet));
        root.setAttribute("height", length(grid.scale() * grid.height(), sheet));
        root.setAttribute(
                "viewBox", "0 0 " + Numbers.rounded(grid.width(), 6) + " " + Numbers.rounded(grid.height(), 6));
        root.setAttribute("role", "img");
        root.setAttribute("aria-label", sheet.title());
        root.setAttribute("font-family", Fonts.FAMILIES);
        NodeList elements = root.getElementsByTagName("*");
        for (int i = 0, count = elements.getLength(); i < count; i++) {
            ((Element) elements.item(i)).removeAttribute("font-family");
        }
        NodeList texts = root.getElementsByTagName("text");
        // A browser may have only a wider font. A file's text is left free, so that it can be edited.
        for (int i = 0; i < widths.size() && !prefix.isEmpty() && texts.getLength() == widths.size(); i++) {
            ((Element) texts.item(i)).setAttribute("textLength", Numbers.rounded(widths.get(i), 4));
            ((Element) texts.item(i)).setAttribute("lengthAdjust", "spacingAndGlyphs");
        }
        StringWriter text = new StringWriter();
        try {
            page.stream(root, text, false, false);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write a drawing", e);
        }
        return new Svg(compact(text.toString()), Math.round(grid.scale() * grid.width()));
    }

    private static String length(double pixels, Sheet sheet) {
        PageSize size = sheet.size();
        return size != null && size.printed()
                ? Numbers.rounded(pixels / PageSize.PER_MM, 6) + "mm"
                : Numbers.rounded(pixels, 6);
    }

    /** Drops the prolog, and the line breaks that Batik puts inside tags. */
    private static String compact(String document) {
        return document.substring(document.indexOf("<svg"))
                        .replaceAll("\\R *(?=/?>)", "")
                        .replace("><", ">\n<")
                        .strip()
                + "\n";
    }

    private static SVGGeneratorContext context(String prefix) {
        Document document;
        try {
            document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String kind) {
                return prefix + super.generateID(kind);
            }
        });
        // Batik's own encoder needs another module, and would turn a small indexed image into a large one.
        context.setImageHandler(new ImageHandlerBase64Encoder() {
            @Override
            public void handleHREF(Image image, Element element, SVGGeneratorContext ignored) {
                String data = Base64.getEncoder().encodeToString(Png.encode((RenderedImage) image, 1));
                element.setAttributeNS(XLINK, "xlink:href", "data:image/png;base64," + data);
            }
        });
        return context;
    }
}
