package org.eyam.internal.distribution;

import static org.eyam.internal.expression.SpecialFunctions.digamma;
import static org.eyam.internal.expression.SpecialFunctions.logGamma;
import static org.eyam.internal.expression.SpecialFunctions.polygamma;
import static org.hipparchus.special.Beta.regularizedBeta;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.random.GammaSampler;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** {@code beta(a, b)}. A shape of 0 puts all of it at one end. */
final class Beta extends Distribution {
    Beta() {
        super(
                "beta",
                Support.UNIT_INTERVAL,
                new Argument("a", "a first shape", Argument.Domain.AMOUNT),
                new Argument("b", "a second shape", Argument.Domain.AMOUNT));
    }

    /** The ratio of two gamma draws, by their logarithms, since those of small shapes underflow. */
    static double draw(RandomStream random, double a, double b) {
        if (a == 0 || b == 0) {
            return a == 0 ? 0 : 1;
        }
        double odds = GammaSampler.sample(random, b + 1) / GammaSampler.sample(random, a + 1);
        return 1 / (1 + odds * StrictMath.exp(random.exponential() / a - random.exponential() / b));
    }

    @Override
    public @Nullable String fault(double[] a, int at) {
        return a[at] == 0 && a[at + 1] == 0 ? "two shapes of 0" : super.fault(a, at);
    }

    @Override
    public List<Expr> ends(List<Expr> args) {
        return List.of(Expr.ZERO, Expr.ONE);
    }

    @Override
    public double datumTerm(double y) {
        return StrictMath.log(y);
    }

    @Override
    public double logDensity(double y, double logY, double[] a, int at) {
        if (a[at] == 0 || a[at + 1] == 0) {
            return y == mean(a, at) ? 0 : Double.NEGATIVE_INFINITY;
        }
        return logPower(logY, a[at])
                + logPower(StrictMath.log(1 - y), a[at + 1])
                + logGamma(a[at] + a[at + 1])
                - logGamma(a[at])
                - logGamma(a[at + 1]);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double both = digamma(a[at] + a[at + 1]);
        out[0] = StrictMath.log(y) + both - digamma(a[at]);
        out[1] = StrictMath.log1p(-y) + both - digamma(a[at + 1]);
        out[2] = ratio(a[at] - 1, y) - ratio(a[at + 1] - 1, 1 - y);
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        if (limit <= 0 || limit > 1 || a[at] == 0 || a[at + 1] == 0) {
            return PointMass.logBelow(limit, mean(a, at));
        }
        return StrictMath.log(regularizedBeta(limit, a[at], a[at + 1]));
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return draw(random, a[at], a[at + 1]);
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at] / (a[at] + a[at + 1]);
    }

    @Override
    public double variance(double[] a, int at) {
        return mean(a, at) * (1 - mean(a, at)) / (a[at] + a[at + 1] + 1);
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Operator.DIV.of(args.get(0), Expr.sum(args));
    }

    /** By the Cholesky factor of the exact matrix. */
    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        double both = polygamma(1, from[at] + from[at + 1]);
        double first = polygamma(1, from[at]) - both;
        double change = to[at + 1] - from[at + 1];
        out[at] = Math.sqrt(first) * (to[at] - from[at] - both / first * change);
        out[at + 1] = Math.sqrt(polygamma(1, from[at + 1]) - both - both * both / first) * change;
    }
}
