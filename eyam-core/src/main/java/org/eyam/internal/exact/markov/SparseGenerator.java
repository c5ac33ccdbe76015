package org.eyam.internal.exact.markov;

import java.util.Arrays;

/**
 * The off-diagonal entries of a generator in compressed sparse rows. Rows are appended while the state space is still being
 * explored, and may name states that have no row yet, which EJML's sparse matrices do not allow.
 */
public final class SparseGenerator {
    private int[] first = new int[17];
    private int[] targets = new int[16];
    private double[] rates = new double[16];
    private int size;
    private int edges;

    /** Adds an edge from the state whose row is open. A loop or a rate of zero is no edge. */
    public void add(int target, double rate) {
        if (target == size || rate == 0) {
            return;
        }
        if (edges == targets.length) {
            targets = Arrays.copyOf(targets, edges + edges / 2);
            rates = Arrays.copyOf(rates, targets.length);
        }
        targets[edges] = target;
        rates[edges++] = rate;
    }

    public void endRow() {
        if (++size == first.length) {
            first = Arrays.copyOf(first, size + size / 2);
        }
        first[size] = edges;
    }

    public int size() {
        return size;
    }

    public int edges() {
        return edges;
    }

    public int first(int state) {
        return first[state];
    }

    /** One past the state's last edge. */
    public int end(int state) {
        return first[state + 1];
    }

    public int target(int edge) {
        return targets[edge];
    }

    public double rate(int edge) {
        return rates[edge];
    }

    /** The total rate of leaving a state. */
    public double exit(int state) {
        double total = 0;
        for (int edge = first[state]; edge < first[state + 1]; edge++) {
            total += rates[edge];
        }
        return total;
    }

    /** The rate from one state to another. */
    public double between(int from, int to) {
        double total = 0;
        for (int edge = first[from]; edge < first[from + 1]; edge++) {
            total += targets[edge] == to ? rates[edge] : 0;
        }
        return total;
    }

    /** The same edges, turned round. */
    SparseGenerator reversed() {
        SparseGenerator back = new SparseGenerator();
        back.size = size;
        back.edges = edges;
        back.first = new int[size + 2];
        back.targets = new int[edges];
        back.rates = new double[edges];
        for (int edge = 0; edge < edges; edge++) {
            back.first[targets[edge] + 2]++;
        }
        for (int state = 0; state < size; state++) {
            back.first[state + 2] += back.first[state + 1];
        }
        for (int state = 0; state < size; state++) {
            for (int edge = first[state]; edge < first[state + 1]; edge++) {
                int place = back.first[targets[edge] + 1]++;
                back.targets[place] = state;
                back.rates[place] = rates[edge];
            }
        }
        return back;
    }
}
