package org.eyam.internal.files.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** Figures as one page of vectors, with the letters that they use of the bundled fonts embedded. */
public final class Pdf {
    private static final double POINTS_PER_INCH = 72;

    private Pdf() {}

    public static byte[] of(Sheet sheet) throws IOException {
        PanelGrid grid = new PanelGrid(sheet);
        float points = (float) (grid.scale() * POINTS_PER_INCH / PageSize.PER_INCH);
        float width = (float) grid.width();
        float height = (float) grid.height();
        try (PDDocument document = new PDDocument();
                BundledFonts fonts = new BundledFonts()) {
            PdfBoxGraphics2D drawing = new PdfBoxGraphics2D(document, width, height) {
                @Override
                public FontMetrics getFontMetrics(Font font) {
                    return Fonts.metrics(font);
                }
            };
            drawing.setFontTextDrawer(fonts);
            grid.draw(drawing);
            drawing.dispose();
            PDPage page = new PDPage(new PDRectangle(points * width, points * height));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(Matrix.getScaleInstance(points, points));
                content.drawForm(drawing.getXFormObject());
            }
            document.getDocumentInformation().setTitle(sheet.title());
            // Otherwise the file's id comes from the clock, and the same figure gives other bytes.
            document.setDocumentId(0L);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    /** Text in any other font is drawn as outlines. */
    private static final class BundledFonts extends PdfBoxGraphics2DFontTextDrawer {
        private final Map<String, PDFont> embedded = new HashMap<>();

        @Override
        protected boolean hasDynamicFontMapping() {
            return true;
        }

        @Override
        protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv env) throws IOException {
            String style = Fonts.bundledStyle(font);
            if (style != null && !embedded.containsKey(style)) {
                try (InputStream in = Fonts.open(style)) {
                    embedded.put(style, PDType0Font.load(env.getDocument(), in));
                }
            }
            return embedded.get(style);
        }
    }
}
