package org.eyam.internal.distribution;

import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.FastLog;
import org.eyam.internal.random.RandomStream;

/** {@code normal(mean, sd)}. */
final class Normal extends Distribution {
    static final double LOG_TWO_PI = 1.8378770664093453;

    Normal() {
        super(
                "normal",
                Support.REAL,
                new Argument("mean", "a mean", Argument.Domain.REAL),
                new Argument("sd", "a spread", Argument.Domain.SPREAD));
    }

    static double logDensity(double error, double sd) {
        return -0.5 * (error / sd * (error / sd) + LOG_TWO_PI) - StrictMath.log(sd);
    }

    /** Of the standard normal distribution. */
    static double logCdf(double z) {
        double tail = SpecialFunctions.logErfc(Math.abs(z) / Math.sqrt(2)) - FastLog.LN2;
        return z < 0 ? tail : SpecialFunctions.logComplement(tail);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        return a[at + 1] == 0 ? PointMass.logMass(y, a[at]) : logDensity(y - a[at], a[at + 1]);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double sd = a[at + 1];
        double z = (y - a[at]) / sd;
        out[0] = z / sd;
        out[1] = (z * z - 1) / sd;
        out[2] = -z / sd;
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return a[at + 1] == 0 ? PointMass.logBelow(limit, a[at]) : logCdf((limit - a[at]) / a[at + 1]);
    }

    @Override
    public double logAtLeast(double limit, double[] a, int at) {
        return a[at + 1] == 0 ? super.logAtLeast(limit, a, at) : logCdf((a[at] - limit) / a[at + 1]);
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return a[at] + a[at + 1] * random.normal();
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at];
    }

    @Override
    public double variance(double[] a, int at) {
        return a[at + 1] * a[at + 1];
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
        out[at + 1] = widening(from[at + 1], to[at + 1]);
    }

    /** The component of the information for a change in the standard deviation. */
    static double widening(double from, double to) {
        return 2 * (to - from) / from / Math.sqrt(2);
    }
}
