package org.eyam.internal.distribution;

import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.LogMass;

/** A distribution of counts, whose distribution function is a sum of its probabilities. */
abstract class CountDistribution extends Distribution {
    /** Up to here every whole number is a double. */
    static final double MOST = 0x1p53;

    CountDistribution(String name, Argument... arguments) {
        super(name, Support.COUNT, arguments);
    }

    /** How far the upper tail reaches beyond 40 standard deviations, before it is negligible. */
    double tail(double[] a, int at) {
        return 0;
    }

    /** Adds the probabilities from the largest count down, in logarithms, until the rest no longer matter. */
    @Override
    public final double logBelow(double limit, double[] a, int at) {
        double sum = Double.NEGATIVE_INFINITY;
        double mean = mean(a, at);
        double last = Math.ceil(mean + 40 * Math.sqrt(variance(a, at)) + tail(a, at) + 40);
        for (double k = Math.min(Math.ceil(limit) - 1, last); k >= 0; k--) {
            double term = logDensity(k, a, at);
            sum = SpecialFunctions.logSumExp(sum, term);
            if (k < mean && term < sum - 45) {
                break;
            }
        }
        return Math.min(0, sum);
    }

    /**
     * The binomial probability of k one way and the rest the other, in Loader's saddle-point form, for numbers that need not be
     * whole.
     *
     * @param gap k less its mean
     */
    static double logSplit(double k, double rest, double meanK, double meanRest, double gap) {
        return stirlingError(k + rest)
                - stirlingError(k)
                - stirlingError(rest)
                - LogMass.deviance(k, meanK, gap)
                - LogMass.deviance(rest, meanRest, -gap)
                - 0.5 * (Normal.LOG_TWO_PI + StrictMath.log(k * (rest / (k + rest))));
    }

    /** What Stirling's formula lacks of log x!, for any positive number. */
    static double stirlingError(double x) {
        if (x > 15 || x == Math.rint(x)) {
            return LogMass.stirlingError(x);
        }
        double far = x;
        double product = 1;
        while (far <= 15) {
            product *= ++far;
        }
        return LogMass.stirlingError(far)
                + (far + 0.5) * StrictMath.log(far)
                - (x + 0.5) * StrictMath.log(x)
                - (far - x)
                - StrictMath.log(product);
    }
}
