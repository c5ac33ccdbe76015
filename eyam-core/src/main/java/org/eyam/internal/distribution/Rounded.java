package org.eyam.internal.distribution;

import java.util.List;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code rounded(D)}: a continuous distribution rounded to whole numbers, with all below 0.5 at zero. Its mean is taken to be
 * that of D, and its variance that of D with Sheppard's correction; both are rough where much of D is below 0.5.
 */
final class Rounded extends Distribution {
    private final Distribution inner;

    Rounded(Distribution inner) {
        super(
                "rounded",
                Support.COUNT,
                IntStream.range(0, inner.arity()).mapToObj(inner::argument).toArray(Argument[]::new));
        this.inner = inner;
    }

    @Override
    public String text(List<String> args) {
        return super.text(List.of(inner.text(args)));
    }

    @Override
    public @Nullable String fault(double[] a, int at) {
        return inner.fault(a, at);
    }

    @Override
    public List<Expr> ends(List<Expr> args) {
        return inner.ends(args).stream()
                .map(end -> Operator.MAX.of(Expr.ZERO, Operator.ROUND.of(end)))
                .toList();
    }

    /** The difference of two tails, on the side where they are small. */
    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        if (y == 0) {
            return inner.logBelow(0.5, a, at);
        }
        boolean above = y > inner.centre(a, at);
        double with = above ? inner.logAtLeast(y - 0.5, a, at) : inner.logBelow(y + 0.5, a, at);
        double without = above ? inner.logAtLeast(y + 0.5, a, at) : inner.logBelow(y - 0.5, a, at);
        if (with == Double.NEGATIVE_INFINITY) {
            return with;
        }
        // Tails that nearly cancel mean that the density hardly changes across the unit.
        return without - with > -1e-6 && inner.support().contains(y)
                ? inner.logDensity(y, a, at)
                : with + SpecialFunctions.logComplement(without - with);
    }

    /** By central differences, since the derivatives of most distribution functions have no closed form. */
    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        differences(moved -> logDensity(y, moved, 0), a, at, out);
        out[arity()] = 0;
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return limit <= 0 ? Double.NEGATIVE_INFINITY : inner.logBelow(Math.ceil(limit) - 0.5, a, at);
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return Math.max(0, Math.floor(inner.draw(random, a, at) + 0.5));
    }

    @Override
    public double mean(double[] a, int at) {
        return inner.mean(a, at);
    }

    @Override
    public double variance(double[] a, int at) {
        return inner.variance(a, at) + 1.0 / 12;
    }

    @Override
    public double centre(double[] a, int at) {
        return inner.centre(a, at);
    }

    @Override
    public Expr centre(List<Expr> args) {
        return inner.centre(args);
    }

    /** That of D, less what rounding hides. */
    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        inner.information(from, to, at, out);
        double kept = Math.sqrt(1 - 1 / (12 * inner.variance(from, at) + 1));
        for (int i = 0; i < arity(); i++) {
            out[at + i] *= kept;
        }
    }

    @Override
    public double residual(double y, double[][] mixture, int at) {
        return quantileResidual(y, 0.5, mixture, at);
    }
}
