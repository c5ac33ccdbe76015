package org.eyam.model;

/**
 * The language's functions, each under its {@link Op}'s name in lower case, which is how generated code finds them.
 * They use {@link StrictMath} so that every machine gets the same bits.
 */
public final class Functions {
    private Functions() {}

    public static double pow(double base, double exponent) {
        if (exponent == 2) {
            return base * base;
        }
        return exponent == 3 ? base * base * base : StrictMath.pow(base, exponent);
    }

    public static double min(double a, double b) {
        return Math.min(a, b);
    }

    public static double max(double a, double b) {
        return Math.max(a, b);
    }

    public static double abs(double a) {
        return Math.abs(a);
    }

    public static double exp(double a) {
        return StrictMath.exp(a);
    }

    public static double log(double a) {
        return StrictMath.log(a);
    }

    public static double log10(double a) {
        return StrictMath.log10(a);
    }

    public static double sqrt(double a) {
        return Math.sqrt(a);
    }

    public static double sin(double a) {
        return StrictMath.sin(a);
    }

    public static double cos(double a) {
        return StrictMath.cos(a);
    }

    public static double tan(double a) {
        return StrictMath.tan(a);
    }

    public static double floor(double a) {
        return Math.floor(a);
    }

    public static double ceil(double a) {
        return Math.ceil(a);
    }

    /** Halves go away from zero, as in a spreadsheet. */
    public static double round(double a) {
        double down = Math.floor(Math.abs(a));
        return Math.copySign(Math.abs(a) - down >= 0.5 ? down + 1 : down, a);
    }

    /** Takes the sign of the divisor, so that {@code mod(t, 7)} is a weekday before time 0 too. */
    public static double mod(double a, double b) {
        return a - b * Math.floor(a / b);
    }
}
