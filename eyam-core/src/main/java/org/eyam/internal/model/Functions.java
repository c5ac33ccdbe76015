package org.eyam.internal.model;

/**
 * The language's functions, each under its {@link Op}'s name in lower case, which is how generated code finds them.
 * They use {@link StrictMath} so that every machine gets the same bits.
 */
public final class Functions {
    /** Beside the square of a number past this, 1 is lost to rounding. */
    private static final double HUGE = 1e9;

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

    public static double asin(double a) {
        return StrictMath.asin(a);
    }

    public static double acos(double a) {
        return StrictMath.acos(a);
    }

    public static double atan(double a) {
        return StrictMath.atan(a);
    }

    public static double sinh(double a) {
        return StrictMath.sinh(a);
    }

    public static double cosh(double a) {
        return StrictMath.cosh(a);
    }

    public static double tanh(double a) {
        return StrictMath.tanh(a);
    }

    public static double asinh(double a) {
        double x = Math.abs(a);
        return Math.copySign(x > HUGE ? log(x) + log(2) : StrictMath.log1p(x + x * x / (1 + sqrt(1 + x * x))), a);
    }

    public static double acosh(double a) {
        if (a < 1) {
            return Double.NaN;
        }
        return a > HUGE ? log(a) + log(2) : StrictMath.log1p(a - 1 + sqrt((a - 1) * (a + 1)));
    }

    public static double atanh(double a) {
        return (StrictMath.log1p(a) - StrictMath.log1p(-a)) / 2;
    }

    /** Undefined unless the number is whole, to within 1e-9, and not negative. */
    public static double factorial(double a) {
        double whole = Math.rint(a);
        if (Double.isNaN(a) || whole < 0 || Math.abs(a - whole) > 1e-9) {
            return Double.NaN;
        }
        double product = 1;
        for (int k = 2; k <= whole && product < Double.POSITIVE_INFINITY; k++) {
            product *= k;
        }
        return product;
    }
}
