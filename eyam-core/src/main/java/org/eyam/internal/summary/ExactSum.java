package org.eyam.internal.summary;

import java.io.Serializable;
import java.math.BigInteger;

/**
 * A sum of doubles, or of their squares, with no rounding: the part of a Kulisch accumulator that the terms have
 * touched. Each limb is a long that takes 32-bit digits, so 2^31 - 1 terms need no carry.
 */
final class ExactSum implements Serializable {
    private static final long serialVersionUID = 1;

    /** Every double is a whole multiple of 2 to this power. */
    static final int UNIT = -1074;

    private static final long DIGIT = 0xFFFFFFFFL;
    private static final long[] EMPTY = {};

    private long[] limbs = EMPTY;
    private int first;

    /** Adds the finite double with these bits, in units of 2^UNIT. */
    void add(long bits) {
        int position = position(bits);
        long significand = significand(bits, position);
        int shift = position & 31;
        long sign = bits >> 63 | 1;
        long upper = significand >>> (32 - shift);
        int at = cover(position >> 5, 3);
        limbs[at] += sign * (significand << shift & DIGIT);
        limbs[at + 1] += sign * (upper & DIGIT);
        limbs[at + 2] += sign * (upper >>> 32);
    }

    /** Adds the square of the finite double with these bits, in units of 2^(2 UNIT). */
    void addSquare(long bits) {
        int position = position(bits);
        long significand = significand(bits, position);
        long low = significand * significand;
        long high = Math.multiplyHigh(significand, significand);
        int shift = 2 * position & 31;
        long lower = low << shift;
        long upper = high << shift | low >>> 32 >>> (32 - shift);
        int at = cover(position >> 4, 5);
        limbs[at] += lower & DIGIT;
        limbs[at + 1] += lower >>> 32;
        limbs[at + 2] += upper & DIGIT;
        limbs[at + 3] += upper >>> 32;
        limbs[at + 4] += high >>> 32 >>> (32 - shift);
    }

    /** How many places a double's last bit lies above the unit. */
    private static int position(long bits) {
        return Math.max(0, ((int) (bits >>> 52) & 0x7FF) - 1);
    }

    /** What remains of the exponent field is the hidden bit: 1, or 0 for a subnormal number. */
    private static long significand(long bits, int position) {
        return (bits & Long.MAX_VALUE) - ((long) position << 52);
    }

    void merge(ExactSum other) {
        int at = cover(other.first, other.limbs.length);
        for (int i = 0; i < other.limbs.length; i++) {
            limbs[at + i] += other.limbs[i];
        }
    }

    /** Makes sure of so many limbs from this one on, and gives its index. */
    private int cover(int limb, int length) {
        if (limb < first || limb + length > first + limbs.length) {
            widen(limb, limb + length);
        }
        return limb - first;
    }

    private void widen(int from, int to) {
        if (limbs.length == 0) {
            first = from;
        }
        int low = Math.min(first, from);
        long[] wider = new long[Math.max(first + limbs.length, to) - low];
        System.arraycopy(limbs, 0, wider, first - low, limbs.length);
        limbs = wider;
        first = low;
    }

    /** The sum, given that it was counted in units of 2 to this power. */
    DyadicRational value(int unit) {
        BigInteger value = BigInteger.ZERO;
        for (int i = limbs.length - 1; i >= 0; i--) {
            value = value.shiftLeft(32).add(BigInteger.valueOf(limbs[i]));
        }
        return new DyadicRational(value, 32 * first + unit);
    }
}
