package org.eyam.internal.distribution;

import java.util.List;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** {@code uniform(lo, hi)}. */
final class Uniform extends Distribution {
    Uniform() {
        super(
                "uniform",
                Support.REAL,
                new Argument("lo", "a lower end", Argument.Domain.REAL),
                new Argument("hi", "an upper end", Argument.Domain.REAL));
    }

    @Override
    public @Nullable String fault(double[] a, int at) {
        return a[at] > a[at + 1]
                ? "a lower end of " + Numbers.brief(a[at]) + ", above its upper end"
                : super.fault(a, at);
    }

    @Override
    public List<Expr> ends(List<Expr> args) {
        return args;
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        if (a[at] == a[at + 1]) {
            return PointMass.logMass(y, a[at]);
        }
        return y < a[at] || y > a[at + 1] ? Double.NEGATIVE_INFINITY : -StrictMath.log(a[at + 1] - a[at]);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        out[0] = 1 / (a[at + 1] - a[at]);
        out[1] = -out[0];
        out[2] = 0;
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return limit <= a[at] || limit > a[at + 1]
                ? PointMass.logBelow(limit, a[at])
                : StrictMath.log((limit - a[at]) / (a[at + 1] - a[at]));
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return a[at] + (a[at + 1] - a[at]) * random.uniform();
    }

    @Override
    public double mean(double[] a, int at) {
        return (a[at] + a[at + 1]) / 2;
    }

    @Override
    public double variance(double[] a, int at) {
        return (a[at + 1] - a[at]) * (a[at + 1] - a[at]) / 12;
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Algebra.over(Expr.sum(args), Expr.number(2));
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
        out[at + 1] = Normal.widening(from[at + 1] - from[at], to[at + 1] - to[at]);
    }
}
