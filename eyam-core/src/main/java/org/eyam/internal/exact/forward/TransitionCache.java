package org.eyam.internal.exact.forward;

import java.util.Arrays;

/**
 * The rows of the generator or transition matrix, each computed when it is first needed. An entry of a row is called a move, to
 * tell it from the model's transition that causes it.
 */
public final class TransitionCache {
    /** The target of probability that is left out, and counts as error. */
    public static final int LOST = -2;

    /** The target of probability that the caller has no use for. */
    public static final int DISCARDED = -1;

    /** Receives the transitions out of a state. */
    @FunctionalInterface
    public interface Sink {
        /**
         * @param weight a rate; or in discrete time a probability, where staying put is a move too
         * @param transition which of the model's transitions makes the move, where one does
         */
        void add(int target, double weight, int transition);
    }

    /** Lists the transitions out of a state. */
    @FunctionalInterface
    public interface Source {
        void listTransitions(int state, Sink sink);
    }

    int[] targets = new int[16];
    double[] weights = new double[16];
    int[] transitions = new int[16];
    /** By state: where its moves start and end; the end is 0 until they are known. */
    int[] first = new int[16];

    int[] end = new int[16];
    /** By state: the total weight of its moves to other states. */
    double[] exit = new double[16];

    /** Changes whenever the moves do. */
    int version;

    private final Source source;
    private final Sink sink = this::add;
    private int size = 1;

    public TransitionCache(Source source) {
        this.source = source;
    }

    /** Forgets all moves, as when the rates have changed. */
    public void forget() {
        Arrays.fill(end, 0);
        size = 1;
        version++;
    }

    int size() {
        return size;
    }

    /** Makes sure that the arrays hold a state's moves. */
    void load(int state) {
        if (state >= end.length) {
            first = Arrays.copyOf(first, 2 * state);
            end = Arrays.copyOf(end, first.length);
            exit = Arrays.copyOf(exit, first.length);
        }
        if (end[state] == 0) {
            first[state] = size;
            source.listTransitions(state, sink);
            end[state] = size;
            double total = 0;
            for (int move = first[state]; move < size; move++) {
                total += targets[move] == state ? 0 : weights[move];
            }
            exit[state] = total;
        }
    }

    private void add(int target, double weight, int transition) {
        if (size == targets.length) {
            targets = Arrays.copyOf(targets, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
            transitions = Arrays.copyOf(transitions, 2 * size);
        }
        targets[size] = target;
        weights[size] = weight;
        transitions[size++] = transition;
    }
}
