package org.eyam.internal.exact.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An order in which to eliminate the states of a class, as a list of groups. A narrow chain, such as one of births and
 * deaths, is taken from one end to the other. Any other is cut in two along a level of a breadth-first search, again and
 * again, and each cut comes after the halves that it parts (George and Liu's automatic nested dissection).
 */
final class NestedDissection {
    private static final int NARROW = 8;
    private static final int LEAF = 16;

    private final List<SparseGenerator> directions;
    private final List<int[]> groups = new ArrayList<>();
    /** By state: the number of the piece that it is in, or -1 once it has its group. */
    private final int[] piece;

    private int pieces;

    private NestedDissection(SparseGenerator graph, SparseGenerator reversed) {
        directions = List.of(graph, reversed);
        piece = new int[graph.size()];
    }

    static List<int[]> of(SparseGenerator graph, SparseGenerator reversed) {
        NestedDissection order = new NestedDissection(graph, reversed);
        // A state that most others can jump to would make every level of the search wide.
        IntList hubs = new IntList();
        IntList others = new IntList();
        long usual = 50 + 20L * graph.edges() / graph.size();
        for (int state = 0; state < graph.size(); state++) {
            int degree = graph.end(state) - graph.first(state) + reversed.end(state) - reversed.first(state);
            (degree > usual ? hubs : others).add(state);
            order.piece[state] = degree > usual ? -1 : 0;
        }
        order.split(others.toArray(), 0, true);
        if (hubs.size() > 0) {
            order.groups.add(hubs.toArray());
        }
        return order.groups;
    }

    /** Orders each connected part of those states that are still in the piece. */
    private void split(int[] states, int number, boolean whole) {
        Interruption.check();
        for (int state : states) {
            if (piece[state] == number) {
                int[] part = search(state, new IntList());
                IntList levels = new IntList();
                order(search(part[part.length - 1], levels), levels, whole);
            }
        }
    }

    private void order(int[] part, IntList levels, boolean whole) {
        int count = levels.size() - 1;
        if (part.length <= LEAF || count < 3) {
            group(part, 0, part.length);
        } else if (whole && part.length <= (long) NARROW * count) {
            for (int from = 0; from < part.length; from += NARROW) {
                group(part, from, Math.min(part.length, from + NARROW));
            }
        } else {
            int best = 1;
            double least = Double.POSITIVE_INFINITY;
            for (int level = 1; level < count - 1; level++) {
                double before = levels.get(level);
                double after = part.length - levels.get(level + 1);
                double cost = (levels.get(level + 1) - before) / (before * after);
                if (cost < least) {
                    least = cost;
                    best = level;
                }
            }
            int number = piece[part[0]];
            for (int i = levels.get(best); i < levels.get(best + 1); i++) {
                piece[part[i]] = -1;
            }
            split(part, number, false);
            group(part, levels.get(best), levels.get(best + 1));
        }
    }

    private void group(int[] part, int from, int to) {
        groups.add(Arrays.copyOfRange(part, from, to));
        for (int i = from; i < to; i++) {
            piece[part[i]] = -1;
        }
    }

    /** Makes all that a state is joined to within its piece a new piece, and lists it by distance, with where each level starts. */
    private int[] search(int root, IntList levels) {
        int old = piece[root];
        piece[root] = ++pieces;
        IntList queue = new IntList();
        queue.add(root);
        levels.add(0);
        for (int head = 0; head < queue.size(); head++) {
            if (head == levels.get(levels.size() - 1)) {
                levels.add(queue.size());
            }
            int state = queue.get(head);
            for (SparseGenerator graph : directions) {
                for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                    if (piece[graph.target(edge)] == old) {
                        piece[graph.target(edge)] = pieces;
                        queue.add(graph.target(edge));
                    }
                }
            }
        }
        return queue.toArray();
    }
}
