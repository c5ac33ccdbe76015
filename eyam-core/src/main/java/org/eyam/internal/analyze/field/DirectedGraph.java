package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;

/** Arrows between numbered nodes. */
public final class DirectedGraph {
    private final BitSet[] forward;
    private final BitSet[] backward;

    public DirectedGraph(int size) {
        forward = new BitSet[size];
        backward = new BitSet[size];
        Arrays.setAll(forward, i -> new BitSet());
        Arrays.setAll(backward, i -> new BitSet());
    }

    public void link(int from, int to) {
        forward[from].set(to);
        backward[to].set(from);
    }

    /** The nodes with an arrow to any of these. */
    public BitSet before(BitSet nodes) {
        return step(backward, nodes);
    }

    /** The nodes with an arrow from any of these. */
    public BitSet after(BitSet nodes) {
        return step(forward, nodes);
    }

    /** These nodes and all that they lead to, by paths that enter no barred node. */
    public BitSet downstream(BitSet nodes, BitSet barred) {
        return reach(forward, nodes, barred);
    }

    /** These nodes and all that lead to them. */
    public BitSet upstream(BitSet nodes) {
        return reach(backward, nodes, new BitSet());
    }

    /** The strongly connected component of a node. */
    public BitSet component(int node) {
        return StateSets.both(downstream(StateSets.of(node), new BitSet()), upstream(StateSets.of(node)));
    }

    private static BitSet step(BitSet[] arrows, BitSet nodes) {
        BitSet next = new BitSet();
        nodes.stream().forEach(node -> next.or(arrows[node]));
        return next;
    }

    private static BitSet reach(BitSet[] arrows, BitSet nodes, BitSet barred) {
        BitSet reached = new BitSet();
        for (BitSet front = nodes; !front.isEmpty(); ) {
            reached.or(front);
            front = step(arrows, front);
            front.andNot(reached);
            front.andNot(barred);
        }
        return reached;
    }
}
