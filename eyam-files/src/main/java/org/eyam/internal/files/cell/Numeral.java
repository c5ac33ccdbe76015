package org.eyam.internal.files.cell;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Set;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/**
 * A number parsed from a cell, whose decimal mark may still be ambiguous.
 *
 * @param value for a spelling in doubt, the value if its mark stands for thousands
 */
public record Numeral(double value, Notation spelling) {
    /** What a spelling says about the decimal mark. */
    public enum Notation {
        /** As in 12 or 1 204. */
        PLAIN,
        /** As in 1.5 or 1,204,000. */
        POINT,
        /** As in 1,5 or 1.204.000. */
        COMMA,
        /** As in 1.204. */
        POINT_IN_DOUBT,
        /** As in 1,204. */
        COMMA_IN_DOUBT
    }

    private static final int LONGEST = 400;
    private static final int EXACT_DIGITS = 15;

    private static final Set<String> MISSING =
            Set.of(("na n/a n.a. n.a #n/a #na <na> nan null none nil missing unknown "
                            + "nd n.d. n.d n/d #n/d n.r. nr n.c. k.a. #nv s.d. s/d - -- --- — − . .. ... … : ? * \\n")
                    .split(" "));

    /** The value if a mark in doubt is the decimal mark. */
    public double asDecimal() {
        return spelling == Notation.POINT_IN_DOUBT || spelling == Notation.COMMA_IN_DOUBT ? value / 1000 : value;
    }

    /** Whether the text is empty or a usual mark for a missing value. */
    public static boolean isMissing(String text) {
        return text.isEmpty() || text.length() < 9 && MISSING.contains(Headings.key(text));
    }

    /** The advice for a negative number as accountants write it, which elsewhere marks a doubtful figure or a range. */
    public static String signHint(String text) {
        String size = text.startsWith("(") && text.endsWith(")")
                ? text.substring(1, text.length() - 1)
                : text.endsWith("-") ? text.substring(0, text.length() - 1) : "";
        return of(size) == null ? "" : " (if it is negative, write -" + size + ")";
    }

    /** The finite number that a text spells, or null. A percentage is its share of 1. */
    public static @Nullable Numeral of(String text) {
        int end = text.length();
        if (end == 0 || end > LONGEST) {
            return null;
        }
        if (text.charAt(end - 1) == '%') {
            Numeral share = text.indexOf('%') < end - 1 ? null : of(stripSpace(text.substring(0, end - 1)));
            return share == null ? null : new Numeral(hundredth(share.value), share.spelling);
        }
        char sign = text.charAt(0);
        boolean negative = sign == '-' || sign == '−' || sign == '–' || sign == '－';
        Numeral size = unsigned(text, negative || sign == '+' ? 1 : 0);
        return size != null && negative ? new Numeral(0 - size.value, size.spelling) : size;
    }

    private static @Nullable Numeral unsigned(String text, int from) {
        int end = from;
        int digits = 0;
        long mantissa = 0;
        int marks = 0;
        int lastMark = -1;
        for (; end < text.length() && (text.charAt(end) | 32) != 'e'; end++) {
            char c = text.charAt(end);
            if (c >= '０' && c <= '９' || c == '．') {
                return unsigned(Normalizer.normalize(text, Normalizer.Form.NFKC), from);
            }
            if (c >= '0' && c <= '9') {
                digits++;
                mantissa = mantissa * 10 + (c - '0');
            } else if (c == '.' || c == ',' || c == '\'' || c == '’' || Character.isSpaceChar(c)) {
                marks++;
                lastMark = end;
            } else {
                return null;
            }
        }
        if (digits == 0 || end < text.length() && !isExponent(text, end + 1)) {
            return null;
        }
        char mark = marks == 0 ? ' ' : text.charAt(lastMark);
        boolean decimal = (mark == '.' || mark == ',') && text.indexOf(mark) == lastMark;
        int wholeEnd = decimal ? lastMark : end;
        if (marks > (decimal ? 1 : 0) && !isGrouped(text, from, wholeEnd)) {
            return null;
        }
        if (decimal && marks == 1 && end == text.length() && isGrouped(text, from, end)) {
            return new Numeral((double) mantissa, mark == '.' ? Notation.POINT_IN_DOUBT : Notation.COMMA_IN_DOUBT);
        }
        Notation spelling = mark != '.' && mark != ','
                ? Notation.PLAIN
                : (mark == '.') == decimal ? Notation.POINT : Notation.COMMA;
        if (digits <= EXACT_DIGITS && end == text.length()) {
            // Both are exact, so the quotient is correctly rounded.
            return new Numeral((double) mantissa / Math.pow(10, decimal ? end - lastMark - 1 : 0), spelling);
        }
        StringBuilder plain = new StringBuilder();
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (i == wholeEnd && decimal) {
                plain.append('.');
            } else if (i >= end || c >= '0' && c <= '9') {
                plain.append(c == '−' ? '-' : c);
            }
        }
        double value = Double.parseDouble(plain.toString());
        return Double.isFinite(value) ? new Numeral(value, spelling) : null;
    }

    /** One to three digits, then groups of three behind one kind of mark; or the Indian 12,34,567. */
    private static boolean isGrouped(String text, int from, int to) {
        if (to - from < 5 || text.charAt(from) == '0' || Character.isDigit(text.charAt(to - 4))) {
            return false;
        }
        char mark = text.charAt(to - 4);
        int digits = 0;
        int size = 0;
        for (int i = to - 1; i >= from; i--) {
            if (Character.isDigit(text.charAt(i))) {
                digits++;
                continue;
            }
            boolean fits =
                    i == to - 4 ? digits == 3 : size > 0 ? digits == size : digits == 3 || digits == 2 && mark == ',';
            if (text.charAt(i) != mark || !fits) {
                return false;
            }
            size = i == to - 4 ? 0 : digits;
            digits = 0;
        }
        return digits >= 1 && digits <= (size == 2 ? 2 : 3);
    }

    private static boolean isExponent(String text, int from) {
        int start = from < text.length() && "+-−".indexOf(text.charAt(from)) >= 0 ? from + 1 : from;
        for (int i = start; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return start < text.length();
    }

    private static String stripSpace(String text) {
        return !text.isEmpty() && Character.isSpaceChar(text.charAt(text.length() - 1))
                ? text.substring(0, text.length() - 1)
                : text;
    }

    private static double hundredth(double value) {
        return BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
    }
}
