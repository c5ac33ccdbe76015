package org.eyam.internal.random;

/** The exponential function in plain arithmetic, several times as fast as {@link StrictMath#exp}. Vector lanes repeat it bit for bit. */
public final class FastExp {
    /** Adding this rounds to a whole number and leaves it in the low bits. */
    public static final double ROUNDER = 0x1.8p52;

    // log 2 in two parts, the first so short that its multiples are exact.
    public static final double LN2_HIGH = 0x1.62e42feep-1;
    public static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    private FastExp() {}

    /** e^x within 2 ulp, for x between -700 and 700. */
    public static double of(double x) {
        double rounded = x * (1 / FastLog.LN2) + ROUNDER;
        return (1 + series(x, rounded - ROUNDER)) * scale(rounded);
    }

    /** e^x - 1, accurate however small x is. */
    public static double lessOne(double x) {
        double rounded = x * (1 / FastLog.LN2) + ROUNDER;
        return series(x, rounded - ROUNDER) * scale(rounded) + (scale(rounded) - 1);
    }

    /** e^r - 1, where r is what k doublings leave of x. */
    private static double series(double x, double k) {
        double r = x - k * LN2_HIGH - k * LN2_LOW;
        double r2 = r * r;
        double r4 = r2 * r2;
        // Taylor's series, in groups that the processor can work on at once.
        double low = 1.0 / 2 + r * (1.0 / 6) + r2 * (1.0 / 24 + r * (1.0 / 120));
        double middle = 1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
        double high = 1.0 / 3628800 + r * (1.0 / 39916800) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800L));
        return r + r2 * (low + r4 * (middle + r4 * high));
    }

    private static double scale(double rounded) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
    }
}
