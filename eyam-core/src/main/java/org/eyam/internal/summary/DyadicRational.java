package org.eyam.internal.summary;

import java.math.BigInteger;

/** A whole number times a power of two, with exact arithmetic and correctly rounded ways back to a double. */
record DyadicRational(BigInteger digits, int exponent) {
    /** A double's 53 bits, one to round by, and one to show that something lies beyond. */
    private static final int BITS = 55;

    static DyadicRational of(long digits, int exponent) {
        return new DyadicRational(BigInteger.valueOf(digits), exponent);
    }

    DyadicRational plus(DyadicRational other) {
        int least = Math.min(exponent, other.exponent);
        return new DyadicRational(
                digits.shiftLeft(exponent - least).add(other.digits.shiftLeft(other.exponent - least)), least);
    }

    DyadicRational minus(DyadicRational other) {
        return plus(new DyadicRational(other.digits.negate(), other.exponent));
    }

    DyadicRational times(DyadicRational other) {
        return new DyadicRational(digits.multiply(other.digits), exponent + other.exponent);
    }

    /** The double nearest to this divided by a positive number. */
    double over(BigInteger divisor) {
        if (digits.signum() == 0) {
            return 0;
        }
        int shift = BITS + divisor.bitLength() - digits.abs().bitLength();
        BigInteger[] division = divide(shift, divisor);
        return digits.signum() * round(division[0].longValue(), division[1].signum() != 0, exponent - shift);
    }

    /** The double nearest to the square root of this, which is not negative, divided by a positive number. */
    double rootOver(BigInteger divisor) {
        if (digits.signum() == 0) {
            return 0;
        }
        int shift = 2 * BITS + divisor.bitLength() - digits.bitLength();
        shift += (exponent - shift) & 1;
        BigInteger[] division = divide(shift, divisor);
        // The estimate is a few units off at most, so the remainder fits in a long although its terms wrap around.
        long root = (long) Math.sqrt(division[0].doubleValue());
        long remainder = division[0].longValue() - root * root;
        while (remainder < 0) {
            root--;
            remainder += 2 * root + 1;
        }
        while (remainder > 2 * root) {
            remainder -= 2 * root + 1;
            root++;
        }
        return round(root, remainder != 0 || division[1].signum() != 0, (exponent - shift) / 2);
    }

    private BigInteger[] divide(int shift, BigInteger divisor) {
        return digits.abs().shiftLeft(Math.max(0, shift)).divideAndRemainder(divisor.shiftLeft(Math.max(0, -shift)));
    }

    /** Rounds once, half to even, also where the result is subnormal. */
    private static double round(long leading, boolean more, int exponent) {
        int drop = Math.max(Long.SIZE - Long.numberOfLeadingZeros(leading) - 53, ExactSum.UNIT - exponent);
        if (drop >= Long.SIZE - 1) {
            return 0;
        }
        long marked = more ? leading | 1 : leading;
        long kept = (marked + (1L << (drop - 1)) - 1 + (marked >> drop & 1)) >> drop;
        return Math.scalb((double) kept, exponent + drop);
    }
}
