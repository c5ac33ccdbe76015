package org.eyam.internal.expression;

import org.hipparchus.special.Gamma;

/** The gamma function, the error function and their relatives. They give the same bits on every machine. */
public final class SpecialFunctions {
    /** The Bernoulli numbers B2, B4 and so on. */
    private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6
    };

    /** The Chebyshev series of log(erfc(x) / t) + x^2 in 2t - 1, where t = 2 / (2 + x); good to 1e-17. */
    private static final double[] LOG_ERFC = {
        -0.6513268598908547,
        0.6419697923564902,
        0.019476473204185836,
        -0.009561514786808632,
        -0.0009465953444820369,
        0.0003668394978527615,
        4.25233248069078e-05,
        -2.02785781125342e-05,
        -1.624290004647e-06,
        1.3036558355805e-06,
        1.56264417221e-08,
        -8.52380959149e-08,
        6.5290544391e-09,
        5.0593434956e-09,
        -9.913641565e-10,
        -2.273651223e-10,
        9.6467911e-11,
        2.3940381e-12,
        -6.8860275e-12,
        8.944879e-13,
        3.130921e-13,
        -1.127082e-13,
        3.811e-16,
        7.1061e-15,
        -1.523e-15,
        -9.46e-17,
        1.21e-16,
        -2.82e-17
    };

    private SpecialFunctions() {}

    /** The logarithm of the size of the gamma function, which is infinite at 0, -1, -2 and so on. */
    public static double logGamma(double x) {
        if (x > 0) {
            return Double.isInfinite(x) ? x : Gamma.logGamma(x);
        }
        return StrictMath.log(Math.PI / Math.abs(StrictMath.sin(Math.PI * (x - Math.rint(x))))) - Gamma.logGamma(1 - x);
    }

    /** {@code digamma(x + rise) - digamma(x)}, accurate however large x is. */
    public static double digammaRise(double x, double rise) {
        if (rise == 0) {
            return 0;
        }
        return x > 1e5
                ? StrictMath.log1p(rise / x) + rise / (2 * x * (x + rise)) * (1 + (1 / x + 1 / (x + rise)) / 6)
                : digamma(x + rise) - digamma(x);
    }

    /** The derivative of {@link #logGamma}. */
    public static double digamma(double x) {
        return polygamma(0, x);
    }

    /** The derivative of this order of {@link #digamma}, by its recurrence and then its asymptotic series. Undefined below -1e6, or for an order that is not whole or is past 100. */
    public static double polygamma(double order, double x) {
        if (x < -1e6 || !(order >= 0 && order <= 100 && order == Math.rint(order))) {
            return Double.NaN;
        }
        int n = (int) order;
        double sum = 0;
        double far = x;
        for (; far < 15 + 2 * n; far++) {
            sum += inversePower(far, n + 1);
        }
        double term = inversePower(far, n + 1);
        sum += (n == 0 ? -StrictMath.log(far) : inversePower(far, n) / n) + term / 2;
        term *= (n + 1) / (2 * far);
        for (int k = 1; k <= BERNOULLI.length; k++) {
            sum += BERNOULLI[k - 1] * term;
            term *= (n + 2.0 * k) * (n + 2 * k + 1) / ((2 * k + 1) * (2 * k + 2) * far * far);
        }
        return (n % 2 == 0 ? -sum : sum) * MathFunctions.factorial(n);
    }

    private static double inversePower(double x, int exponent) {
        double power = 1;
        for (int k = 0; k < exponent; k++) {
            power *= x;
        }
        return 1 / power;
    }

    /** The logarithm of the sum of two numbers, from their logarithms. */
    public static double logSumExp(double a, double b) {
        double most = Math.max(a, b);
        return most == Double.NEGATIVE_INFINITY ? most : most + StrictMath.log1p(StrictMath.exp(-Math.abs(a - b)));
    }

    /** The logarithm of 1 less a number, from its logarithm. */
    public static double logComplement(double log) {
        return log > -0.7 ? StrictMath.log(-StrictMath.expm1(log)) : StrictMath.log1p(-StrictMath.exp(log));
    }

    /** The error function. Near 0 it takes Maclaurin's series. */
    public static double erf(double x) {
        if (!(Math.abs(x) < 0.5)) {
            return Math.copySign(-StrictMath.expm1(logErfc(Math.abs(x))), x);
        }
        double sum = 0;
        for (int k = 13; k > 0; k--) {
            sum = -x * x / k * (1.0 / (2 * k + 1) + sum);
        }
        return 2 / Math.sqrt(Math.PI) * x * (1 + sum);
    }

    /**
     * The logarithm of the complementary error function, for x from 0, by Clenshaw's recurrence. Hipparchus iterates for erfc,
     * which is too slow for a particle filter, and underflows in the tail.
     */
    public static double logErfc(double x) {
        double t = 2 / (2 + x);
        double twice = 4 * t - 2;
        double last = 0;
        double beforeLast = 0;
        for (int k = LOG_ERFC.length - 1; k > 0; k--) {
            double next = twice * last + (LOG_ERFC[k] - beforeLast);
            beforeLast = last;
            last = next;
        }
        return StrictMath.log(t) - x * x + (twice / 2 * last - beforeLast + LOG_ERFC[0]);
    }
}
