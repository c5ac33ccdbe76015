package org.eyam.internal.exact.forward;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.eyam.internal.exact.markov.IntList;

/**
 * The active states of an adaptive finite state projection, renumbered to lie together in memory. Each has a row of moves. The
 * frontier is the states that they lead to, which become active when enough probability reaches them. Positions 0 and 1 are
 * sinks, for lost and for discarded probability.
 */
final class ActiveStates {
    static final int SINKS = 2;

    /** By row: its place. */
    int[] places = new int[16];
    /** By row: where its moves start. */
    int[] first = new int[17];
    /** By row. */
    double[] exits = new double[16];
    /** By move: the place that it leads to. */
    int[] targets = new int[16];

    double[] weights = new double[16];
    int rows;
    double fastest;
    /** How many moves may be remembered, besides a few for each state. */
    int room = Integer.MAX_VALUE;
    /** Vectors by place, which grow with the region. */
    final double[][] vectors;

    private final TransitionCache cache;
    private final ProbabilityAccumulator accumulator = new ProbabilityAccumulator();
    /** By place. */
    private final IntList states = new IntList();

    private final IntList frontier = new IntList();
    /** By state: its place, or 0. */
    private int[] placeOf = new int[16];

    ActiveStates(TransitionCache cache, int vectors) {
        this.cache = cache;
        this.vectors = new double[vectors][16];
        states.add(TransitionCache.LOST);
        states.add(TransitionCache.DISCARDED);
    }

    /** Makes a distribution's states the only members, in its order. */
    void reset(ProbabilityVector distribution) {
        for (int place = SINKS; place < size(); place++) {
            placeOf[states.get(place)] = 0;
        }
        states.truncate(SINKS);
        rows = 0;
        fastest = 0;
        for (int state : distribution.states()) {
            place(state);
        }
        frontier.truncate(0);
        for (int i = 0; i < distribution.size(); i++) {
            admit(SINKS + i);
        }
    }

    /** Clears the vectors, and puts the distribution of the last {@link #reset} in the first. */
    void start(ProbabilityVector distribution) {
        for (double[] vector : vectors) {
            Arrays.fill(vector, 0);
        }
        System.arraycopy(distribution.mass(), 0, vectors[0], SINKS, distribution.size());
    }

    int size() {
        return states.size();
    }

    int moveCount() {
        return first[rows];
    }

    int state(int row) {
        return states.get(places[row]);
    }

    private int place(int state) {
        if (state < 0) {
            return state + SINKS;
        }
        if (state >= placeOf.length) {
            placeOf = Arrays.copyOf(placeOf, 2 * state);
        }
        if (placeOf[state] == 0) {
            placeOf[state] = size();
            frontier.add(size());
            states.add(state);
            for (int i = 0; i < vectors.length && size() > vectors[i].length; i++) {
                vectors[i] = Arrays.copyOf(vectors[i], size() + size() / 2);
            }
        }
        return placeOf[state];
    }

    private void admit(int place) {
        int state = states.get(place);
        cache.load(state);
        if (rows == places.length) {
            places = Arrays.copyOf(places, 2 * rows);
            exits = Arrays.copyOf(exits, 2 * rows);
            first = Arrays.copyOf(first, 2 * rows + 1);
        }
        int next = first[rows];
        int needed = next + cache.end[state] - cache.first[state];
        if (needed > targets.length) {
            targets = Arrays.copyOf(targets, 2 * needed);
            weights = Arrays.copyOf(weights, 2 * needed);
        }
        for (int move = cache.first[state]; move < cache.end[state]; move++) {
            targets[next] = place(cache.targets[move]);
            weights[next++] = cache.weights[move];
        }
        places[rows] = place;
        exits[rows] = cache.exit[state];
        fastest = Math.max(fastest, exits[rows]);
        first[++rows] = next;
    }

    /**
     * Admits the states of the frontier that hold more than their share of a budget in one vector, and empties the others and
     * the sinks.
     *
     * @return how much was lost
     */
    double advanceFrontier(int vector, double errorBudget) {
        int count = frontier.size();
        double least = errorBudget / Math.max(1, count);
        double lost = Math.abs(vectors[vector][0]);
        vectors[vector][0] = 0;
        vectors[vector][1] = 0;
        int kept = 0;
        for (int i = 0; i < frontier.size(); i++) {
            int place = frontier.get(i);
            double mass = Math.abs(vectors[vector][place]);
            if (i < count && mass > least && !isCrowded()) {
                admit(place);
            } else {
                lost += mass;
                vectors[vector][place] = 0;
                frontier.set(kept++, place);
            }
        }
        frontier.truncate(kept);
        return lost;
    }

    /** Whether more moves are remembered than there is room for. No state is then admitted. */
    boolean isCrowded() {
        return cache.size() > room + 20L * rows;
    }

    /** Admits the whole frontier, and says whether there was one. */
    boolean widen() {
        int before = rows;
        advanceFrontier(0, -1);
        return rows > before;
    }

    /**
     * Adds x times the matrix of one step to y.
     *
     * @param scale what turns a weight into a probability
     * @param stay 1 if what does not move stays, or 0 if staying is one of the moves
     */
    void step(double[] x, double[] y, double scale, double stay) {
        int[] to = targets;
        double[] weight = weights;
        int move = 0;
        for (int row = 0; row < rows; row++) {
            int place = places[row];
            double mass = x[place];
            double moving = mass * scale;
            y[place] += stay * (mass - moving * exits[row]);
            for (int end = first[row + 1]; move < end; move++) {
                y[to[move]] += moving * weight[move];
            }
        }
    }

    /**
     * The distribution that a vector holds.
     *
     * @param dwell the mean time spent in each place since the distribution before
     * @param resting which rows have no way out
     */
    ProbabilityVector distribution(
            ProbabilityVector before, double[] mass, double[] dwell, IntPredicate resting, double lost, double spare) {
        for (int row = 0; row < rows; row++) {
            double idle = 0;
            if (before.tracksIdle() && resting.test(row)) {
                idle = dwell[places[row]] + (row < before.size() ? before.idle()[row] : 0);
            }
            accumulator.add(state(row), mass[places[row]], idle);
        }
        return accumulator.take(before.tracksIdle(), before.error() + lost, spare);
    }
}
