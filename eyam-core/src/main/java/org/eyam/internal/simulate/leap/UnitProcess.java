package org.eyam.internal.simulate.leap;

import org.eyam.internal.random.BinomialSampler;
import org.eyam.internal.random.PoissonSampler;
import org.eyam.internal.random.RandomStream;

/**
 * One transition's Poisson process of rate 1, or the diffusion that stands for it, which the transition runs through at its
 * propensity (Kurtz's random time change). It is cut into intervals whose totals are the same in all paired runs, however each of
 * them leaps, so their counts part only within an interval. For one thread.
 */
final class UnitProcess {
    /** An interval is this share of all before it, which keeps them few and the counts' parting small beside their spread. */
    private static final double GROWTH = 1.0 / 12;

    private static final double FIRST_LENGTH = 2;

    /** Any count in such an interval is exact in a double. */
    private static final double MOST_LENGTH = 0x1p48;

    private final boolean whole;
    private final RandomStream totals = new RandomStream();
    private final RandomStream within = new RandomStream();

    /** Where the present interval ends. */
    private double end;

    // What is left of that interval, past the next point if that is known.
    private double length;
    private double count;

    /** How far off the next point is, or NaN if it has not been drawn. */
    private double gap;

    /** @param whole whether it has points, or else is a diffusion */
    UnitProcess(boolean whole) {
        this.whole = whole;
    }

    void start(long key, int transition) {
        totals.seed(key, transition);
        end = 0;
        length = 0;
        count = 0;
        gap = Double.NaN;
    }

    private void nextInterval() {
        length = Math.max(FIRST_LENGTH, GROWTH * end);
        length = whole ? Math.min(length, MOST_LENGTH) : length;
        end += length;
        count = whole ? PoissonSampler.sample(totals, length) : length + Math.sqrt(length) * totals.normal();
        within.branch(totals.nextLong());
    }

    /** How far it is to the next point. */
    double gap() {
        if (Double.isNaN(gap)) {
            for (gap = 0; count == 0; nextInterval()) {
                gap += length;
            }
            // The first of so many uniform points.
            double first = -length * Math.expm1(-within.exponential() / count);
            gap += first;
            length -= first;
            count--;
        }
        return gap;
    }

    /** Moves towards the next point, by no more than its {@link #gap}. */
    void approach(double distance) {
        gap = Math.max(0, gap - distance);
    }

    /** Moves to the next point and past it. */
    void pass() {
        gap = Double.NaN;
    }

    /** Moves on by a finite distance, and returns the count on the way. */
    double leap(double distance) {
        if (distance <= gap || distance == 0) {
            approach(distance);
            return 0;
        }
        double passed = Double.isNaN(gap) ? 0 : 1;
        double left = Double.isNaN(gap) ? distance : distance - gap;
        pass();
        for (; left >= length; nextInterval()) {
            passed += count;
            left -= length;
        }
        double share = left / length;
        double some = whole
                ? BinomialSampler.sample(within, count, share)
                : share * count + Math.sqrt(left * (1 - share)) * within.normal();
        count -= some;
        length -= left;
        return passed + some;
    }
}
