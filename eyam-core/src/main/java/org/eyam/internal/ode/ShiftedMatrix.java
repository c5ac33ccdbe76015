package org.eyam.internal.ode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.eyam.internal.expression.Derivatives;
import org.jspecify.annotations.Nullable;

/** Solves (shift I − J) x = b by a {@link SparseLu}, or by EJML's where the matrix needs pivoting. */
final class ShiftedMatrix {
    private final Jacobian jacobian;
    private final int[] position;
    private final @Nullable SparseLu lu;

    /** The places in that of the Jacobian's entries, and of the diagonal. */
    private final int[] entryAt;

    private final int[] diagonalAt;
    private final double[] ordered;

    /** Null unless the last matrix needed it. */
    private @Nullable LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> pivoting;

    ShiftedMatrix(Jacobian jacobian, int size) {
        this.jacobian = jacobian;
        int[] rows = jacobian.rows();
        int[] columns = jacobian.columns();
        position = bandOrder(jacobian, size);
        ordered = new double[size];
        List<List<Integer>> pattern = lists(size);
        for (int e = 0; e < rows.length; e++) {
            if (columns[e] != Derivatives.TIME) {
                pattern.get(position[rows[e]]).add(position[columns[e]]);
            }
        }
        SparseLu fixed = SparseLu.of(pattern);
        lu = fixed;
        entryAt = new int[rows.length];
        diagonalAt = new int[size];
        if (fixed != null) {
            Arrays.setAll(
                    entryAt,
                    e -> columns[e] == Derivatives.TIME ? -1 : fixed.place(position[rows[e]], position[columns[e]]));
            Arrays.setAll(diagonalAt, i -> fixed.place(i, i));
        }
    }

    private static List<List<Integer>> lists(int size) {
        List<List<Integer>> lists = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            lists.add(new ArrayList<>());
        }
        return lists;
    }

    /** A reverse breadth-first order, as in Cuthill–McKee. Strata are declared array by array, and that order would cause much fill-in. */
    private static int[] bandOrder(Jacobian jacobian, int size) {
        List<List<Integer>> neighbours = lists(size);
        for (int e = 0; e < jacobian.rows().length; e++) {
            if (jacobian.columns()[e] != Derivatives.TIME) {
                neighbours.get(jacobian.rows()[e]).add(jacobian.columns()[e]);
                neighbours.get(jacobian.columns()[e]).add(jacobian.rows()[e]);
            }
        }
        int[] position = new int[size];
        Arrays.fill(position, -1);
        Deque<Integer> queue = new ArrayDeque<>();
        int next = size;
        for (int root = 0; root < size; root++) {
            queue.add(root);
            while (!queue.isEmpty()) {
                int node = queue.remove();
                if (position[node] < 0) {
                    position[node] = --next;
                    queue.addAll(neighbours.get(node));
                }
            }
        }
        return position;
    }

    /** Says whether the matrix could be factored. */
    boolean factor(double shift, double[] entries) {
        pivoting = null;
        if (lu != null) {
            fill(lu.values, shift, entries);
            if (lu.factor()) {
                return true;
            }
        }
        pivoting = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        return pivoting.setA(general(shift, entries));
    }

    private void fill(double[] values, double shift, double[] entries) {
        Arrays.fill(values, 0);
        for (int at : diagonalAt) {
            values[at] = shift;
        }
        for (int e = 0; e < entries.length; e++) {
            if (entryAt[e] >= 0) {
                values[entryAt[e]] -= entries[e];
            }
        }
    }

    private DMatrixSparseCSC general(double shift, double[] entries) {
        int size = position.length;
        DMatrixSparseTriplet matrix = new DMatrixSparseTriplet(size, size, size + entries.length);
        Arrays.fill(ordered, shift);
        for (int e = 0; e < entries.length; e++) {
            int row = jacobian.rows()[e];
            int column = jacobian.columns()[e];
            if (column == row) {
                ordered[position[row]] -= entries[e];
            } else if (column != Derivatives.TIME) {
                matrix.addItem(position[row], position[column], -entries[e]);
            }
        }
        for (int i = 0; i < size; i++) {
            matrix.addItem(i, i, ordered[i]);
        }
        return DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null);
    }

    /** Replaces b by x. */
    void solve(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            ordered[position[i]] = vector[i];
        }
        if (pivoting != null) {
            pivoting.solve(new DMatrixRMaj(ordered), DMatrixRMaj.wrap(ordered.length, 1, ordered));
        } else {
            Objects.requireNonNull(lu).solve(ordered);
        }
        for (int i = 0; i < vector.length; i++) {
            vector[i] = ordered[position[i]];
        }
    }
}
