package org.eyam.internal.distribution;

import java.util.Arrays;
import java.util.List;
import org.eyam.internal.random.RandomStream;

/** An observation without error. */
final class PointMass extends Distribution {
    PointMass() {
        super("exact", Support.REAL, new Argument("value", "a mean", Argument.Domain.REAL));
    }

    /** Also the limit of other distributions as their spread goes to 0. */
    static double logMass(double y, double value) {
        return Math.abs(y - value) <= 1e-9 + 1e-15 * Math.abs(y) ? 0 : Double.NEGATIVE_INFINITY;
    }

    static double logBelow(double limit, double value) {
        return value < limit ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public String text(List<String> args) {
        return args.get(0);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        return logMass(y, a[at]);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        Arrays.fill(out, 0, 2, 0);
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return logBelow(limit, a[at]);
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return a[at];
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at];
    }

    @Override
    public double variance(double[] a, int at) {
        return 0;
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = 0;
    }
}
