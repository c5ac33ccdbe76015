package org.eyam.internal.files.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eyam.error.ComputationException;
import org.jspecify.annotations.Nullable;

/** Chooses fonts, and measures and shortens text. The font is bundled, so a machine needs none of its own. */
final class Fonts {
    static final float HEADING = 17;
    static final float TITLE = 15;
    static final float LABEL = 14;
    static final float SMALL = 12.5f;

    /** Fonts that have the bundled one's widths, for whatever shows an SVG. */
    static final String FAMILIES = "Arial, 'Liberation Sans', Helvetica, sans-serif";

    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);
    private static final boolean SYSTEM_FONTS = startFonts();
    private static final Font REGULAR = load("Regular");
    private static final Font BOLD = load("Bold");

    /** Loaded only for a diagram. */
    private static final class Italic {
        static final Font FONT = load("Italic");
    }

    private Fonts() {}

    /** A font for a text: the system's, if the bundled one lacks some of its characters. */
    static Font font(String text, float size) {
        return choose(REGULAR, Font.PLAIN, text, size);
    }

    static Font bold(String text, float size) {
        return choose(BOLD, Font.BOLD, text, size);
    }

    static Font italic(String text, float size) {
        return choose(Italic.FONT, Font.ITALIC, text, size);
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, EXACT).getWidth();
    }

    static double width(String text, float size) {
        return width(text, font(text, size));
    }

    /** Metrics that are not rounded to a screen's pixels. */
    static FontMetrics metrics(Font font) {
        Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        smooth(scratch);
        FontMetrics metrics = scratch.getFontMetrics(font);
        scratch.dispose();
        return metrics;
    }

    static void smooth(Graphics2D page) {
        page.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        page.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        page.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        page.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    /** Draws a line of text, centred on x. */
    static void centre(Graphics2D page, String text, Font font, double x, double baseline) {
        page.setFont(font);
        page.drawString(text, (float) (x - width(text, font) / 2), (float) baseline);
    }

    /** At most so many characters, none of them one that XML forbids. The ends stay, since names differ there. */
    static String shorten(String text, int most) {
        int[] letters = text.codePoints()
                .map(c ->
                        Character.isISOControl(c) || c >= 0xD800 && c <= 0xDFFF || c == 0xFFFE || c == 0xFFFF ? ' ' : c)
                .toArray();
        if (letters.length <= most) {
            return new String(letters, 0, letters.length);
        }
        int tail = most / 3;
        return new String(letters, 0, most - tail - 1) + "…" + new String(letters, letters.length - tail, tail);
    }

    /** Breaks a text at its spaces into lines of about a width. */
    static List<String> wrap(String text, double width, float size) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.strip().split(" +", -1)) {
            String longer = line.isEmpty() ? word : line + " " + word;
            if (!line.isEmpty() && width(longer, size) > width) {
                lines.add(line);
                line = word;
            } else {
                line = longer;
            }
        }
        if (!line.isEmpty()) {
            lines.add(line);
        }
        return lines;
    }

    private static Font choose(Font bundled, int style, String text, float size) {
        boolean lacking = SYSTEM_FONTS && bundled.canDisplayUpTo(text) >= 0;
        return (lacking ? new Font(Font.SANS_SERIF, style, 1) : bundled).deriveFont(style, size);
    }

    /** Returns whether the system has fonts. Without any, Java loads no other either until it has a configuration. */
    private static boolean startFonts() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 1).canDisplay('a');
        } catch (InternalError | RuntimeException none) {
            try {
                Path configuration = Files.createTempFile("eyam-fonts", ".properties");
                configuration.toFile().deleteOnExit();
                Files.writeString(configuration, "version=1\nsequence.allfonts=default\n");
                System.setProperty("sun.awt.fontconfig", configuration.toString());
                return false;
            } catch (IOException e) {
                throw new UncheckedIOException("cannot draw, because no temporary file can be written", e);
            }
        }
    }

    /** Which of the bundled fonts this is, or null if it is the system's. */
    static @Nullable String bundledStyle(Font font) {
        if (font.getName().equals(Font.SANS_SERIF)) {
            return null;
        }
        return font.isBold() ? "Bold" : font.isItalic() ? "Italic" : "Regular";
    }

    static InputStream open(String style) {
        String name = "/liberation/LiberationSans-" + style + ".ttf";
        return Objects.requireNonNull(Fonts.class.getResourceAsStream(name), name);
    }

    private static Font load(String weight) {
        try (InputStream in = open(weight)) {
            return Font.createFont(Font.TRUETYPE_FONT, in);
        } catch (IOException | FontFormatException e) {
            if (SYSTEM_FONTS) {
                return new Font(Font.SANS_SERIF, Font.PLAIN, 1);
            }
            throw new ComputationException("cannot draw, because no font can be loaded: " + e.getMessage());
        }
    }
}
