package org.eyam.internal.exact.markov;

import java.util.Arrays;
import java.util.BitSet;
import org.hipparchus.util.ArithmeticUtils;

/** The communicating classes, by Tarjan's algorithm. An edge between two classes leads to the one with the lower number. */
public final class CommunicatingClasses {
    private final SparseGenerator graph;
    /** By state: its class. During the search, 0 if unseen and minus its place on the stack, from 1, while open. */
    private final int[] owner;

    private final int[] members;
    private final int[] first;
    private final BitSet open = new BitSet();
    private int count;

    public CommunicatingClasses(SparseGenerator graph) {
        this.graph = graph;
        owner = new int[graph.size()];
        members = new int[graph.size()];
        first = new int[graph.size() + 1];
        IntList stack = new IntList();
        IntList calls = new IntList();
        for (int root = 0; root < owner.length; root++) {
            if (owner[root] == 0) {
                search(root, stack, calls);
            }
        }
        for (int state = 0; state < owner.length; state++) {
            owner[state]--;
        }
        for (int state = 0; state < owner.length; state++) {
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                if (owner[graph.target(edge)] != owner[state]) {
                    open.set(owner[state]);
                    break;
                }
            }
        }
    }

    private void search(int root, IntList stack, IntList calls) {
        int state = root;
        int edge = graph.first(root);
        stack.add(root);
        int low = stack.size();
        owner[root] = -low;
        while (true) {
            if (edge < graph.end(state)) {
                int next = graph.target(edge++);
                if (owner[next] == 0) {
                    calls.add(state);
                    calls.add(edge);
                    calls.add(low);
                    state = next;
                    edge = graph.first(next);
                    stack.add(next);
                    low = stack.size();
                    owner[next] = -low;
                } else if (owner[next] < 0) {
                    low = Math.min(low, -owner[next]);
                }
                continue;
            }
            if (low == -owner[state]) {
                close(stack, low - 1);
            }
            if (calls.size() == 0) {
                return;
            }
            low = Math.min(low, calls.pop());
            edge = calls.pop();
            state = calls.pop();
        }
    }

    private void close(IntList stack, int from) {
        int start = first[count++];
        int end = start;
        while (stack.size() > from) {
            members[end] = stack.pop();
            owner[members[end++]] = count;
        }
        Arrays.sort(members, start, end);
        first[count] = end;
    }

    public SparseGenerator graph() {
        return graph;
    }

    public int count() {
        return count;
    }

    public int of(int state) {
        return owner[state];
    }

    public int size(int group) {
        return first[group + 1] - first[group];
    }

    /** The members of a class are in rising order. */
    public int member(int group, int position) {
        return members[first[group] + position];
    }

    /** Where a state stands among the members of its class. */
    public int position(int state) {
        int group = owner[state];
        return Arrays.binarySearch(members, first[group], first[group + 1], state) - first[group];
    }

    public boolean isClosed(int group) {
        return !open.get(group);
    }

    public boolean isTransient(int state) {
        return open.get(owner[state]);
    }

    /** The edges inside a class, with its members numbered by position. */
    SparseGenerator inside(int group) {
        SparseGenerator inside = new SparseGenerator();
        for (int i = 0; i < size(group); i++) {
            int state = member(group, i);
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                if (owner[graph.target(edge)] == group) {
                    inside.add(position(graph.target(edge)), graph.rate(edge));
                }
            }
            inside.endRow();
        }
        return inside;
    }

    /** Each member's rate of leaving the class. */
    double[] leaks(int group) {
        double[] leaks = new double[size(group)];
        for (int i = 0; i < leaks.length; i++) {
            int state = member(group, i);
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                leaks[i] += owner[graph.target(edge)] == group ? 0 : graph.rate(edge);
            }
        }
        return leaks;
    }

    /** The greatest common divisor of the lengths of a class's cycles, loops aside, or 0 if it has none. */
    public int period(int group) {
        SparseGenerator inside = inside(group);
        int[] depth = new int[inside.size()];
        IntList queue = new IntList();
        queue.add(0);
        depth[0] = 1;
        int period = 0;
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            for (int edge = inside.first(state); edge < inside.end(state); edge++) {
                int next = inside.target(edge);
                if (depth[next] == 0) {
                    depth[next] = depth[state] + 1;
                    queue.add(next);
                }
                period = ArithmeticUtils.gcd(period, depth[state] + 1 - depth[next]);
            }
        }
        return period;
    }
}
