package org.eyam.internal.random;

import java.util.List;

/**
 * The natural logarithm in plain arithmetic, within 3 ulp, which vector lanes can repeat bit for bit.
 *
 * <p>With u = 2^k m and m between sqrt(1/2) and sqrt(2), log u = k log 2 + 2 atanh s, where s = (m - 1) / (m + 1).
 */
public final class FastLog {
    public static final double LN2 = 0.6931471805599453;

    /** The bits of sqrt(1/2), the least m. */
    public static final long ROOT_HALF_BITS = 0x3FE6A09E667F3BCDL;

    private static final double C7 = 0.14616449686400795;
    private static final double C6 = 0.15331721600446224;
    private static final double C5 = 0.18182889125265025;
    private static final double C4 = 0.22222211134795034;
    private static final double C3 = 0.28571428625975487;
    private static final double C2 = 0.39999999999899505;
    private static final double C1 = 0.666666666666667;
    private static final double D1 = 0.6666666655449707;
    private static final double D2 = 0.40000121839809727;
    private static final double D3 = 0.2855082081579072;
    private static final double D4 = 0.2333046721819979;

    /** A Chebyshev fit of (2 atanh(s) / s - 2) / z in rising powers of z, which is s squared; good to 5e-18. */
    public static final List<Double> COEFFICIENTS = List.of(C1, C2, C3, C4, C5, C6, C7);

    /** The fit holds for s up to this size. */
    public static final double REACH = 0.1715;

    private FastLog() {}

    /** The logarithm of a positive, finite, normal number. Any other argument gives a meaningless result. */
    public static double of(double u) {
        long bits = Double.doubleToRawLongBits(u) + (0x3FF0000000000000L - ROOT_HALF_BITS);
        double k = Double.longBitsToDouble(bits >>> 52 | 0x4330000000000000L) - (0x1p52 + 1023);
        double m = Double.longBitsToDouble((bits & 0x000FFFFFFFFFFFFFL) + ROOT_HALF_BITS);
        double s = (m - 1) / (m + 1);
        return k * LN2 + s * (excess(s * s) + 2);
    }

    /** log(1 - p) for p in [0, 1), accurate however small p is. */
    static double ofComplement(double p) {
        double s = p / (p - 2);
        return s > -REACH ? s * (excess(s * s) + 2) : of(1 - p);
    }

    /** 2 atanh(s) / s - 2, where z is s squared. */
    static double excess(double z) {
        double square = z * z;
        return ((C1 + C2 * z + (C3 + C4 * z) * square) + (C5 + C6 * z + C7 * square) * (square * square)) * z;
    }

    /** The same as {@link #COEFFICIENTS}, for a logarithm that need only be good to 1e-11. */
    public static final List<Double> FEWER_COEFFICIENTS = List.of(D1, D2, D3, D4);

    /** -log((n + 1/2) / 2^32) within 1e-11, for the whole number n in the low 32 of these bits. */
    static double ofLowBits(long bits) {
        double middle = Double.longBitsToDouble(bits & 0xFFFFFFFFL | 0x4330000000000000L) - (0x1p52 - 0.5);
        long shifted = Double.doubleToRawLongBits(middle) + (0x3FF0000000000000L - ROOT_HALF_BITS);
        double halvings = (0x1p52 + 1023 + 32) - Double.longBitsToDouble(shifted >>> 52 | 0x4330000000000000L);
        double m = Double.longBitsToDouble((shifted & 0x000FFFFFFFFFFFFFL) + ROOT_HALF_BITS);
        double s = (m - 1) / (m + 1);
        double z = s * s;
        return halvings * LN2 - s * ((D1 + D2 * z + (D3 + D4 * z) * (z * z)) * z + 2);
    }

    /** The same by a table, which scalar code does in half the instructions. The last bits differ. */
    public static double ofLowBitsByTable(long bits) {
        double middle = Double.longBitsToDouble(bits & 0xFFFFFFFFL | 0x4330000000000000L) - (0x1p52 - 0.5);
        long raw = Double.doubleToRawLongBits(middle);
        int at = (int) (raw >>> 43) & 510;
        double r = Double.longBitsToDouble(raw & 0x000FFFFFFFFFFFFFL | 0x3FF0000000000000L) * Table.CELLS[at] - 1;
        return Table.HALVINGS[(int) (raw >>> 52) & 63] - Table.CELLS[at + 1] - r * (1 + r * (r * (1.0 / 3) - 0.5));
    }

    private static final class Table {
        /** For each 256th of [1, 2), one over its middle and the logarithm of that middle. */
        static final double[] CELLS = new double[512];

        /** By the last bits of an exponent from -1 to 31, what it adds to the result. */
        static final double[] HALVINGS = new double[64];

        static {
            for (int i = 0; i < 256; i++) {
                CELLS[2 * i] = 1 / (1 + (i + 0.5) / 256);
                CELLS[2 * i + 1] = of(1 + (i + 0.5) / 256);
            }
            for (int exponent = -1; exponent < 32; exponent++) {
                HALVINGS[1023 + exponent & 63] = (32 - exponent) * LN2;
            }
        }
    }
}
