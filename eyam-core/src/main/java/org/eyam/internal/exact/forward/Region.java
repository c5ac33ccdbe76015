package org.eyam.internal.exact.forward;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.eyam.internal.exact.markov.Ints;

/**
 * The states that are being swept, numbered afresh so that they lie together in memory. Members have a row of moves. The
 * frontier is what they lead to, and joins them when enough probability reaches it. The first two places are no states:
 * they catch what is lost and what is discarded.
 */
final class Region {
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

    private final Moves moves;
    private final Gatherer gatherer = new Gatherer();
    /** By place. */
    private final Ints states = new Ints();

    private final Ints frontier = new Ints();
    /** By state: its place, or 0. */
    private int[] placeOf = new int[16];

    Region(Moves moves, int vectors) {
        this.moves = moves;
        this.vectors = new double[vectors][16];
        states.add(Moves.LOST);
        states.add(Moves.DISCARDED);
    }

    /** Makes a law's states the only members, in its order. */
    void reset(Law law) {
        for (int place = SINKS; place < size(); place++) {
            placeOf[states.get(place)] = 0;
        }
        states.truncate(SINKS);
        rows = 0;
        fastest = 0;
        for (int state : law.states()) {
            place(state);
        }
        frontier.truncate(0);
        for (int i = 0; i < law.size(); i++) {
            admit(SINKS + i);
        }
    }

    /** Clears the vectors, and puts the law of the last {@link #reset} in the first. */
    void start(Law law) {
        for (double[] vector : vectors) {
            Arrays.fill(vector, 0);
        }
        System.arraycopy(law.mass(), 0, vectors[0], SINKS, law.size());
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
        moves.load(state);
        if (rows == places.length) {
            places = Arrays.copyOf(places, 2 * rows);
            exits = Arrays.copyOf(exits, 2 * rows);
            first = Arrays.copyOf(first, 2 * rows + 1);
        }
        int next = first[rows];
        int needed = next + moves.end[state] - moves.first[state];
        if (needed > targets.length) {
            targets = Arrays.copyOf(targets, 2 * needed);
            weights = Arrays.copyOf(weights, 2 * needed);
        }
        for (int move = moves.first[state]; move < moves.end[state]; move++) {
            targets[next] = place(moves.targets[move]);
            weights[next++] = moves.weights[move];
        }
        places[rows] = place;
        exits[rows] = moves.exit[state];
        fastest = Math.max(fastest, exits[rows]);
        first[++rows] = next;
    }

    /**
     * Admits the states of the frontier that hold more than their share of an allowance in one vector, and empties the
     * others and the sinks.
     *
     * @return how much was lost
     */
    double advanceFrontier(int vector, double allowance) {
        int count = frontier.size();
        double least = allowance / Math.max(1, count);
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
        return moves.size() > room + 20L * rows;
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
     * The law that a vector holds.
     *
     * @param dwell the mean time spent in each place since the law before
     * @param resting which rows have no way out
     */
    Law law(Law before, double[] mass, double[] dwell, IntPredicate resting, double lost, double spare) {
        for (int row = 0; row < rows; row++) {
            double idle = 0;
            if (before.tracksIdle() && resting.test(row)) {
                idle = dwell[places[row]] + (row < before.size() ? before.idle()[row] : 0);
            }
            gatherer.add(state(row), mass[places[row]], idle);
        }
        return gatherer.take(before.tracksIdle(), before.error() + lost, spare);
    }
}
