package org.eyam.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * A family of probability distributions. It is immutable, and holds no values: each method reads the arguments, in the order
 * of the language, from an array {@code a} beginning at the index {@code at}. They must have no {@link #fault}. Densities
 * allocate nothing, since a particle filter takes one for each particle.
 */
public abstract class Distribution {
    /** Below this chance a tail is taken from the density, by the first terms of its asymptotic series. */
    static final double UNDERFLOW = 1e-300;

    private final String name;
    private final Support support;
    private final Argument[] arguments;

    Distribution(String name, Support support, Argument... arguments) {
        this.name = name;
        this.support = support;
        this.arguments = arguments;
    }

    public final String name() {
        return name;
    }

    public final Support support() {
        return support;
    }

    public final int arity() {
        return arguments.length;
    }

    public final Argument argument(int position) {
        return arguments[position];
    }

    /** Whether nothing is known of it but its density, so that its distribution function, draws and moments are NaN. */
    public boolean isDensityOnly() {
        return false;
    }

    /** Whether one value has a probability of its own among others that have a density, which no prior may. */
    public boolean isMixed() {
        return false;
    }

    /** A call as the language writes it, given the text of each argument. */
    public String text(List<String> args) {
        return name + "(" + String.join(", ", args) + ")";
    }

    /** As in {@code negbin(mean, size)}. */
    public final String form() {
        return text(Arrays.stream(arguments).map(Argument::name).toList());
    }

    /** What is wrong with the arguments, such as "a mean of -1", or null. */
    public @Nullable String fault(double[] a, int at) {
        for (int i = 0; i < arguments.length; i++) {
            if (!arguments[i].allows(a[at + i])) {
                return arguments[i].phrase() + " of " + Numbers.brief(a[at + i]);
            }
        }
        return null;
    }

    /** The least and the greatest value that it gives, if both are finite; otherwise empty. */
    public List<Expr> ends(List<Expr> args) {
        return List.of();
    }

    /** A costly part of the log density that depends on the datum alone, for a caller that meets one datum many times. */
    public double datumTerm(double y) {
        return 0;
    }

    /** The logarithm of the density or the probability of a datum in the {@link #support}, given its {@link #datumTerm}. */
    public abstract double logDensity(double y, double term, double[] a, int at);

    public final double logDensity(double y, double[] a, int at) {
        return logDensity(y, datumTerm(y), a, at);
    }

    /** Writes the derivatives of the log density by each argument, and then that by the datum, which is 0 for a count. */
    public abstract void gradient(double y, double[] a, int at, double[] out);

    /** The logarithm of the distribution function (CDF) just below a limit: the likelihood of a censored datum. */
    public abstract double logBelow(double limit, double[] a, int at);

    /** The logarithm of the chance of the limit or more. A family overrides it to be accurate far into its upper tail. */
    public double logAtLeast(double limit, double[] a, int at) {
        return SpecialFunctions.logComplement(logBelow(limit, a, at));
    }

    /** Writes the derivatives of {@link #logBelow} by each argument, by central differences. */
    public final void logBelowGradient(double limit, double[] a, int at, double[] out) {
        differences(moved -> logBelow(limit, moved, 0), a, at, out);
    }

    /** Writes the derivatives of the {@link #centre} by each argument, by central differences. */
    public final void centreGradient(double[] a, int at, double[] out) {
        double[] moved = Arrays.copyOfRange(a, at, at + arity());
        for (int i = 0; i < moved.length; i++) {
            double step = 1e-6 * Math.abs(a[at + i]) + 1e-12;
            double up = a[at + i] + step;
            double down = a[at + i] - step;
            moved[i] = up;
            double above = centre(moved, 0);
            moved[i] = down;
            out[i] = ratio(above - centre(moved, 0), up - down);
            moved[i] = a[at + i];
        }
    }

    /** Each step is about 1e-4 of a standard error, or one-sided at the end of a domain. */
    final void differences(ToDoubleFunction<double[]> function, double[] a, int at, double[] out) {
        double[] here = Arrays.copyOfRange(a, at, at + arity());
        double[] components = new double[arity()];
        for (int i = 0; i < here.length; i++) {
            double[] up = here.clone();
            double[] down = here.clone();
            double step = here[i] == 0 ? 1e-8 : 1e-6 * Math.abs(here[i]);
            up[i] += step;
            information(here, up, 0, components);
            double errors = Math.sqrt(Arrays.stream(components)
                    .filter(Double::isFinite)
                    .map(x -> x * x)
                    .sum());
            step *= Math.min(arguments[i].domain() == Argument.Domain.REAL && errors > 0 ? 1e12 : 100, 1e-4 / errors);
            up[i] = arguments[i].allows(here[i] + step) ? here[i] + step : here[i];
            down[i] = arguments[i].allows(here[i] - step) ? here[i] - step : here[i];
            out[i] = ratio(function.applyAsDouble(up) - function.applyAsDouble(down), up[i] - down[i]);
        }
    }

    public abstract double draw(RandomStream random, double[] a, int at);

    public abstract double mean(double[] a, int at);

    public abstract double variance(double[] a, int at);

    /** What least squares and figures compare with the data: by default the mean. */
    public double centre(double[] a, int at) {
        return mean(a, at);
    }

    /** The same as an expression: by default the first argument. */
    public Expr centre(List<Expr> args) {
        return args.get(0);
    }

    /**
     * The Fisher information in a small change of the arguments, as one component for each argument: the squares of the
     * components add up to it. It guides Fisher scoring, for which that of a normal distribution with the same moments will do.
     *
     * @param out is written from {@code at}
     */
    public abstract void information(double[] from, double[] to, int at, double[] out);

    /** The first component of {@link #information} in most families: the change of the mean, in standard deviations. */
    final double shift(double[] from, double[] to, int at) {
        return (mean(to, at) - mean(from, at)) / Math.sqrt(variance(from, at));
    }

    /** How many standard deviations a datum lies above the even mixture of some distributions: by default Pearson's residual. */
    public double residual(double y, double[][] mixture, int at) {
        return pearsonResidual(mixture, a -> y - mean(a, at), a -> variance(a, at));
    }

    static double pearsonResidual(
            double[][] mixture, ToDoubleFunction<double[]> error, ToDoubleFunction<double[]> variance) {
        double count = 0;
        double mean = 0;
        double squares = 0;
        double within = 0;
        for (double[] a : mixture) {
            double own = error.applyAsDouble(a);
            if (Double.isFinite(own)) {
                count++;
                mean += own;
                squares += own * own;
                within += variance.applyAsDouble(a);
            }
        }
        mean /= count;
        double total = within / count + Math.max(0, squares / count - mean * mean);
        return total > 0 ? mean / Math.sqrt(total) : Double.NaN;
    }

    /**
     * The normal quantile of a datum's place in the mixture (Dunn and Smyth, 1996), for distributions whose moments mislead.
     *
     * @param half 0.5 for a count, which stands in the middle of its own probability, and otherwise 0
     */
    final double quantileResidual(double y, double half, double[][] mixture, int at) {
        double below = 0;
        double count = 0;
        for (double[] a : mixture) {
            if (fault(a, at) == null) {
                below += StrictMath.exp(logBelow(y - half, a, at)) + StrictMath.exp(logBelow(y + half, a, at));
                count++;
            }
        }
        return Math.sqrt(2) * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, below / count - 1)));
    }

    /** What the arguments predict, for the message about a datum that is impossible under them. */
    public String prediction(double[] a, int at) {
        return "expects " + Numbers.brief(centre(a, at));
    }

    /** A quotient in which a numerator of 0 wins. */
    static double ratio(double above, double below) {
        return above == 0 ? 0 : above / below;
    }

    /** The logarithm of {@code x^(shape - 1)}, given that of x. */
    static double logPower(double logX, double shape) {
        return shape == 1 ? 0 : (shape - 1) * logX;
    }
}
