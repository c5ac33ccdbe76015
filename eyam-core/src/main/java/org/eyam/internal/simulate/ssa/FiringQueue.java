package org.eyam.internal.simulate.ssa;

import java.util.Arrays;

/**
 * Finds the transition that is due first. It is a tournament tree, in which a new time takes a fixed number of steps and no branch
 * that could be guessed wrongly. For one thread.
 */
final class FiringQueue {
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final int leaves;

    /** By node, the bits of the earliest time below it, which are ordered as the times are, and then whose time that is. */
    private final long[] nodes;

    FiringQueue(int transitions) {
        leaves = Math.max(1, transitions);
        nodes = new long[4 * leaves];
        clear();
    }

    void clear() {
        Arrays.fill(nodes, NEVER);
    }

    /** @param time not negative, and infinite if it is never due */
    void set(int transition, double time) {
        long earliest = Double.doubleToRawLongBits(time);
        long owner = transition;
        int node = leaves + transition;
        for (; node > 1; node >>= 1) {
            nodes[2 * node] = earliest;
            nodes[2 * node + 1] = owner;
            long gain = nodes[2 * (node ^ 1)] - earliest;
            earliest += gain & gain >> 63;
            owner ^= (owner ^ nodes[2 * (node ^ 1) + 1]) & gain >> 63;
        }
        nodes[2] = earliest;
        nodes[3] = owner;
    }

    double firstTime() {
        return Double.longBitsToDouble(nodes[2]);
    }

    /** Whose that is, if it is finite. */
    int first() {
        return (int) nodes[3];
    }
}
