package org.eyam.internal.distribution;

import static org.eyam.internal.expression.SpecialFunctions.digamma;
import static org.eyam.internal.expression.SpecialFunctions.polygamma;
import static org.hipparchus.special.Gamma.regularizedGammaP;
import static org.hipparchus.special.Gamma.regularizedGammaQ;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.random.GammaSampler;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.random.RandomStream;

/** {@code gamma(shape, rate)}. A shape of 0 or an infinite rate puts all of it at 0. */
final class Gamma extends Distribution {
    static final Argument RATE = new Argument("rate", "a rate", Argument.Domain.POSITIVE);

    Gamma() {
        super("gamma", Support.POSITIVE, new Argument("shape", "a shape", Argument.Domain.AMOUNT), RATE);
    }

    @Override
    public double datumTerm(double y) {
        return StrictMath.log(y);
    }

    @Override
    public double logDensity(double y, double logY, double[] a, int at) {
        double shape = a[at];
        double rate = a[at + 1];
        if (mean(a, at) == 0) {
            return y == 0 ? 0 : Double.NEGATIVE_INFINITY;
        }
        if (y == 0) {
            return StrictMath.log(rate) + logPower(logY, shape);
        }
        // Loader's saddle-point form, in which nothing cancels however large the shape is.
        return 0.5 * (StrictMath.log(shape) - Normal.LOG_TWO_PI)
                - CountDistribution.stirlingError(shape)
                - LogMass.deviance(shape, rate * y, shape - rate * y)
                - logY;
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        out[0] = StrictMath.log(a[at + 1] * y) - digamma(a[at]);
        out[1] = mean(a, at) - y;
        out[2] = ratio(a[at] - 1, y) - a[at + 1];
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        if (limit <= 0 || mean(a, at) == 0) {
            return PointMass.logBelow(limit, 0);
        }
        double x = a[at + 1] * limit;
        double chance = regularizedGammaP(a[at], x);
        return chance > UNDERFLOW
                ? StrictMath.log(chance)
                : logDensity(limit, a, at) + StrictMath.log(limit / a[at]) - StrictMath.log1p(-x / (a[at] + 1));
    }

    @Override
    public double logAtLeast(double limit, double[] a, int at) {
        if (limit <= 0 || mean(a, at) == 0) {
            return super.logAtLeast(limit, a, at);
        }
        double x = a[at + 1] * limit;
        double chance = regularizedGammaQ(a[at], x);
        return chance > UNDERFLOW
                ? StrictMath.log(chance)
                : logDensity(limit, a, at) + StrictMath.log(limit / (x + 1 - a[at]));
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return GammaSampler.sample(random, a[at]) / a[at + 1];
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at] / a[at + 1];
    }

    @Override
    public double variance(double[] a, int at) {
        return mean(a, at) / a[at + 1];
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Operator.DIV.of(args.get(0), args.get(1));
    }

    /** The mean and the shape are orthogonal. */
    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
        out[at + 1] = (to[at] - from[at]) * Math.sqrt(polygamma(1, from[at]) - 1 / from[at]);
    }
}
