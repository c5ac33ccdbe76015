package org.eyam.internal.fit.likelihood;

import org.eyam.internal.kernel.Counts;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.Gamma;
import org.eyam.internal.random.LogMass;
import org.eyam.internal.random.Poisson;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** How a datum y arises from two arguments, a and b, in the order of the language. */
public enum Law {
    EXACT,
    POISSON,
    NEGBIN,
    BINOMIAL,
    NORMAL,
    LOGNORMAL;

    private static final double LOG_TWO_PI = 1.8378770664093453;

    /** Past this size a negative binomial is a Poisson to every digit. */
    private static final double POISSON_SIZE = 1e100;

    static Law of(Distribution distribution) {
        return valueOf(distribution.family().name());
    }

    public boolean counts() {
        return this == POISSON || this == NEGBIN || this == BINOMIAL;
    }

    /** Whether the first argument cannot be negative, and is judged by its ratio to the datum. */
    boolean isPositive() {
        return this != EXACT && this != NORMAL;
    }

    /** What least squares holds against the datum. */
    public double centre(double a, double b) {
        return this == BINOMIAL ? a * b : a;
    }

    /** The datum on the scale of {@link #mean} and {@link #variance}, which for a lognormal is the logarithm. */
    public double scaled(double y) {
        return this == LOGNORMAL ? StrictMath.log(y) : y;
    }

    public double mean(double a, double b) {
        return scaled(centre(a, b));
    }

    public double variance(double a, double b) {
        return switch (this) {
            case EXACT -> 0;
            case POISSON -> a;
            case NEGBIN -> a + a * a / b;
            case BINOMIAL -> a * b * (1 - b);
            case NORMAL, LOGNORMAL -> b * b;
        };
    }

    /** The relative change in the variance for a change in b, beyond what comes with the mean. */
    public double widening(double a, double b, double change) {
        return switch (this) {
            case EXACT, POISSON -> 0;
            case NEGBIN -> -change / b * a / (a + b);
            case BINOMIAL -> -change / (1 - b);
            case NORMAL, LOGNORMAL -> 2 * change / b;
        };
    }

    /** What is wrong with the arguments, or null. */
    @Nullable
    String fault(double a, double b) {
        if (!Double.isFinite(a) || isPositive() && a < 0) {
            return (this == BINOMIAL ? "a number of trials" : this == LOGNORMAL ? "a median" : "a mean") + " of "
                    + Numbers.brief(a);
        }
        return switch (this) {
            case EXACT, POISSON -> null;
            case NEGBIN -> b > 0 ? null : "a size of " + Numbers.brief(b);
            case BINOMIAL -> b >= 0 && b <= 1 ? null : "a probability of " + Numbers.brief(b);
            case NORMAL, LOGNORMAL -> b >= 0 && Double.isFinite(b) ? null : "a spread of " + Numbers.brief(b);
        };
    }

    /** For arguments without a {@link #fault}, and a datum that the law can give for some arguments. */
    public double logDensity(double y, double a, double b) {
        return switch (this) {
            case EXACT -> Math.abs(y - a) <= 1e-9 + 1e-15 * Math.abs(y) ? 0 : Double.NEGATIVE_INFINITY;
            case POISSON -> LogMass.poisson(y, a);
            case NEGBIN -> b > POISSON_SIZE ? LogMass.poisson(y, a) : negativeBinomial(y, a, b);
            case BINOMIAL -> binomial(y, a, b);
            case NORMAL -> b == 0 ? EXACT.logDensity(y, a, b) : normal(y - a, b);
            case LOGNORMAL -> b == 0 ? EXACT.logDensity(y, a, b) : normal(scaled(y) - scaled(a), b) - StrictMath.log(y);
        };
    }

    private static double normal(double gap, double sd) {
        return -0.5 * (gap / sd * (gap / sd) + LOG_TWO_PI) - StrictMath.log(sd);
    }

    private static double negativeBinomial(double k, double mean, double size) {
        if (k == 0 || mean == 0) {
            return k == 0 ? -size * StrictMath.log1p(mean / size) : Double.NEGATIVE_INFINITY;
        }
        double share = (size + k) / (size + mean);
        return split(k, size, mean * share, size * share, (k - mean) * (size / (size + mean)))
                - StrictMath.log1p(k / size);
    }

    /** A curve's number of trials need not be whole: factorials are then gamma functions. */
    private static double binomial(double k, double n, double p) {
        if (Counts.isCount(n)) {
            return LogMass.binomial(k, Math.rint(n), p);
        }
        if (k == 0) {
            return n * StrictMath.log1p(-p);
        }
        return n < k || p == 0 || p == 1 ? Double.NEGATIVE_INFINITY : split(k, n - k, n * p, n * (1 - p), k - n * p);
    }

    /** The binomial law of k one way and rest the other in Loader's form, given their means and k less its mean. */
    private static double split(double k, double rest, double meanK, double meanRest, double gap) {
        return stirlingError(k + rest)
                - stirlingError(k)
                - stirlingError(rest)
                - LogMass.deviance(k, meanK, gap)
                - LogMass.deviance(rest, meanRest, -gap)
                - 0.5 * (LOG_TWO_PI + StrictMath.log(k * (rest / (k + rest))));
    }

    private static double stirlingError(double x) {
        if (x > 15 || x == Math.rint(x)) {
            return LogMass.stirlingError(x);
        }
        double far = x;
        double product = 1;
        while (far <= 15) {
            product *= ++far;
        }
        return LogMass.stirlingError(far)
                + (far + 0.5) * StrictMath.log(far)
                - (x + 0.5) * StrictMath.log(x)
                - (far - x)
                - StrictMath.log(product);
    }

    /** A datum, for arguments without a {@link #fault}. */
    public double draw(RandomStream random, double a, double b) {
        return switch (this) {
            case EXACT -> a;
            case POISSON -> count(random, a);
            case NEGBIN -> count(random, b > POISSON_SIZE ? a : a * Gamma.sample(random, b) / b);
            case BINOMIAL -> Binomial.sample(random, Math.min(Counts.MOST, Math.floor(a + random.uniform())), b);
            case NORMAL -> a + b * random.normal();
            case LOGNORMAL -> a * StrictMath.exp(b * random.normal());
        };
    }

    private static double count(RandomStream random, double mean) {
        return mean > Counts.MOST / 2 ? mean : Poisson.sample(random, mean);
    }
}
