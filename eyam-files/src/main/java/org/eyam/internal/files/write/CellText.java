package org.eyam.internal.files.write;

import java.util.Map;
import java.util.StringJoiner;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** Cells and facts as people read them, in text and on a page. */
final class CellText {
    static final int DIGITS = 6;

    private CellText() {}

    /** A number keeps so many significant digits, and all of those before its point. */
    static String show(@Nullable Object cell, int digits) {
        if (cell instanceof Double number) {
            double size = Math.abs(number);
            int whole = size >= 1 && size < 1e15 ? Long.toString((long) size).length() : 0;
            return number.isNaN() ? "" : Numbers.rounded(number, Math.max(digits, whole));
        }
        if (cell instanceof Boolean yes) {
            return yes ? "yes" : "no";
        }
        return cell == null ? "" : oneLine(cell.toString());
    }

    /** A named value, which unlike a cell cannot be left blank. */
    static String value(@Nullable Object value) {
        String text = show(value, DIGITS);
        return text.isEmpty() && !(value instanceof String) ? "undefined" : text;
    }

    /** Times get more digits, since rows such as 2020.125 are told apart by their last ones. */
    static int digits(String column, int usual) {
        return column.equals("time") ? 9 : usual;
    }

    /** How many characters of a number come after its whole part. */
    static int fraction(String number) {
        int point = number.indexOf('.');
        int end = point >= 0 ? point : number.indexOf('e');
        return end < 0 ? 0 : number.length() - end;
    }

    /** How the report was made, as in "method ssa, seed 7", without what changes from one run to the next. */
    static String provenance(Report report) {
        StringJoiner facts = new StringJoiner(", ");
        for (Map.Entry<String, @Nullable Object> fact : report.provenance().entrySet()) {
            if (fact.getValue() != null
                    && !fact.getKey().equals("version")
                    && !fact.getKey().equals("seconds")) {
                facts.add(fact.getKey() + " " + value(fact.getValue()));
            }
        }
        return facts.toString();
    }

    /** The text with spaces for its control characters, which could move a terminal's cursor. */
    static String oneLine(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (Character.isISOControl(letters[i])) {
                letters[i] = ' ';
            }
        }
        return new String(letters);
    }
}
