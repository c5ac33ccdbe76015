package org.eyam.internal.random;

/**
 * Exact Poisson draws with no set-up to keep, so the mean may change at every draw: inversion for small means, and
 * otherwise Hörmann's method (The transformed rejection method for generating Poisson random variables, 1993).
 */
public final class Poisson {
    /** Inversion is faster below this mean. The rejection method needs at least 10. */
    static final double INVERSION_LIMIT = 14;

    private Poisson() {}

    /**
     * A count with this mean. Above 2^53 it is rounded to a double.
     *
     * @throws IllegalArgumentException if the mean is negative or not finite
     */
    public static double sample(RandomStream random, double mean) {
        if (!(mean >= 0 && mean <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("no Poisson law has the mean " + mean);
        }
        return mean == 0 ? 0 : mean < INVERSION_LIMIT ? invert(random, mean) : reject(random, mean);
    }

    private static double invert(RandomStream random, double mean) {
        while (true) {
            double u = random.uniform();
            // The chance of none is at least 1 - mean, which settles most draws of a rare event.
            if (u < 1 - mean) {
                return 0;
            }
            double mass = Exponential.of(-mean);
            // Rounding can leave u above the sum of all the masses; then the draw is repeated.
            for (double k = 0; mass > 0; k++) {
                if (u < mass) {
                    return k;
                }
                u -= mass;
                mass *= mean / (k + 1);
            }
        }
    }

    private static double reject(RandomStream random, double mean) {
        double b = 0.931 + 2.53 * Math.sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        // The whole part is added last, so that a huge mean does not round the offset before its floor is taken.
        double whole = Math.floor(mean);
        // With the often quoted offset of 0.43 the hat dips 0.5% below the law; with 0.445 it just holds. The hat's
        // 1.1239 and the squeeze's 0.9277 are eased below for a margin.
        double centre = mean - whole + 0.445;
        while (true) {
            double u = random.openUniform() - 0.5;
            double v = random.openUniform();
            double margin = 0.5 - Math.abs(u);
            double k = whole + Math.floor((2 * a / margin + b) * u + centre);
            if (margin >= 0.07 && (0.926 - v) * (b - 2) >= 3.6224) {
                return k;
            }
            double square = margin * margin;
            double height = v * (1.125 + 1.1328 / (b - 3.4)) * square / (a + b * square);
            if (Logarithm.of(height) <= LogMass.poisson(k, mean)) {
                return k;
            }
        }
    }
}
