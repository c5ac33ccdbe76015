package org.eyam.internal.distribution;

import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.GammaSampler;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.random.RandomStream;

/** {@code negbin(mean, size)}, the negative binomial distribution: a Poisson count whose mean has a gamma distribution of that shape. */
final class NegativeBinomial extends CountDistribution {
    static final Argument SIZE = new Argument("size", "a size", Argument.Domain.POSITIVE);

    /** Past this size there is no overdispersion, to every digit. */
    static final double NO_OVERDISPERSION = 1e100;

    NegativeBinomial() {
        super("negbin", Poisson.MEAN, SIZE);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        double mean = a[at];
        double size = a[at + 1];
        if (size > NO_OVERDISPERSION) {
            return LogMass.poisson(y, mean);
        }
        if (y == 0 || mean == 0) {
            return y == 0 ? -size * StrictMath.log1p(mean / size) : Double.NEGATIVE_INFINITY;
        }
        double share = (size + y) / (size + mean);
        return logSplit(y, size, mean * share, size * share, (y - mean) * (size / (size + mean)))
                - StrictMath.log1p(y / size);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double mean = a[at];
        double size = a[at + 1];
        double excess = (y - mean) / (mean + size);
        out[0] = ratio(y, mean) - 1 - excess;
        out[1] = size > NO_OVERDISPERSION
                ? 0
                : SpecialFunctions.digammaRise(size, y) - StrictMath.log1p(mean / size) - excess;
        out[2] = 0;
    }

    @Override
    double tail(double[] a, int at) {
        return 40 * a[at] / a[at + 1];
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        double size = a[at + 1];
        return Poisson.draw(
                random, size > NO_OVERDISPERSION ? a[at] : a[at] * GammaSampler.sample(random, size) / size);
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at];
    }

    @Override
    public double variance(double[] a, int at) {
        return a[at] + a[at] * a[at] / a[at + 1];
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        double size = from[at + 1];
        out[at] = shift(from, to, at);
        out[at + 1] = (size - to[at + 1]) / size * from[at] / (from[at] + size) / Math.sqrt(2);
    }
}
