package org.eyam.internal.distribution;

import org.eyam.internal.random.FastLog;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.random.PoissonSampler;
import org.eyam.internal.random.RandomStream;

/** {@code poisson(mean)}. */
final class Poisson extends CountDistribution {
    static final Argument MEAN = new Argument("mean", "a mean", Argument.Domain.AMOUNT);

    Poisson() {
        super("poisson", MEAN);
    }

    /** Past 2^52 the spread is lost to rounding. */
    static double draw(RandomStream random, double mean) {
        return mean > MOST / 2 ? mean : PoissonSampler.sample(random, mean);
    }

    @Override
    public double datumTerm(double y) {
        return y > 0 && Support.COUNT.contains(y) ? 0.5 * FastLog.of(2 * Math.PI * y) : 0;
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        double mean = a[at];
        return term == 0 || mean == 0
                ? LogMass.poisson(y, mean)
                : -LogMass.stirlingError(y) - LogMass.deviance(y, mean, y - mean) - term;
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        out[0] = ratio(y, a[at]) - 1;
        out[1] = 0;
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return draw(random, a[at]);
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at];
    }

    @Override
    public double variance(double[] a, int at) {
        return a[at];
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
    }
}
