package org.eyam.internal.simulate.leap;

import org.eyam.internal.random.BinomialSampler;
import org.eyam.internal.random.RandomStream;

/**
 * Spreads a leap's firings over its length, with their proper noise, by halving it again and again. Each half is drawn from
 * a stream of its own, so the path is the same whichever times are asked for. For one thread.
 */
final class LeapBridge {
    /** Within this share of the time since the run began, firings are spread evenly. */
    private static final double GRAIN = 0x1p-14;

    private static final int MOST_DEPTH = 62;

    private final LeapSelection field;
    private final boolean whole;
    private final RandomStream random = new RandomStream();

    LeapBridge(LeapSelection field, boolean whole) {
        this.field = field;
        this.whole = whole;
    }

    /**
     * How many of a transition's firings come before a point.
     *
     * @param key tells this leap from all others
     * @param span the fraction of the predicted step that the leap covers
     * @param point the fraction of the leap
     * @param age how long the run had lasted when the leap began, in lengths of the leap
     */
    double before(long key, int transition, double firings, double span, double point, double age) {
        double passed = 0;
        double inside = firings;
        double from = 0;
        double to = 1;
        double expectedFrom = 0;
        double expectedTo = field.gained(transition, span);
        long node = 1;
        for (int depth = 0; inside != 0 && point > from; depth++) {
            random.seed(key + transition, node);
            if (to - from <= GRAIN * (age + from) || depth == MOST_DEPTH) {
                double even = inside * (point - from) / (to - from);
                return passed + (whole ? Math.min(inside, Math.floor(even + random.uniform())) : even);
            }
            double middle = (from + to) / 2;
            double expected = field.gained(transition, span * middle);
            double mass = expectedTo - expectedFrom;
            double share = mass > 0 ? Math.max(0, Math.min(1, (expected - expectedFrom) / mass)) : 0.5;
            double early = whole
                    ? BinomialSampler.sample(random, inside, share)
                    : share * inside + Math.sqrt(share * (1 - share) * Math.max(0, mass)) * random.normal();
            if (point < middle) {
                inside = early;
                to = middle;
                expectedTo = expected;
                node = 2 * node;
            } else {
                passed += early;
                inside -= early;
                from = middle;
                expectedFrom = expected;
                node = 2 * node + 1;
            }
        }
        return passed;
    }
}
