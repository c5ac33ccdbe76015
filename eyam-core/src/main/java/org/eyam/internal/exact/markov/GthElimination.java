package org.eyam.internal.exact.markov;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Gaussian elimination of minus the generator on one class, in the manner of Grassmann, Taksar and Heyman (1985): each pivot is
 * the sum of the rates that are left in its row. Nothing is subtracted, so every entry of a solution keeps its relative accuracy
 * however small it is. Neither EJML nor Hipparchus has it.
 */
final class GthElimination {
    private final FrontalPlan fronts;
    /**
     * By front and own state: the probabilities of its next move, after its own column; before it, the rates to earlier pivots.
     */
    private final double[][][] upper;
    /** By front and later state: its rates to the front's own states. */
    private final double[][][] lower;

    private final ExtendedRangeVector pivots;
    /** By state: its rate of leaving the class, which becomes its probability of doing so once it is eliminated. */
    private final ExtendedRangeVector leaks;

    /** @param shift taken from the diagonal; less than the class's rate of decay */
    GthElimination(FrontalPlan fronts, double[] leaving, double shift) {
        this.fronts = fronts;
        int count = fronts.states.length;
        upper = new double[count][][];
        lower = new double[count][][];
        pivots = new ExtendedRangeVector(leaving.length);
        leaks = new ExtendedRangeVector(leaving.length);
        for (int state = 0; state < leaving.length; state++) {
            leaks.add(state, leaving[state] - shift);
        }
        int[] place = new int[leaving.length];
        Map<Integer, IntList> children = new HashMap<>();
        for (int front = 0; front < count; front++) {
            double[][] rows = assemble(front, place);
            IntList waiting = children.remove(front);
            for (int i = 0; waiting != null && i < waiting.size(); i++) {
                inherit(waiting.get(i), rows, place);
            }
            eliminate(rows, fronts.states[front], fronts.pivots[front]);
            upper[front] = Arrays.copyOf(rows, fronts.pivots[front]);
            lower[front] = Arrays.copyOfRange(rows, fronts.pivots[front], rows.length);
            children.computeIfAbsent(fronts.parent[front], key -> new IntList()).add(front);
        }
    }

    private double[][] assemble(int front, int[] place) {
        int[] states = fronts.states[front];
        double[][] rows = new double[states.length][states.length];
        for (int i = 0; i < states.length; i++) {
            place[states[i]] = i;
        }
        SparseGenerator out = fronts.graph;
        SparseGenerator in = fronts.reversed;
        for (int i = 0; i < fronts.pivots[front]; i++) {
            for (int edge = out.first(states[i]); edge < out.end(states[i]); edge++) {
                if (fronts.owner[out.target(edge)] >= front) {
                    rows[i][place[out.target(edge)]] += out.rate(edge);
                }
            }
            for (int edge = in.first(states[i]); edge < in.end(states[i]); edge++) {
                if (fronts.owner[in.target(edge)] > front) {
                    rows[place[in.target(edge)]][i] += in.rate(edge);
                }
            }
        }
        return rows;
    }

    private void inherit(int child, double[][] rows, int[] place) {
        int[] states = fronts.states[child];
        int own = fronts.pivots[child];
        for (int i = own; i < states.length; i++) {
            double[] from = lower[child][i - own];
            double[] to = rows[place[states[i]]];
            for (int j = own; j < states.length; j++) {
                to[place[states[j]]] += from[j];
            }
            lower[child][i - own] = Arrays.copyOf(from, own);
        }
    }

    private void eliminate(double[][] rows, int[] states, int own) {
        for (int i = 0; i < rows.length; i++) {
            Interruption.check();
            double[] row = rows[i];
            int earlier = Math.min(i, own);
            int k = 0;
            for (; k + 4 <= earlier; k += 4) {
                for (int a = k; a < k + 3; a++) {
                    DenseRows.add(row, row[a], rows[a], a + 1, k + 4);
                }
                DenseRows.addFour(row, row, rows, k, k + 4);
            }
            for (; k < earlier; k++) {
                DenseRows.add(row, row[k], rows[k], k + 1, row.length);
            }
            for (k = 0; k < earlier; k++) {
                leaks.add(states[i], row[k], leaks, states[k]);
            }
            if (i < own) {
                pivot(row, i, states[i]);
            }
        }
    }

    private void pivot(double[] row, int column, int state) {
        double onward = 0;
        for (int j = column + 1; j < row.length; j++) {
            onward += row[j];
        }
        pivots.add(state, onward);
        pivots.add(state, 1, leaks, state);
        if (!pivots.isPositive(state)) {
            // The last state of a closed class, or one whose ways out have all underflowed.
            pivots.clear(state);
            pivots.add(state, Double.MIN_VALUE);
        }
        leaks.divide(state, pivots, state);
        double pivot = pivots.get(state);
        for (int j = column + 1; j < row.length && onward > 0; j++) {
            row[j] /= pivot;
        }
    }

    /** The invariant distribution of a closed class. */
    double[] stationary() {
        int[] last = fronts.states[upper.length - 1];
        ExtendedRangeVector distribution = new ExtendedRangeVector(pivots.size());
        distribution.add(last[last.length - 1], 1);
        solveLeft(distribution);
        distribution.normalise();
        return distribution.toArray();
    }

    /** Turns the probabilities of entering at each state into the mean time spent in each. */
    void solveLeft(ExtendedRangeVector x) {
        for (int front = 0; front < upper.length; front++) {
            int[] states = fronts.states[front];
            if (spreadInDoubles(front, x)) {
                continue;
            }
            for (int k = 0; k < upper[front].length; k++) {
                double[] row = upper[front][k];
                for (int j = k + 1; j < states.length; j++) {
                    x.add(states[j], row[j], x, states[k]);
                }
            }
        }
        for (int front = upper.length - 1; front >= 0; front--) {
            int[] states = fronts.states[front];
            int own = upper[front].length;
            if (returnInDoubles(front, x)) {
                continue;
            }
            for (int i = states.length - 1; i >= 0; i--) {
                if (i < own) {
                    x.divide(states[i], pivots, states[i]);
                }
                double[] row = row(front, i);
                for (int k = Math.min(i, own) - 1; k >= 0; k--) {
                    x.add(states[k], row[k], x, states[i]);
                }
            }
        }
    }

    /** A front's part of the first pass of {@link #solveLeft} in plain doubles, which is far quicker, if they can hold it. */
    private boolean spreadInDoubles(int front, ExtendedRangeVector x) {
        double[] values = x.gather(fronts.states[front]);
        for (int k = 0; k < upper[front].length; k++) {
            DenseRows.add(values, values[k], upper[front][k], k + 1, values.length);
        }
        return x.scatter(fronts.states[front], values);
    }

    /** The same for the second pass. */
    private boolean returnInDoubles(int front, ExtendedRangeVector x) {
        int[] states = fronts.states[front];
        int own = upper[front].length;
        double[] values = x.gather(states);
        for (int i = states.length - 1; i >= 0; i--) {
            if (i < own) {
                double pivot = pivots.get(states[i]);
                if (!ExtendedRangeVector.isSafe(values[i]) || !ExtendedRangeVector.isSafe(pivot)) {
                    return false;
                }
                values[i] /= pivot;
            }
            DenseRows.add(values, values[i], row(front, i), 0, Math.min(i, own));
        }
        return x.scatter(states, values);
    }

    /** Turns each state's reward rate into the expected reward from it until the class is left. */
    void solveRight(ExtendedRangeVector x) {
        for (int front = 0; front < upper.length; front++) {
            int[] states = fronts.states[front];
            int own = upper[front].length;
            for (int i = 0; i < states.length; i++) {
                double[] row = row(front, i);
                for (int k = Math.min(i, own) - 1; k >= 0; k--) {
                    x.add(states[i], row[k], x, states[k]);
                }
                if (i < own) {
                    x.divide(states[i], pivots, states[i]);
                }
            }
        }
        for (int front = upper.length - 1; front >= 0; front--) {
            int[] states = fronts.states[front];
            for (int k = upper[front].length - 1; k >= 0; k--) {
                double[] row = upper[front][k];
                for (int j = k + 1; j < states.length; j++) {
                    x.add(states[k], row[j], x, states[j]);
                }
            }
        }
    }

    private double[] row(int front, int i) {
        return i < upper[front].length ? upper[front][i] : lower[front][i - upper[front].length];
    }
}
