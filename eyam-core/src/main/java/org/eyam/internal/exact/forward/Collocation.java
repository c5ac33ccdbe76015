package org.eyam.internal.exact.forward;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.eyam.internal.exact.markov.DenseRows;
import org.eyam.internal.exact.markov.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Radau collocation for the master equation of an acyclic Markov chain, such as an epidemic in a closed population. The
 * generator is triangular, so the states are solved once each, in topological order, over a long time step, each as a polynomial
 * in the Legendre basis. The step depends on the smoothness of the distribution and not on the fastest exit rate, which saves
 * most of the work of uniformisation.
 *
 * <p>A polynomial's residual in its equation is a known multiple of P(m) − P(m−1). A stochastic semigroup never enlarges an
 * error, so the integrals of the residuals, plus the truncated probability, bound the error.
 */
public final class Collocation {
    /** Below this, rounding would swamp the remainders. */
    private static final double LEAST_BUDGET = 1e-13;

    private static final int LEAST_DEGREE = 6;
    private static final int MOST_DEGREE = 24;
    private static final int MOST_FAILURES = 30;
    /** 1 / (2k + 1). */
    private static final double[] ODD = IntStream.rangeClosed(0, MOST_DEGREE + 1)
            .mapToDouble(k -> 1.0 / (2 * k + 1))
            .toArray();

    private final TransitionCache cache;
    private final WorkLimit workLimit;
    private final IntToLongFunction levelOf;
    private final int[] rises;
    /** The states that something flows into, by their level modulo the length. */
    private final IntList[] waiting;

    private final ProbabilityAccumulator accumulator = new ProbabilityAccumulator();
    private final double[] inverses = new double[MOST_DEGREE + 2];
    private final double[] slope = new double[MOST_DEGREE + 2];
    private final double[] curve = new double[MOST_DEGREE + 1];
    /** Polynomials, of which those that are not in use are listed in {@link #free}. The first is none. */
    private double[][] polynomials = new double[1][MOST_DEGREE + 1];

    private final IntList free = new IntList();
    /** By state: the polynomial of its inflow, or 0. */
    private int[] inflows = new int[16];

    private int pending;
    private int degree = MOST_DEGREE;
    private double step;
    private double remainder;
    private double dropped;

    /**
     * @param levelOf a number for each state that every transition raises
     * @param rises by transition: how much it raises the level
     */
    public Collocation(TransitionCache cache, WorkLimit workLimit, IntToLongFunction levelOf, int[] rises) {
        this.cache = cache;
        this.workLimit = workLimit;
        this.levelOf = levelOf;
        this.rises = rises;
        waiting = new IntList[Arrays.stream(rises).max().orElse(0) + 1];
        Arrays.setAll(waiting, i -> new IntList());
    }

    /** The distribution after a span of time, or null if this method cannot keep within the error budget. */
    public @Nullable ProbabilityVector propagate(ProbabilityVector start, double span, double errorBudget) {
        if (errorBudget < LEAST_BUDGET || start.tracksIdle()) {
            return null;
        }
        ProbabilityVector distribution = start;
        double left = span;
        int failures = 0;
        for (int steps = 0; left > 0; ) {
            double fastest = fastest(distribution);
            if (fastest == 0) {
                return distribution;
            }
            step = step == 0 ? 8 / fastest : step;
            double length = left / Math.ceil(left / step);
            double share = (errorBudget - (distribution.error() - start.error()))
                    * Math.max(length / left, 1 / (50 + 5.0 * steps));
            ProbabilityVector next = sweep(distribution, length, share);
            double slack = share / 2 / remainder;
            if (next != null) {
                distribution = next;
                left -= length;
                workLimit.watcher.accept(span - left);
                steps++;
                failures = 0;
                if (length < span) {
                    step = length * Math.min(2, Math.max(1, 0.9 * StrictMath.pow(slack, 1.0 / degree)));
                } else if (slack > 300) {
                    degree = Math.max(LEAST_DEGREE, degree - 2);
                }
            } else if (++failures > MOST_FAILURES) {
                return null;
            } else if (degree < MOST_DEGREE) {
                degree = Math.min(MOST_DEGREE, degree + 4);
            } else {
                step = length * 0.6;
            }
        }
        return distribution;
    }

    private double fastest(ProbabilityVector distribution) {
        double fastest = 0;
        for (int state : distribution.states()) {
            cache.load(state);
            fastest = Math.max(fastest, cache.exit[state]);
        }
        return fastest;
    }

    /** One step, or null if its error would pass the error budget. */
    private @Nullable ProbabilityVector sweep(ProbabilityVector distribution, double length, double errorBudget) {
        long[] levels = new long[distribution.size()];
        Arrays.setAll(levels, i -> levelOf.applyAsLong(distribution.states()[i]));
        int[] order = order(levels);
        // Dropping a state makes the distribution less smooth, which shortens the next step.
        double least = errorBudget / (50 * (2000.0 + distribution.size()));
        remainder = 0;
        dropped = 0;
        int next = 0;
        long level = 0;
        while (next < order.length || pending > 0) {
            level = pending == 0 ? levels[order[next]] : level + 1;
            boolean failed = !(remainder + dropped <= errorBudget);
            int slot = Math.floorMod(level, waiting.length);
            int first = next;
            for (; next < order.length && levels[order[next]] == level; next++) {
                int state = distribution.states()[order[next]];
                visit(
                        state,
                        distribution.mass()[order[next]],
                        slot,
                        length / 2,
                        failed ? Double.POSITIVE_INFINITY : least);
            }
            IntList reached = waiting[slot];
            for (int i = 0; i < reached.size(); i++) {
                if (inflows[reached.get(i)] != 0) {
                    visit(reached.get(i), 0, slot, length / 2, failed ? Double.POSITIVE_INFINITY : least);
                }
            }
            workLimit.add((4.0 + rises.length) * degree * Math.max(next - first, reached.size()));
            pending -= reached.size();
            reached.truncate(0);
        }
        ProbabilityVector after = accumulator.take(false, distribution.error() + remainder + dropped, 0);
        return remainder + dropped <= errorBudget ? after : null;
    }

    private static int[] order(long[] levels) {
        for (int i = 1; i < levels.length; i++) {
            if (levels[i] < levels[i - 1]) {
                return IntStream.range(0, levels.length)
                        .boxed()
                        .sorted(Comparator.comparingLong(k -> levels[k]))
                        .mapToInt(Integer::intValue)
                        .toArray();
            }
        }
        return IntStream.range(0, levels.length).toArray();
    }

    /** Solves one state's equation and hands its outflow on. Time runs from −1 to 1, so rates are scaled by half a step. */
    private void visit(int state, double mass, int slot, double half, double least) {
        int held = state < inflows.length ? inflows[state] : 0;
        double[] inflow = polynomials[held];
        double size = mass + 2 * Math.abs(inflow[0]);
        for (int k = 1; k <= degree && size <= least; k++) {
            size += 2 * Math.abs(inflow[k]);
        }
        if (size > least) {
            cache.load(state);
            accumulator.add(state, solve(mass, inflow, half * cache.exit[state]));
            for (int move = cache.first[state]; move < cache.end[state]; move++) {
                int target = cache.targets[move];
                if (target >= 0) {
                    double[] onward = inflow(target, slot + rises[cache.transitions[move]]);
                    DenseRows.add(onward, half * cache.weights[move], curve, 0, degree + 1);
                }
            }
        } else {
            dropped += size;
        }
        if (held != 0) {
            Arrays.fill(inflow, 0);
            free.add(held);
            inflows[state] = 0;
        }
    }

    private double[] inflow(int state, int slot) {
        if (state >= inflows.length) {
            inflows = Arrays.copyOf(inflows, 2 * state);
        }
        if (inflows[state] == 0) {
            if (free.size() == 0) {
                int count = polynomials.length;
                polynomials = Arrays.copyOf(polynomials, 2 * count);
                for (int i = count; i < polynomials.length; i++) {
                    polynomials[i] = new double[MOST_DEGREE + 1];
                    free.add(i);
                }
            }
            inflows[state] = free.pop();
            waiting[slot < waiting.length ? slot : slot - waiting.length].add(state);
            pending++;
        }
        return polynomials[inflows[state]];
    }

    /**
     * Solves u′ + z·u = inflow from u(−1) = start, puts u in {@link #curve} and returns u(1). The coefficients g of u′ give
     * those of u as g(k−1)/(2k−1) − g(k+1)/(2k+3), so they solve a tridiagonal system.
     */
    private double solve(double start, double[] inflow, double z) {
        int m = degree;
        double[] g = slope;
        double[] inverse = inverses;
        // The pivots are ratios of the leading minors, whose recurrence has no division to wait for.
        double earlier = 1;
        double minor = 1 + z;
        double carried = (inflow[0] - z * start) / minor;
        inverse[0] = 1 / minor;
        g[0] = carried;
        for (int k = 1; k < m; k++) {
            double below = z * ODD[k - 1];
            double next = minor + below * (z * ODD[k]) * earlier;
            double right = inflow[k];
            if (k == m - 1) {
                next += z * ODD[k] * minor;
                right += inflow[m];
            }
            double scale = minor / next;
            carried = right * scale - below * scale * carried;
            inverse[k] = scale;
            g[k] = carried;
            earlier = minor;
            minor = next;
        }
        double above = 0;
        curve[m] = carried * ODD[m - 1];
        for (int k = m - 2; k >= 0; k--) {
            double middle = carried;
            carried = g[k] + z * ODD[k + 1] * inverse[k] * middle;
            curve[k + 1] = carried * ODD[k] - above * ODD[k + 2];
            above = middle;
        }
        curve[0] = start + carried - above * ODD[1];
        // By Cauchy and Schwarz, the integral of |P(m) − P(m−1)| is at most this root.
        remainder += Math.abs(z * curve[m] - inflow[m]) * 2 * Math.sqrt(ODD[m] + ODD[m - 1]);
        return start + 2 * carried;
    }
}
