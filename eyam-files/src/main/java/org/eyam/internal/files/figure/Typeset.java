package org.eyam.internal.files.figure;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.report.Notation;

/** A line of {@link Notation}, laid out from the left end of its baseline. */
final class Typeset {
    private static final int LONGEST = 100;

    // In ems: the heights of a line, and where scripts and the bar of a fraction stand.
    private static final double ASCENT = 0.92;
    private static final double DESCENT = 0.28;
    private static final double RAISED = 0.4;
    private static final double LOWERED = 0.22;
    private static final double BAR = 0.3;
    private static final double THIN = 0.16;
    private static final float SCRIPT = 0.78f;

    private record Word(String text, Font font, double x, double y) {}

    private final List<Word> words = new ArrayList<>();
    private final List<Rectangle2D> bars = new ArrayList<>();
    private final boolean bold;
    private double width;
    private double above;
    private double below;

    Typeset(Notation notation, float size, boolean bold) {
        this.bold = bold;
        add(notation, size, 0);
    }

    /** Broken into lines of about a width: words at their spaces, and a formula after the signs of its outermost sum. */
    static List<Typeset> lines(Notation notation, double width) {
        if (notation instanceof Notation.Letters plain && !plain.italic()) {
            return Fonts.wrap(Fonts.shorten(plain.letters(), LONGEST), width, Fonts.SMALL).stream()
                    .map(line -> new Typeset(Notation.words(line), Fonts.SMALL, false))
                    .toList();
        }
        List<Typeset> lines = new ArrayList<>();
        for (Notation term : terms(notation)) {
            Typeset own = new Typeset(term, Fonts.LABEL, false);
            if (lines.isEmpty() || lines.get(lines.size() - 1).width + own.width > width) {
                lines.add(own);
            } else {
                lines.get(lines.size() - 1).add(term, Fonts.LABEL, 0);
            }
        }
        return lines;
    }

    private static List<Notation> terms(Notation notation) {
        List<Notation> parts = notation instanceof Notation.Row row ? row.parts() : List.of();
        if (parts.size() != 3 || !parts.get(1).text().matches(" [+−] ")) {
            return List.of(notation);
        }
        List<Notation> terms = new ArrayList<>(terms(parts.get(0)));
        terms.add(Notation.row(terms.remove(terms.size() - 1), parts.get(1)));
        terms.addAll(terms(parts.get(2)));
        return terms;
    }

    double width() {
        return width;
    }

    double height() {
        return above + below;
    }

    /** Draws it in the page's colour, centred on x. */
    void draw(Graphics2D page, double x, double top) {
        drawOn(page, x, top + above);
    }

    void drawOn(Graphics2D page, double x, double baseline) {
        double left = x - width / 2;
        for (Word word : words) {
            page.setFont(word.font());
            page.drawString(word.text(), (float) (left + word.x()), (float) (baseline + word.y()));
        }
        for (Rectangle2D bar : bars) {
            page.fill(
                    new Rectangle2D.Double(left + bar.getX(), baseline + bar.getY(), bar.getWidth(), bar.getHeight()));
        }
    }

    private void add(Notation notation, float size, double y) {
        if (notation instanceof Notation.Letters letters) {
            add(letters, size, y);
        } else if (notation instanceof Notation.Row row) {
            row.parts().forEach(part -> add(part, size, y));
        } else if (notation instanceof Notation.Script script) {
            add(script.content(), SCRIPT * size, y + size * (script.raised() ? -RAISED : LOWERED));
        } else if (notation instanceof Notation.Fraction fraction) {
            Typeset top = new Typeset(fraction.numerator(), size, bold);
            Typeset bottom = new Typeset(fraction.denominator(), size, bold);
            double span = Math.max(top.width, bottom.width) + THIN * size;
            double level = y - BAR * size;
            place(top, width + (span - top.width) / 2, level - top.below - 0.5);
            place(bottom, width + (span - bottom.width) / 2, level + bottom.above + 0.5);
            bars.add(new Rectangle2D.Double(width, level - 0.4, span, 0.8));
            below = Math.max(below, level + bottom.height() + THIN * size);
            width += span;
        }
    }

    private void add(Notation.Letters letters, float size, double y) {
        String all = Fonts.shorten(letters.letters(), LONGEST);
        String text = all.strip();
        Font font =
                bold ? Fonts.bold(text, size) : letters.italic() ? Fonts.italic(text, size) : Fonts.font(text, size);
        int first = text.isEmpty() ? 0 : all.indexOf(text);
        width += gap(all.substring(0, first), size);
        if (!text.isEmpty()) {
            words.add(new Word(text, font, width, y));
        }
        // An italic letter leans into what follows.
        width += Fonts.width(text, font) + (font.isItalic() ? 0.05 * size : 0);
        width += gap(all.substring(first + text.length()), size);
        above = Math.max(above, ASCENT * size - y);
        below = Math.max(below, DESCENT * size + y);
    }

    private static double gap(String spaces, float size) {
        return spaces.isEmpty() ? 0 : size * (spaces.equals(Notation.THIN_SPACE) ? THIN : 0.28);
    }

    private void place(Typeset part, double x, double y) {
        part.words.forEach(word -> words.add(new Word(word.text(), word.font(), x + word.x(), y + word.y())));
        part.bars.forEach(bar ->
                bars.add(new Rectangle2D.Double(x + bar.getX(), y + bar.getY(), bar.getWidth(), bar.getHeight())));
        above = Math.max(above, part.above - y);
        below = Math.max(below, part.below + y);
    }
}
