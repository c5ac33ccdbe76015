package org.eyam.internal.distribution;

import static org.eyam.internal.expression.SpecialFunctions.digamma;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.random.BinomialSampler;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;

/** {@code binomial(n, p)}. Along a deterministic trajectory n need not be whole; factorials are then gamma functions. */
final class Binomial extends CountDistribution {
    static final Argument TRIALS = new Argument("n", "a number of trials", Argument.Domain.AMOUNT);
    static final Argument PROBABILITY = new Argument("p", "a probability", Argument.Domain.PROBABILITY);

    Binomial() {
        super("binomial", TRIALS, PROBABILITY);
    }

    /** A number of trials that only rounding keeps from being whole is made so. */
    static double trials(double n) {
        return Math.abs(n - Math.rint(n)) <= Math.max(1e-9, Math.min(1e-4, 2 * Math.ulp(n))) ? Math.rint(n) : n;
    }

    static double logMass(double y, double given, double p) {
        double n = trials(given);
        if (n == Math.rint(n)) {
            return LogMass.binomial(y, n, p);
        }
        if (y == 0) {
            return n * StrictMath.log1p(-p);
        }
        return n < y || p == 0 || p == 1 ? Double.NEGATIVE_INFINITY : logSplit(y, n - y, n * p, n * (1 - p), y - n * p);
    }

    /** A fraction of a trial takes place with that chance. */
    static double draw(RandomStream random, double n, double p) {
        return BinomialSampler.sample(random, Math.min(MOST, Math.floor(n + random.uniform())), p);
    }

    @Override
    public List<Expr> ends(List<Expr> args) {
        return List.of(Expr.ZERO, args.get(0));
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        return logMass(y, a[at], a[at + 1]);
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double n = trials(a[at]);
        double p = a[at + 1];
        out[0] = digamma(n + 1) - digamma(n - y + 1) + StrictMath.log1p(-p);
        out[1] = ratio(y, p) - ratio(n - y, 1 - p);
        out[2] = 0;
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return draw(random, a[at], a[at + 1]);
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at] * a[at + 1];
    }

    @Override
    public double variance(double[] a, int at) {
        return mean(a, at) * (1 - a[at + 1]);
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Operator.MUL.of(args.get(0), args.get(1));
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
        out[at + 1] = (from[at + 1] - to[at + 1]) / (1 - from[at + 1]) / Math.sqrt(2);
    }

    @Override
    public String prediction(double[] a, int at) {
        return describe(a[at], a[at + 1]);
    }

    static String describe(double n, double p) {
        return "has " + Numbers.brief(n) + " trials with probability " + Numbers.brief(p);
    }
}
