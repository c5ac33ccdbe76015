package org.eyam.internal.distribution;

import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code zero_inflated(p, D)}: zero with the chance p, and otherwise a draw from D. If D is continuous, a datum of zero has that
 * probability and any other has a density.
 */
final class ZeroInflated extends Distribution {
    private final Distribution inner;

    ZeroInflated(Distribution inner) {
        super(
                "zero_inflated",
                inner.support() == Support.REAL || inner.support() == Support.COUNT
                        ? inner.support()
                        : Support.NON_NEGATIVE,
                IntStream.range(-1, inner.arity())
                        .mapToObj(i -> i < 0 ? Binomial.PROBABILITY : inner.argument(i))
                        .toArray(Argument[]::new));
        this.inner = inner;
    }

    @Override
    public boolean isMixed() {
        return support() != Support.COUNT;
    }

    @Override
    public String text(List<String> args) {
        return super.text(List.of(args.get(0), inner.text(args.subList(1, args.size()))));
    }

    @Override
    public @Nullable String fault(double[] a, int at) {
        return argument(0).allows(a[at]) ? inner.fault(a, at + 1) : super.fault(a, at);
    }

    @Override
    public List<Expr> ends(List<Expr> args) {
        List<Expr> ends = inner.ends(args.subList(1, args.size()));
        return ends.isEmpty()
                ? ends
                : List.of(Operator.MIN.of(Expr.ZERO, ends.get(0)), Operator.MAX.of(Expr.ZERO, ends.get(1)));
    }

    /** The logarithm of D's own chance of zero. */
    private double logInnerZero(double[] a, int at) {
        if (support() == Support.COUNT || inner.isMixed()) {
            return inner.logDensity(0, a, at + 1);
        }
        return inner.variance(a, at + 1) == 0 ? PointMass.logMass(0, inner.mean(a, at + 1)) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double datumTerm(double y) {
        return inner.datumTerm(y);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        if (y == 0) {
            return mix(true, logInnerZero(a, at), a[at]);
        }
        return inner.support().contains(y)
                ? mix(false, inner.logDensity(y, term, a, at + 1), a[at])
                : Double.NEGATIVE_INFINITY;
    }

    /** The logarithm of the chance of some values, which may include zero, from that under D. */
    private static double mix(boolean withZero, double logInner, double p) {
        double rest = StrictMath.log1p(-p) + logInner;
        return withZero ? SpecialFunctions.logSumExp(StrictMath.log(p), rest) : rest;
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double p = a[at];
        double innerZero = StrictMath.exp(logInnerZero(a, at));
        double zero = p + (1 - p) * innerZero;
        double share = y == 0 ? (1 - p) * innerZero / zero : 1;
        inner.gradient(y, a, at + 1, out);
        for (int i = arity(); i > 0; i--) {
            out[i] = share == 0 || y == 0 && i == arity() ? 0 : share * out[i - 1];
        }
        out[0] = y == 0 ? (1 - innerZero) / zero : -1 / (1 - p);
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return mix(limit > 0, inner.logBelow(limit, a, at + 1), a[at]);
    }

    @Override
    public double logAtLeast(double limit, double[] a, int at) {
        return mix(limit <= 0, inner.logAtLeast(limit, a, at + 1), a[at]);
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return random.uniform() < a[at] ? 0 : inner.draw(random, a, at + 1);
    }

    @Override
    public double mean(double[] a, int at) {
        return (1 - a[at]) * inner.mean(a, at + 1);
    }

    @Override
    public double variance(double[] a, int at) {
        double mean = inner.mean(a, at + 1);
        return (1 - a[at]) * (inner.variance(a, at + 1) + a[at] * mean * mean);
    }

    @Override
    public double centre(double[] a, int at) {
        return (1 - a[at]) * inner.centre(a, at + 1);
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Operator.MUL.of(Operator.SUB.of(Expr.ONE, args.get(0)), inner.centre(args.subList(1, args.size())));
    }

    /** That of whether a datum is zero, and that of D for the data that come from it. */
    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        double innerZero = StrictMath.exp(logInnerZero(from, at));
        double zero = from[at] + (1 - from[at]) * innerZero;
        inner.information(from, to, at + 1, out);
        for (int i = 1; i < arity(); i++) {
            out[at + i] *= Math.sqrt(1 - from[at]);
        }
        out[at] = (to[at] - from[at]) * (1 - innerZero) / Math.sqrt(zero * (1 - zero));
    }

    @Override
    public String prediction(double[] a, int at) {
        return a[at] == 1 ? "gives only zeros" : inner.prediction(a, at + 1);
    }
}
