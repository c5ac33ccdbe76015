package org.eyam.internal.files.write;

import tools.jackson.core.io.NumberOutput;

/** Writes the shortest digits that read back as the same number, quickly, and alike on every Java version. */
final class Decimals {
    private Decimals() {}

    /** Plain from 1e-5 up to 1e16, and otherwise like 1.5e-7. Whole numbers have no point. */
    static void append(StringBuilder to, double value) {
        long whole = (long) value;
        if (whole == value && Math.abs(value) < 1e16) {
            to.append(whole);
            return;
        }
        String text = NumberOutput.toString(value, true);
        int mark = text.indexOf('E');
        if (mark < 0) {
            to.append(text);
            return;
        }
        int exponent = Integer.parseInt(text, mark + 1, text.length(), 10);
        int point = text.indexOf('.');
        int end = text.charAt(mark - 1) == '0' ? mark - 1 : mark;
        if (exponent < -5 || exponent >= 16) {
            to.append(text, 0, end == point + 1 ? point : end).append('e').append(exponent);
        } else if (exponent < 0) {
            to.append(text, 0, point - 1).append("0.0000", 0, 1 - exponent);
            to.append(text.charAt(point - 1)).append(text, point + 1, end);
        } else {
            int moved = point + 1 + exponent;
            to.append(text, 0, point).append(text, point + 1, moved).append('.').append(text, moved, end);
        }
    }
}
