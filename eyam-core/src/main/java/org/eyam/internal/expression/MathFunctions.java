package org.eyam.internal.expression;

/** The functions of {@link Operator} that {@link StrictMath} lacks. */
public final class MathFunctions {
    /** Beside the square of a number past this, 1 is lost to rounding. */
    private static final double HUGE = 1e9;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private MathFunctions() {}

    /**
     * A computed time, put back on the decimal of 13 digits that it misses only by rounding.
     *
     * @param size that of the numbers that it was computed from
     */
    public static double onDecimal(double time, double size) {
        if (time == Math.rint(time)) {
            return time;
        }
        int decimals = 12 - (int) Math.floor(Math.getExponent(size) * 0.30103);
        if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
            return time;
        }
        double snapped = Math.rint(time * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals];
        return Math.abs(snapped - time) <= 4 * Math.ulp(size) ? snapped + 0.0 : time;
    }

    static double pow(double base, double exponent) {
        if (exponent == 2) {
            return base * base;
        }
        return exponent == 3 ? base * base * base : StrictMath.pow(base, exponent);
    }

    /** Halves go away from zero, as in a spreadsheet. */
    static double round(double a) {
        double down = Math.floor(Math.abs(a));
        return Math.copySign(Math.abs(a) - down >= 0.5 ? down + 1 : down, a);
    }

    static double asinh(double a) {
        double x = Math.abs(a);
        return Math.copySign(x > HUGE ? logOfTwice(x) : StrictMath.log1p(x + x * x / (1 + Math.sqrt(1 + x * x))), a);
    }

    static double acosh(double a) {
        if (a < 1) {
            return Double.NaN;
        }
        return a > HUGE ? logOfTwice(a) : StrictMath.log1p(a - 1 + Math.sqrt((a - 1) * (a + 1)));
    }

    private static double logOfTwice(double a) {
        return StrictMath.log(a) + StrictMath.log(2);
    }

    static double atanh(double a) {
        return (StrictMath.log1p(a) - StrictMath.log1p(-a)) / 2;
    }

    /** Undefined unless the number is whole, to within 1e-9, and not negative. */
    static double factorial(double a) {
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
