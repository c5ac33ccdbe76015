package org.eyam.internal.random;

/**
 * Logarithms of binomial and Poisson probabilities in Loader's saddle-point form (2000), in which no large terms
 * cancel however large the counts are. A count that is impossible, or not whole, gives negative infinity; parameters
 * outside their range give NaN.
 */
public final class LogMass {
    private static final double TWO_PI = 2 * Math.PI;

    /** The error of Stirling's formula for log k!, from k = 1 until its series is accurate. */
    private static final double[] STIRLING_ERRORS = {
        0.08106146679532726, 0.0413406959554093, 0.02767792568499834, 0.020790672103765093, 0.016644691189821193,
        0.013876128823070748, 0.01189670994589177, 0.010411265261972096, 0.009255462182712733, 0.00833056343336287,
        0.007573675487951841, 0.00694284010720953, 0.006408994188004207, 0.0059513701127588475, 0.005554733551962801
    };

    private LogMass() {}

    /** log k!, or NaN unless k is a count. */
    public static double factorial(double k) {
        if (!isCount(k)) {
            return Double.NaN;
        }
        return k < 2 ? 0 : k * (FastLog.of(k) - 1) + 0.5 * FastLog.of(TWO_PI * k) + stirlingError(k);
    }

    public static double poisson(double k, double mean) {
        if (!(mean >= 0) || Double.isNaN(k)) {
            return Double.NaN;
        }
        if (k == 0) {
            return 0 - mean;
        }
        if (!isCount(k) || mean == 0 || mean == Double.POSITIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        return -stirlingError(k) - deviance(k, mean, k - mean) - 0.5 * FastLog.of(TWO_PI * k);
    }

    public static double binomial(double k, double n, double p) {
        if (!(isCount(n) && p >= 0 && p <= 1) || Double.isNaN(k)) {
            return Double.NaN;
        }
        if (!isCount(k) || k > n) {
            return Double.NEGATIVE_INFINITY;
        }
        if (p > 0.5) {
            return binomial(n - k, n, 1 - p);
        }
        if (k == 0) {
            return 0 + n * FastLog.ofComplement(p);
        }
        if (k == n || p == 0) {
            return k * StrictMath.log(p);
        }
        double mean = n * p;
        double rest = n - k;
        return stirlingError(n)
                - stirlingError(k)
                - stirlingError(rest)
                - deviance(k, mean, k - mean)
                - deviance(rest, n - mean, mean - k)
                - 0.5 * FastLog.of(TWO_PI * k * (rest / n));
    }

    static boolean isCount(double k) {
        return k >= 0 && k - Math.rint(k) == 0;
    }

    /** x log(x / mean) + mean - x. The caller gives the gap x - mean, which it may know better than either. */
    public static double deviance(double x, double mean, double gap) {
        double s = gap / (x + mean);
        if (Math.abs(s) < FastLog.REACH) {
            return s * (gap + x * FastLog.excess(s * s));
        }
        double ratio = x / mean;
        boolean normal = ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE;
        return x * (normal ? FastLog.of(ratio) : StrictMath.log(x) - StrictMath.log(mean)) - gap;
    }

    /** What Stirling's formula lacks of log k!, for a count from 1 or any number above 15. */
    public static double stirlingError(double k) {
        if (k <= STIRLING_ERRORS.length) {
            return STIRLING_ERRORS[(int) k - 1];
        }
        double r = 1 / k;
        double z = r * r;
        return r * (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * (1.0 / 1680 - z * (1.0 / 1188)))));
    }
}
