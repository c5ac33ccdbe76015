package org.eyam.internal.language.parse;

import java.text.Normalizer;
import java.util.Set;

/** What each character means, with the look-alikes that come from papers and word processors. */
public final class Characters {
    public static final Set<String> RESERVED = Set.of("t", "pi", "and", "or", "not", "in");
    static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private Characters() {}

    /** The plain spelling of an operator or bracket. */
    static String plain(int c) {
        return switch (c) {
            case '−', '–', '—', '‐', '‑', '‒', '－' -> "-";
            case '×', '·', '⋅', '∙', '∗', '•' -> "*";
            case '÷', '∕', '⁄' -> "/";
            case '→', '⟶', '➔', '➝', '➞' -> "->";
            case '≤', '⩽', '≦' -> "<=";
            case '≥', '⩾', '≧' -> ">=";
            case '≠' -> "!=";
            case '∼', '˜' -> "~";
            case '…', '‥' -> "..";
            case '′', '’' -> "'";
            // The full-width forms of East Asian keyboards.
            default -> Character.toString(c > 0xFF00 && c < 0xFF5F ? c - 0xFEE0 : c);
        };
    }

    /** The characters that may close a text which this one opens; none if it is not a quote. */
    static String closingQuotes(int c) {
        return switch (c) {
            case '"', '“', '”', '„' -> "\"“”";
            case '\'', '‘', '’' -> "'‘’";
            case '«' -> "»";
            default -> "";
        };
    }

    static boolean isSpace(int c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || Character.getType(c) == Character.FORMAT
                || c == 0x1A;
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean startsName(int c) {
        return c == '_' || Character.isLetter(c);
    }

    static boolean continuesName(int c) {
        int type = Character.getType(c);
        return startsName(c)
                || Character.isDigit(c)
                || c >= '₀' && c <= '₉'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    /** One spelling for an accented letter, however it was typed. */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** As {@link #composed}, and with plain letters for the micro sign, ligatures and a formula editor's italics. */
    public static String word(String text) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            if (c == 'µ' || c == 'ℎ' || c >= 0xFB00 && c <= 0xFB06 || c >= 0x1D400 && c <= 0x1D7FF) {
                plain.append(Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC));
            } else {
                plain.appendCodePoint(c);
            }
        }
        return composed(plain.toString());
    }

    /** Whether a name can be written without back-quotes. */
    public static boolean isWord(String name) {
        for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
            if (!(i == 0 ? startsName(name.codePointAt(i)) : continuesName(name.codePointAt(i)))) {
                return false;
            }
        }
        return !name.isEmpty() && !RESERVED.contains(name) && word(name).equals(name);
    }
}
