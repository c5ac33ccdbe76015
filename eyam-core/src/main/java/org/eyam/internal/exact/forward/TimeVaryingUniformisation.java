package org.eyam.internal.exact.forward;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.eyam.error.ComputationException;
import org.eyam.internal.exact.markov.DenseRows;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Uniformisation for rates that change smoothly with time. Over a window each rate is replaced by a polynomial, and the
 * distribution, without its factor exp(−Λt), is summed as a power series. A stochastic semigroup never enlarges an error, so the
 * error is at most the integral of the residual in the master equation: the interpolation error of the rates, the truncated
 * terms, and the probability that crosses the frontier.
 */
public final class TimeVaryingUniformisation {
    /** The number of coefficients of a polynomial. */
    public static final int TERMS = 6;

    private static final int HISTORY = TERMS + 1;
    private static final int SUM = HISTORY;
    private static final int DWELL = HISTORY + 1;
    private static final double MOST_TICKS = 400;
    /** The most events that the changing part of a state's rates may account for in a window, lest terms cancel. */
    private static final double MOST_SWING = 4;

    /** The factors by which time multiplies the weights of moves. */
    public interface Factors {
        /** Works out the polynomials for a state, in the fraction of a window that has passed. */
        void fit(int state, double from, double to);

        double coefficient(int transition, int power);

        /** A bound on the distance between a factor and its polynomial. */
        double misfit(int transition);
    }

    private final TransitionCache cache;
    private final Factors factors;
    private final WorkLimit workLimit;
    private final ActiveStates active;
    /** By power and move. */
    private final double[][] rates = new double[TERMS][16];
    /** By power and row. */
    private final double[][] exits = new double[TERMS][16];
    /** By row. */
    private double[] misfits = new double[16];

    private int fitted;
    private double fastest;
    private double swing;
    private double step = Double.POSITIVE_INFINITY;
    private double headroom = 0.1;

    public TimeVaryingUniformisation(TransitionCache cache, Factors factors, WorkLimit workLimit) {
        this.cache = cache;
        this.factors = factors;
        this.workLimit = workLimit;
        active = new ActiveStates(cache, HISTORY + 2);
    }

    /** The distribution at a later time. No rate may jump or bend in between. */
    public ProbabilityVector propagate(ProbabilityVector start, double from, double to, double errorBudget) {
        ProbabilityVector distribution = start;
        double time = from;
        active.reset(distribution);
        for (int windows = 0; time < to; ) {
            double end = Math.min(to, Math.max(time + step, Math.nextUp(time)));
            double length = end - time;
            double part = Math.max(length / (to - time), 1 / (1000 + 10.0 * windows));
            double share = Math.max(errorBudget - (distribution.error() - start.error()), errorBudget / 100) * part;
            // Polynomials cannot fit more closely than they are rounded.
            double tolerance = Math.max(share / 4, 1e-16 * part);
            fitted = 0;
            fastest = 0;
            swing = 0;
            fit(time, end);
            double misfit = 0;
            for (int row = 0; row < distribution.size(); row++) {
                misfit += 2 * length * distribution.mass()[row] * misfits[row];
            }
            double scale = Math.min(
                    StrictMath.pow(tolerance / 2 / misfit, 1.0 / TERMS),
                    Math.min(MOST_TICKS / (fastest * length), Math.sqrt(MOST_SWING / (swing * length))));
            ProbabilityVector next = scale >= 1 ? sweep(distribution, time, end, share, tolerance) : null;
            if (next != null) {
                step = Math.max(end == to ? step : 0, length * Math.min(2, 0.9 * scale));
                distribution = next;
                time = end;
                windows++;
                headroom *= 0.9;
                active.reset(distribution);
            } else if (end == Math.nextUp(time) && !(scale >= 1 && headroom < 0.6)) {
                throw new ComputationException("a rate changes too abruptly at time " + Numbers.brief(time)
                        + " to be followed within --error; look for a division by zero there");
            } else {
                step = length * (scale >= 1 ? 0.7 : scale > 0.1 ? 0.85 * scale : 0.1);
                headroom = Math.min(0.6, scale >= 1 ? 2 * headroom + 0.05 : headroom);
            }
        }
        return distribution;
    }

    /** Works out the polynomials of the rows that have none yet. */
    private void fit(double from, double to) {
        for (int power = 0; power < TERMS; power++) {
            rates[power] = fitting(rates[power], active.moveCount());
            exits[power] = fitting(exits[power], active.rows);
        }
        misfits = fitting(misfits, active.rows);
        workLimit.add(50.0 * (active.rows - fitted));
        for (; fitted < active.rows; fitted++) {
            int state = active.state(fitted);
            double changing = 0;
            misfits[fitted] = 0;
            for (double[] exit : exits) {
                exit[fitted] = 0;
            }
            if (active.first[fitted] < active.first[fitted + 1]) {
                factors.fit(state, from, to);
            }
            for (int move = active.first[fitted]; move < active.first[fitted + 1]; move++) {
                int transition = cache.transitions[cache.first[state] + move - active.first[fitted]];
                misfits[fitted] += Math.abs(active.weights[move]) * factors.misfit(transition);
                for (int power = 0; power < TERMS; power++) {
                    double rate = active.weights[move] * factors.coefficient(transition, power);
                    rates[power][move] = rate;
                    exits[power][fitted] += rate;
                    changing += power > 0 ? Math.abs(rate) : 0;
                }
            }
            swing = Math.max(swing, changing);
            fastest = Math.max(fastest, Math.abs(exits[0][fitted]) + changing);
        }
    }

    private static double[] fitting(double[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, 2 * length);
    }

    /** One window, or null if it turns out too long for the states that join. */
    private @Nullable ProbabilityVector sweep(
            ProbabilityVector distribution, double from, double to, double errorBudget, double tolerance) {
        double rate = Math.max(fastest * (1.001 + headroom), 1e-3 / Math.max(to - from, 1e-300));
        double ticks = rate * (to - from);
        PoissonWeights weights = PoissonWeights.poisson(ticks, errorBudget * 1e-30);
        active.start(distribution);
        double[][] vectors = active.vectors;
        double[] norms = new double[weights.last() + 1];
        double lost = 0;
        for (int k = 0; k <= weights.last(); k++) {
            double[] term = vectors[k % HISTORY];
            double further = weights.tail()[k + 1];
            DenseRows.add(vectors[SUM], weights.mass()[k], term, 0, active.size());
            DenseRows.add(vectors[DWELL], further / rate, term, 0, active.size());
            for (int place = 0; place < active.size(); place++) {
                norms[k] += Math.abs(term[place]);
            }
            double rest = 0;
            for (int i = Math.max(0, k - TERMS + 1); i <= k; i++) {
                rest += (i == k ? 3 : 2) * norms[i] * weights.tail()[i + 1];
            }
            if (rest <= errorBudget / 4 || k == weights.last() && ticks < 1) {
                return finish(distribution, lost + (rest <= errorBudget / 4 ? rest : further), errorBudget, tolerance);
            }
            nextTerm(k, rate, ticks);
            lost += further * active.advanceFrontier((k + 1) % HISTORY, errorBudget / 4 / norms.length / further);
            fit(from, to);
            workLimit.add(TERMS * (20.0 + active.rows + active.moveCount()));
            if (fastest > rate || swing * (to - from) > 2 * MOST_SWING) {
                return null;
            }
        }
        return null;
    }

    private void nextTerm(int k, double rate, double ticks) {
        double[] next = active.vectors[(k + 1) % HISTORY];
        System.arraycopy(active.vectors[k % HISTORY], 0, next, 0, active.size());
        double scale = 1 / rate;
        for (int power = 0; power < TERMS && power <= k; power++) {
            double[] earlier = active.vectors[(k - power) % HISTORY];
            double[] moving = rates[power];
            int move = 0;
            for (int row = 0; row < active.rows; row++) {
                double mass = scale * earlier[active.places[row]];
                next[active.places[row]] -= mass * exits[power][row];
                for (int end = active.first[row + 1]; move < end; move++) {
                    next[active.targets[move]] += mass * moving[move];
                }
            }
            scale *= (k - power) / ticks;
        }
    }

    private @Nullable ProbabilityVector finish(
            ProbabilityVector distribution, double lost, double errorBudget, double tolerance) {
        double[] dwell = active.vectors[DWELL];
        double misfit = 0;
        for (int row = 0; row < active.rows; row++) {
            misfit += 2 * Math.abs(dwell[active.places[row]]) * misfits[row];
        }
        IntPredicate resting = row -> Arrays.stream(exits).allMatch(exit -> exit[row] == 0);
        return misfit <= tolerance
                ? active.distribution(distribution, active.vectors[SUM], dwell, resting, lost + misfit, errorBudget / 4)
                : null;
    }
}
