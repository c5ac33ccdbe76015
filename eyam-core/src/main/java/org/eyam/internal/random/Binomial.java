package org.eyam.internal.random;

/**
 * Exact binomial draws with no set-up to keep, so the parameters may change at every draw: inversion for small means,
 * and otherwise Hörmann's transformed rejection (The generation of binomial random variates, 1993).
 */
public final class Binomial {
    /** Inversion is faster below this mean. The rejection method needs at least 10. */
    public static final double INVERSION_LIMIT = 14;

    /** Within this distance of the mode, a ratio of probabilities is cheapest as a product. */
    private static final int NEAR = 15;

    private Binomial() {}

    /**
     * The number of successes in n trials of chance p. Above 2^53 it is rounded to a double.
     *
     * @throws IllegalArgumentException unless n is a count and p lies in [0, 1]
     */
    public static double sample(RandomStream random, double n, double p) {
        if (!(p >= 0 && p <= 1 && LogMass.isCount(n))) {
            throw new IllegalArgumentException("no binomial law has n = " + n + " and p = " + p);
        }
        boolean mirrored = p > 0.5;
        double chance = mirrored ? 1 - p : p;
        double mean = n * chance;
        double k = mean == 0 ? 0 : mean < INVERSION_LIMIT ? invert(random, n, chance) : reject(random, n, chance);
        return mirrored ? n - k : k;
    }

    private static double invert(RandomStream random, double n, double p) {
        while (true) {
            double u = random.uniform();
            // The chance of none is at least 1 - np, which settles most draws of a rare event.
            if (u < 1 - n * p) {
                return 0;
            }
            double odds = p / (1 - p);
            double mass = Exponential.of(n * Logarithm.ofComplement(p));
            // Rounding can leave u above the sum of all the masses; then the draw is repeated.
            for (double k = 0; mass > 0; k++) {
                if (u < mass) {
                    return k;
                }
                u -= mass;
                mass *= (n - k) * odds * (1 / (k + 1));
            }
        }
    }

    private static double reject(RandomStream random, double n, double p) {
        double mean = n * p;
        double sd = Math.sqrt(mean * (1 - p));
        double b = 1.15 + 2.53 * sd;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        // The whole part is added last, so that a huge mean does not round the offset before its floor is taken.
        double whole = Math.floor(mean);
        double centre = mean - whole + 0.5;
        while (true) {
            double u = random.openUniform() - 0.5;
            double v = random.openUniform();
            double margin = 0.5 - Math.abs(u);
            double k = whole + Math.floor((2 * a / margin + b) * u + centre);
            if (margin >= 0.07 && v * b <= 0.92 * b - 4.2) {
                return k;
            }
            double square = margin * margin;
            if (k >= 0 && k <= n && isUnder(v * (2.83 * b + 5.1) * sd * square / (b * (a + b * square)), k, n, p)) {
                return k;
            }
        }
    }

    /** Whether a height is at most the probability of k divided by that of the mode. */
    private static boolean isUnder(double height, double k, double n, double p) {
        double mode = Math.floor((n + 1) * p);
        double distance = Math.abs(k - mode);
        if (distance <= NEAR) {
            double low = Math.min(k, mode);
            double up = 1;
            double down = 1;
            double step = 0;
            for (int left = (int) distance; left > 0; left--) {
                up *= (n - low - step) * p;
                step++;
                down *= (low + step) * (1 - p);
            }
            return k > mode ? height * down <= up : height * up <= down;
        }
        double log = Logarithm.of(height);
        double variance = n * p * (1 - p);
        if (distance < 0.5 * variance - 1) {
            // Kachitvichyanukul and Schmeiser (1988) bound the error of the normal approximation.
            double precision = 1 / variance;
            double bound = distance * precision * (((distance / 3 + 0.625) * distance + 1.0 / 6) * precision + 0.5);
            double excess = log + 0.5 * distance * distance * precision;
            if (Math.abs(excess) > bound) {
                return excess < 0;
            }
        }
        return log <= LogMass.binomial(k, n, p) - LogMass.binomial(mode, n, p);
    }
}
