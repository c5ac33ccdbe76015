package org.eyam.internal.distribution;

import static org.eyam.internal.expression.SpecialFunctions.digamma;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.RandomStream;

/** {@code betabinomial(n, p, size)}: a binomial count whose probability has a beta distribution with shapes p size and (1 - p) size. */
final class BetaBinomial extends CountDistribution {
    BetaBinomial() {
        super("betabinomial", Binomial.TRIALS, Binomial.PROBABILITY, NegativeBinomial.SIZE);
    }

    private static boolean isBinomial(double[] a, int at) {
        return a[at + 2] > NegativeBinomial.NO_OVERDISPERSION || a[at + 1] * a[at + 2] == 0 || a[at + 1] == 1;
    }

    @Override
    public List<Expr> ends(List<Expr> args) {
        return List.of(Expr.ZERO, args.get(0));
    }

    /**
     * By Bayes's rule it is the likelihood times the prior over the posterior, at any probability. At the posterior's mean each is a
     * binomial term in saddle-point form, so nothing cancels however large n or the size is.
     */
    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        double n = Binomial.trials(a[at]);
        double p = a[at + 1];
        if (isBinomial(a, at) || y > n) {
            return Binomial.logMass(y, n, p);
        }
        double size = a[at + 2];
        double yes = p * size + y;
        double no = (1 - p) * size + (n - y);
        double total = size + n;
        return Binomial.logMass(y, n, yes / total)
                + logSplit(
                        p * size,
                        (1 - p) * size,
                        yes * (size / total),
                        no * (size / total),
                        (p * n - y) * (size / total))
                - logSplit(yes, no, yes, no, 0)
                + StrictMath.log(p * size / yes * ((1 - p) * total / no));
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double n = Binomial.trials(a[at]);
        double p = a[at + 1];
        double size = Math.min(a[at + 2], NegativeBinomial.NO_OVERDISPERSION);
        double yes = SpecialFunctions.digammaRise(p * size, y);
        double no = SpecialFunctions.digammaRise((1 - p) * size, n - y);
        out[0] = digamma(n + 1) - digamma(n - y + 1) + digamma(n - y + (1 - p) * size) - digamma(n + size);
        out[1] = size * (yes - no);
        out[2] = p * yes + (1 - p) * no - SpecialFunctions.digammaRise(size, n);
        out[3] = 0;
    }

    @Override
    double tail(double[] a, int at) {
        return Math.min(a[at], 40 * a[at] / a[at + 2]);
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        double p = a[at + 1];
        return Binomial.draw(
                random, a[at], isBinomial(a, at) ? p : Beta.draw(random, p * a[at + 2], (1 - p) * a[at + 2]));
    }

    @Override
    public double mean(double[] a, int at) {
        return a[at] * a[at + 1];
    }

    @Override
    public double variance(double[] a, int at) {
        return mean(a, at) * dispersion(a, at);
    }

    /** The variance over the mean. */
    private static double dispersion(double[] a, int at) {
        return (1 - a[at + 1]) * (1 + Math.max(0, a[at] - 1) / (a[at + 2] + 1));
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Operator.MUL.of(args.get(0), args.get(1));
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        out[at] = shift(from, to, at);
        out[at + 1] = (dispersion(to, at) / dispersion(from, at) - 1) / Math.sqrt(2);
        out[at + 2] = 0;
    }

    @Override
    public String prediction(double[] a, int at) {
        return Binomial.describe(a[at], a[at + 1]);
    }
}
