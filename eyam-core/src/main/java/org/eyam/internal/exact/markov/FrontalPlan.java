package org.eyam.internal.exact.markov;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic analysis of a multifrontal elimination. Each group of states is eliminated in a dense frontal matrix, which also
 * holds the later states that fill-in has joined to it; the Schur complement is added to the front of the first of those.
 */
final class FrontalPlan {
    /** A few minutes' work. */
    private static final double MOST_OPERATIONS = 2e12;

    final SparseGenerator graph;
    final SparseGenerator reversed;
    /** By front: its own states, then the later ones. */
    final int[][] states;
    /** By front: how many states are its own. */
    final int[] pivots;
    /** By front: the front that takes what is left of it, or -1. */
    final int[] parent;
    /** By state: the front that eliminates it. */
    final int[] owner;

    FrontalPlan(SparseGenerator graph) {
        this.graph = graph;
        reversed = graph.reversed();
        List<int[]> groups = NestedDissection.of(graph, reversed);
        states = new int[groups.size()][];
        pivots = new int[states.length];
        parent = new int[states.length];
        owner = new int[graph.size()];
        for (int front = 0; front < states.length; front++) {
            pivots[front] = groups.get(front).length;
            for (int state : groups.get(front)) {
                owner[state] = front;
            }
        }
        Map<Integer, IntList> inherited = new HashMap<>();
        int[] seen = new int[graph.size()];
        double operations = 0;
        double stored = 0;
        for (int front = 0; front < states.length; front++) {
            states[front] = gather(front, groups.get(front), inherited.remove(front), seen);
            parent[front] = -1;
            for (int i = pivots[front]; i < states[front].length; i++) {
                int later = owner[states[front][i]];
                parent[front] = parent[front] < 0 ? later : Math.min(parent[front], later);
            }
            for (int i = pivots[front]; i < states[front].length; i++) {
                inherited.computeIfAbsent(parent[front], key -> new IntList()).add(states[front][i]);
            }
            double size = states[front].length;
            double rest = size - pivots[front];
            operations += (size * size * size - rest * rest * rest) / 3;
            stored += size * size - rest * rest + 4 * size;
            if (operations > MOST_OPERATIONS
                    || 8 * (stored + 2 * size * size)
                            > 0.6 * Runtime.getRuntime().maxMemory()) {
                throw new TooLarge("its " + Numbers.count(graph.size())
                        + " communicating states are joined in too many ways to be solved in "
                        + (operations > MOST_OPERATIONS ? "reasonable time" : "the memory that Java has"));
            }
        }
    }

    private int[] gather(int front, int[] own, @Nullable IntList inherited, int[] seen) {
        IntList candidates = inherited == null ? new IntList() : inherited;
        IntList all = new IntList();
        for (int state : own) {
            all.add(state);
            for (SparseGenerator direction : List.of(graph, reversed)) {
                for (int edge = direction.first(state); edge < direction.end(state); edge++) {
                    candidates.add(direction.target(edge));
                }
            }
        }
        for (int i = 0; i < candidates.size(); i++) {
            int state = candidates.get(i);
            if (owner[state] > front && seen[state] != front + 1) {
                seen[state] = front + 1;
                all.add(state);
            }
        }
        return all.toArray();
    }
}
