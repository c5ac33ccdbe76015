package org.eyam.internal.random;

/**
 * Quantiles of the binomial distribution and of its limit, the Poisson, in a time that does not grow with the mean.
 * The Cornish–Fisher expansion gives a real number whose whole part is the quantile, unless it lies within its error
 * bound of a whole number; only then are probabilities added up (Giles, Algorithm 955, 2016; Giles and Beentjes, 2024).
 *
 * <p>A distribution is given by its mean and its chance p, which is 0 for the Poisson.
 */
final class CountQuantile {
    /** Below this variance the expansion seldom decides. */
    static final double LEAST_VARIANCE = 0.4;

    /** From this variance on, the error bound holds in the far tails too. */
    private static final double SURE_IN_TAILS = 100;

    /** From this variance on, the expansion is more accurate than a sum of probabilities. */
    private static final double BEYOND_DOUBT = 1e9;

    /** Below this mean, it is quickest to add up the probabilities from 0. */
    private static final double SMALL_MEAN = 16;

    /** A term this much smaller than a sum does not change it. */
    private static final double NEGLIGIBLE = 0x1p-56;

    private CountQuantile() {}

    /** The least count whose cumulative probability passes u, which lies strictly between 0 and 1. */
    static double of(double u, double n, double p, double mean) {
        double variance = mean * (1 - p);
        if (variance >= LEAST_VARIANCE) {
            double w = NormalQuantile.approximate(u);
            double sd = Math.sqrt(variance);
            double reciprocal = 1 / sd;
            double x = mean + offset(w, p, slope(w, p, sd, reciprocal));
            double error = errorWithTable(w, sd, reciprocal);
            double count = Math.floor(x + error);
            if (count <= x - error && count >= 0 && count <= n) {
                return count;
            }
        }
        return carefully(u, n, p, mean);
    }

    /** How far above the mean the expansion puts the quantile, where the normal distribution's is w. */
    static double offset(double w, double p, double slope) {
        return w * (slope + w * (1.0 / 6 - p * (1.0 / 3))) + (1.0 / 3 + p * (1.0 / 3));
    }

    /** The odd terms of the expansion, over w. */
    static double slope(double w, double p, double sd, double reciprocal) {
        double square = w * w;
        return sd + ((p - p * p) * (14 - 2 * square) - (2 + square)) * (reciprocal * (1.0 / 72));
    }

    /** The table's error is multiplied by about the standard deviation. */
    static double errorWithTable(double w, double sd, double reciprocal) {
        return error(w, reciprocal) + 2 * NormalQuantile.TABLE_ERROR * sd;
    }

    /** Giles's bound on the error of the expansion, with a quarter to spare. */
    private static double error(double w, double reciprocal) {
        double square = w * w;
        return (1.0 / 32 + square * (1.0 / 64 + square * (1.0 / 128))) * (reciprocal * reciprocal);
    }

    private static double carefully(double u, double n, double p, double mean) {
        if (p > 0.5) {
            return n - carefully(1 - u, n, 1 - p, n * (1 - p));
        }
        double odds = p / (1 - p);
        if (mean < SMALL_MEAN) {
            double mass = FastExp.of(p == 0 ? -mean : n * FastLog.ofComplement(p));
            return upFromZero(u, mass, mean / (1 - p), odds, n);
        }
        double variance = mean * (1 - p);
        double sd = Math.sqrt(variance);
        double w = NormalQuantile.exact(u);
        // The whole part is added last, so that a huge mean does not round the offset before its floor is taken.
        double whole = Math.floor(mean);
        double x = mean - whole + offset(w, p, slope(w, p, sd, 1 / sd));
        double guess = Math.max(0, Math.min(n, whole + Math.floor(x)));
        boolean sure = variance >= SURE_IN_TAILS && Math.abs(x - Math.rint(x)) > error(w, 1 / sd);
        if (sure || !(variance < BEYOND_DOUBT)) {
            return guess;
        }
        double mass = StrictMath.exp(p == 0 ? LogMass.poisson(guess, mean) : LogMass.binomial(guess, n, p));
        return u < 0.5
                ? inLowerTail(u, guess, mass, mean / (1 - p), odds)
                : inUpperTail(1 - u, guess, mass, mean / (1 - p), odds);
    }

    // In all three searches, the probability of k + 1 over that of k is (first - odds * k) / (k + 1).

    private static double upFromZero(double u, double massOfZero, double first, double odds, double n) {
        double count = 0;
        double mass = massOfZero;
        // Rounding can leave u above the sum of all the probabilities.
        for (double left = u - mass; left >= 0 && count < n && mass > NEGLIGIBLE; left -= mass) {
            mass *= (first - odds * count) / (count + 1);
            count++;
        }
        return count;
    }

    private static double inLowerTail(double u, double guess, double massOfGuess, double first, double odds) {
        double count = guess;
        double mass = massOfGuess;
        double below = 0;
        for (double k = guess, term = mass; k > 0 && term > NEGLIGIBLE * below; k--) {
            term *= k / (first - odds * (k - 1));
            below += term;
        }
        for (; count > 0 && below > u; count--) {
            mass *= count / (first - odds * (count - 1));
            below -= mass;
        }
        for (; below + mass <= u; count++) {
            below += mass;
            mass *= (first - odds * count) / (count + 1);
        }
        return count;
    }

    /** The same from above, where the small probabilities of the upper tail keep their digits. */
    private static double inUpperTail(double rest, double guess, double massOfGuess, double first, double odds) {
        double count = guess;
        double mass = massOfGuess;
        double above = 0;
        for (double k = guess, term = mass; term > NEGLIGIBLE * above; k++) {
            term *= Math.max(0, first - odds * k) / (k + 1);
            above += term;
        }
        for (; above >= rest && mass > 0; count++) {
            mass *= (first - odds * count) / (count + 1);
            above -= mass;
        }
        for (; above + mass < rest; count--) {
            above += mass;
            mass *= count / (first - odds * (count - 1));
        }
        return count;
    }
}
