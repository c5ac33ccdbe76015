package org.eyam.internal.random;

/** Exact hypergeometric draws, by a search outward from the mode, which takes about a standard deviation of steps. */
public final class HypergeometricSampler {
    private HypergeometricSampler() {}

    /** How many of some marked members are among those that are taken from a population without replacement. */
    public static double sample(RandomStream random, double population, double marked, double taken) {
        double others = population - marked;
        double least = Math.max(0, taken - others);
        double most = Math.min(marked, taken);
        if (least >= most) {
            return most;
        }
        double mode = Math.max(least, Math.min(most, Math.floor((taken + 1) * (marked + 1) / (population + 2))));
        double share = taken / population;
        double atMode = FastExp.of(LogMass.binomial(mode, marked, share)
                + LogMass.binomial(taken - mode, others, share)
                - LogMass.binomial(taken, population, share));
        double left = random.uniform() - atMode;
        double below = atMode;
        double above = atMode;
        for (double down = mode, up = mode; left >= 0 && below + above > 0x1p-60; down--, up++) {
            above *= up < most ? (marked - up) * (taken - up) / ((up + 1) * (others - taken + up + 1)) : 0;
            if ((left -= above) < 0) {
                return up + 1;
            }
            below *= down > least ? down * (others - taken + down) / ((marked - down + 1) * (taken - down + 1)) : 0;
            if ((left -= below) < 0) {
                return down - 1;
            }
        }
        return mode;
    }
}
