package org.eyam.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers the same way under every locale and Java version. */
public final class Numbers {
    private Numbers() {}

    /** Six significant digits, or all the digits of a whole number below 10^15. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** So many significant digits, or all the digits of a whole number below 10^15. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value) || isPlainInteger(value)) {
            return exact(value);
        }
        return layOut(new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
    }

    /** A short text that reads back as the same number. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (isPlainInteger(value)) {
            return Long.toString((long) value);
        }
        // Double.toString would be quicker, but its digits differ between Java 17 and 19.
        BigDecimal full = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            String text = layOut(full.round(new MathContext(digits, RoundingMode.HALF_EVEN)));
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
    }

    /** A count with thousands marks, as in 10,000. */
    public static String count(long value) {
        StringBuilder text = new StringBuilder(Long.toString(value));
        for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    private static boolean isPlainInteger(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }

    private static String layOut(BigDecimal value) {
        BigDecimal shortest = value.stripTrailingZeros();
        int exponent = shortest.precision() - shortest.scale() - 1;
        if (exponent >= -5 && exponent < 16) {
            return shortest.toPlainString();
        }
        return shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
