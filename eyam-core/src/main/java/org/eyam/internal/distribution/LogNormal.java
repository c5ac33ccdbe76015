package org.eyam.internal.distribution;

import org.eyam.internal.random.RandomStream;

/** {@code lognormal(median, sdlog)}. Its centre is the median, and its residuals are those of the logarithm. */
final class LogNormal extends Distribution {
    LogNormal() {
        super(
                "lognormal",
                Support.POSITIVE,
                new Argument("median", "a median", Argument.Domain.AMOUNT),
                new Argument("sdlog", "a spread", Argument.Domain.SPREAD));
    }

    @Override
    public double datumTerm(double y) {
        return StrictMath.log(y);
    }

    @Override
    public double logDensity(double y, double logY, double[] a, int at) {
        return a[at + 1] == 0
                ? PointMass.logMass(y, a[at])
                : Normal.logDensity(logY - StrictMath.log(a[at]), a[at + 1]) - logY;
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double sd = a[at + 1];
        double z = score(y, a, at);
        out[0] = z / sd / a[at];
        out[1] = (z * z - 1) / sd;
        out[2] = -(z / sd + 1) / y;
    }

    private static double score(double y, double[] a, int at) {
        return (StrictMath.log(y) - StrictMath.log(a[at])) / a[at + 1];
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return a[at + 1] == 0 || limit <= 0 || a[at] == 0
                ? PointMass.logBelow(limit, a[at])
                : Normal.logCdf(score(limit, a, at));
    }

    @Override
    public double logAtLeast(double limit, double[] a, int at) {
        return a[at + 1] == 0 || limit <= 0 ? super.logAtLeast(limit, a, at) : Normal.logCdf(-score(limit, a, at));
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return a[at] * StrictMath.exp(a[at + 1] * random.normal());
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at] * StrictMath.exp(a[at + 1] * a[at + 1] / 2);
    }

    @Override
    public double variance(double[] a, int at) {
        return mean(a, at) * mean(a, at) * StrictMath.expm1(a[at + 1] * a[at + 1]);
    }

    @Override
    public double centre(double[] a, int at) {
        return a[at];
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = score(to[at], from, at);
        out[at + 1] = Normal.widening(from[at + 1], to[at + 1]);
    }

    @Override
    public double residual(double y, double[][] mixture, int at) {
        return pearsonResidual(mixture, a -> StrictMath.log(y) - StrictMath.log(a[at]), a -> a[at + 1] * a[at + 1]);
    }
}
