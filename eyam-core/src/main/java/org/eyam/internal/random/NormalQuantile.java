package org.eyam.internal.random;

import java.util.Arrays;
import org.hipparchus.special.Erf;

/** The quantile function of the standard normal distribution: exactly, or quickly from a table of cubics. */
public final class NormalQuantile {
    /** The table covers the probabilities that are at least this far from 0 and from 1. */
    private static final double TABLE_EDGE = 0x1p-13;

    /** No value from the table is further than this from the exact one. */
    static final double TABLE_ERROR = 1e-7;

    /** Each halving of the probability has 2^4 pieces, so the leading bits of a double say which piece holds it. */
    private static final int SHIFT = 52 - 4;

    private static final int FIRST_PIECE = piece(0x1p-53);

    /** Four coefficients for each piece, in rising powers of the distance from its start. */
    private static final double[] CUBICS = cubics();

    private NormalQuantile() {}

    public static double exact(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    /** NaN in the far tails. The probability must be at least 2^-53 from 0 and from 1. */
    static double approximate(double probability) {
        double centred = probability - 0.5;
        double tail = 0.5 - Math.abs(centred);
        int piece = piece(tail);
        double x = tail - start(piece);
        int at = 4 * (piece - FIRST_PIECE);
        return Math.copySign(CUBICS[at] + x * CUBICS[at + 1] + x * x * (CUBICS[at + 2] + x * CUBICS[at + 3]), centred);
    }

    /** Hermite's interpolation, from the value and the slope at each end of a piece. */
    private static int piece(double tail) {
        return (int) (Double.doubleToRawLongBits(tail) >>> SHIFT);
    }

    private static double start(int piece) {
        return Double.longBitsToDouble((long) piece << SHIFT);
    }

    /** Hermite's interpolation, from the value and the slope at each end of a piece. */
    private static double[] cubics() {
        double[] cubics = new double[4 * (piece(0.5) + 1 - FIRST_PIECE)];
        Arrays.fill(cubics, Double.NaN);
        double value = exact(TABLE_EDGE);
        for (int piece = piece(TABLE_EDGE); piece <= piece(0.5); piece++) {
            double next = exact(start(piece + 1));
            double width = start(piece + 1) - start(piece);
            double secant = (next - value) / width;
            int at = 4 * (piece - FIRST_PIECE);
            cubics[at] = value;
            cubics[at + 1] = slope(value);
            cubics[at + 2] = (3 * secant - 2 * slope(value) - slope(next)) / width;
            cubics[at + 3] = (slope(value) + slope(next) - 2 * secant) / (width * width);
            value = next;
        }
        return cubics;
    }

    private static double slope(double quantile) {
        return Math.sqrt(2 * Math.PI) * FastExp.of(quantile * quantile / 2);
    }
}
