package org.eyam.internal.distribution;

import java.util.List;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.random.RandomStream;

/** {@code exponential(rate)}. */
final class Exponential extends Distribution {
    Exponential() {
        super("exponential", Support.NON_NEGATIVE, Gamma.RATE);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        return Double.isInfinite(a[at]) ? PointMass.logMass(y, 0) : StrictMath.log(a[at]) - a[at] * y;
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        out[0] = 1 / a[at] - y;
        out[1] = -a[at];
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return limit <= 0 ? Double.NEGATIVE_INFINITY : StrictMath.log(-StrictMath.expm1(-a[at] * limit));
    }

    @Override
    public double logAtLeast(double limit, double[] a, int at) {
        return limit <= 0 ? 0 : -a[at] * limit;
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return random.exponential() / a[at];
    }

    @Override
    public double mean(double[] a, int at) {
        return 1 / a[at];
    }

    @Override
    public double variance(double[] a, int at) {
        return 1 / (a[at] * a[at]);
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Algebra.over(Expr.ONE, args.get(0));
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
    }
}
