package org.eyam.internal.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * LU factorisation of matrices that all have one pattern, with the pivots on the diagonal. The fill-in is found once, so
 * each factorisation is only arithmetic, and for a tridiagonal matrix it is the Thomas algorithm. For one thread.
 */
final class SparseLu {
    /** A larger multiplier could lose too many digits, and calls for pivoting. */
    private static final double MOST_MULTIPLIER = 1e4;

    private static final int MOST_ENTRIES = 5_000_000;

    /** The matrix, and after {@link #factor} its factors: L below the diagonal, and U over its pivots above it. */
    final double[] values;

    /** The entries of row i, in the order of their columns, are those from {@code first[i]} up to {@code first[i + 1]}. */
    private final int[] first;

    private final int[] columns;
    private final int[] diagonal;
    private final double[] work;

    private SparseLu(int[] first, int[] columns, int[] diagonal) {
        this.first = first;
        this.columns = columns;
        this.diagonal = diagonal;
        values = new double[first[diagonal.length]];
        work = new double[diagonal.length];
    }

    /**
     * Null if there would be too much fill-in.
     *
     * @param pattern for each row, the columns that may be other than zero
     */
    static @Nullable SparseLu of(List<List<Integer>> pattern) {
        int size = pattern.size();
        int[] first = new int[size + 1];
        int[] diagonal = new int[size];
        int[] columns = new int[3 * size];
        BitSet row = new BitSet();
        for (int i = 0; i < size; i++) {
            // Every row has both neighbours of its pivot, so that a solve can carry the last unknown in a register.
            row.set(Math.max(0, i - 1), Math.min(size, i + 2));
            pattern.get(i).forEach(row::set);
            int end = first[i];
            for (int k = row.nextSetBit(0); k >= 0; k = row.nextSetBit(k + 1)) {
                for (int e = k < i ? diagonal[k] + 1 : 0; k < i && e < first[k + 1]; e++) {
                    row.set(columns[e]);
                }
                columns = end < columns.length ? columns : Arrays.copyOf(columns, 2 * end);
                diagonal[i] = k == i ? end : diagonal[i];
                columns[end++] = k;
            }
            if (end > MOST_ENTRIES) {
                return null;
            }
            first[i + 1] = end;
            row.clear();
        }
        return new SparseLu(first, columns, diagonal);
    }

    /** Where an entry of the pattern is among the {@link #values}. */
    int place(int row, int column) {
        return Arrays.binarySearch(columns, first[row], first[row + 1], column);
    }

    /** Says whether the pivots were large enough. Each is left as its reciprocal. */
    boolean factor() {
        boolean stable = true;
        for (int i = 0; i < diagonal.length; i++) {
            int pivot = diagonal[i];
            if (pivot - first[i] == 1 && first[i] - diagonal[i - 1] == 2) {
                values[pivot] -= values[pivot - 1] * values[first[i] - 1];
                stable &= Math.abs(values[pivot - 1] * values[diagonal[i - 1]]) <= MOST_MULTIPLIER;
            } else {
                stable &= eliminate(i);
            }
            double reciprocal = 1 / values[pivot];
            values[pivot] = reciprocal;
            stable &= Double.isFinite(reciprocal);
            int e = pivot + 1;
            while (e < first[i + 1]) {
                values[e++] *= reciprocal;
            }
        }
        return stable;
    }

    private boolean eliminate(int i) {
        boolean stable = true;
        for (int e = first[i]; e < first[i + 1]; e++) {
            work[columns[e]] = values[e];
        }
        for (int e = first[i]; e < diagonal[i]; e++) {
            int k = columns[e];
            double entry = work[k];
            stable &= Math.abs(entry * values[diagonal[k]]) <= MOST_MULTIPLIER;
            for (int above = diagonal[k] + 1; above < first[k + 1] && entry != 0; above++) {
                work[columns[above]] -= entry * values[above];
            }
        }
        for (int e = first[i]; e < first[i + 1]; e++) {
            values[e] = work[columns[e]];
        }
        return stable;
    }

    /** Replaces b by x. */
    void solve(double[] x) {
        forward(x);
        backward(x);
    }

    private void forward(double[] x) {
        double last = x[0] * values[0];
        x[0] = last;
        for (int i = 1; i < x.length; i++) {
            int pivot = diagonal[i];
            double rest = pivot - first[i] > 1 ? x[i] - dot(first[i], pivot - 1, x) : x[i];
            last = rest * values[pivot] - values[pivot - 1] * values[pivot] * last;
            x[i] = last;
        }
    }

    private void backward(double[] x) {
        double last = x[x.length - 1];
        for (int i = x.length - 2; i >= 0; i--) {
            int pivot = diagonal[i];
            double rest = first[i + 1] - pivot > 2 ? x[i] - dot(pivot + 2, first[i + 1], x) : x[i];
            last = rest - values[pivot + 1] * last;
            x[i] = last;
        }
    }

    private double dot(int from, int to, double[] x) {
        double sum = 0;
        for (int e = from; e < to; e++) {
            sum += values[e] * x[columns[e]];
        }
        return sum;
    }
}
