package org.eyam.internal.analyze.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.eyam.internal.text.Numbers;
import org.hipparchus.fraction.BigFraction;

/** Between doubles and exact fractions. */
final class Fractions {
    private Fractions() {}

    /** The decimal that the user wrote, so that 0.1 + 0.2 is 0.3. */
    static BigFraction of(double value) {
        return of(new BigDecimal(Numbers.exact(value)));
    }

    static BigFraction of(BigDecimal decimal) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? new BigFraction(decimal.unscaledValue(), power)
                : new BigFraction(decimal.unscaledValue().multiply(power));
    }

    /** The nearest double, however long the numerator and the denominator are. */
    static double value(BigFraction fraction) {
        BigInteger above = fraction.getNumerator();
        BigInteger below = fraction.getDenominator();
        int shift = 100 + below.bitLength() - above.bitLength();
        return Math.scalb(above.shiftLeft(shift).divide(below).doubleValue(), -shift);
    }

    static int bits(BigFraction fraction) {
        return fraction.getNumerator().bitLength() + fraction.getDenominator().bitLength();
    }
}
