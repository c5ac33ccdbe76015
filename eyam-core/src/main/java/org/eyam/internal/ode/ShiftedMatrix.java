package org.eyam.internal.ode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.eyam.internal.model.Derivatives;

/** Solves (shift I − J) x = b by sparse LU. */
final class ShiftedMatrix {
    private final int[] position;
    private final DMatrixSparseCSC matrix;
    private final int[] entryAt;
    private final int[] diagonalAt;
    private final DMatrixRMaj given;
    private final DMatrixRMaj solution;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);

    ShiftedMatrix(Jacobian jacobian, int size) {
        int[] rows = jacobian.rows();
        int[] columns = jacobian.columns();
        position = bandOrder(jacobian, size);
        TreeSet<Long> cells = new TreeSet<>();
        for (int i = 0; i < size; i++) {
            cells.add((long) i * size + i);
        }
        for (int e = 0; e < rows.length; e++) {
            if (columns[e] != Derivatives.TIME) {
                cells.add((long) position[columns[e]] * size + position[rows[e]]);
            }
        }
        matrix = new DMatrixSparseCSC(size, size, cells.size());
        for (long cell : cells) {
            matrix.nz_rows[matrix.nz_length++] = (int) (cell % size);
            matrix.col_idx[(int) (cell / size) + 1] = matrix.nz_length;
        }
        matrix.indicesSorted = true;
        entryAt = new int[rows.length];
        for (int e = 0; e < rows.length; e++) {
            entryAt[e] = columns[e] == Derivatives.TIME ? -1 : matrix.nz_index(position[rows[e]], position[columns[e]]);
        }
        diagonalAt = new int[size];
        Arrays.setAll(diagonalAt, i -> matrix.nz_index(i, i));
        given = new DMatrixRMaj(size, 1);
        solution = new DMatrixRMaj(size, 1);
    }

    /** Reverse breadth-first order. Strata are declared array by array, which as it stands would fill the factors in. */
    private static int[] bandOrder(Jacobian jacobian, int size) {
        List<List<Integer>> neighbours = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            neighbours.add(new ArrayList<>());
        }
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
        Arrays.fill(matrix.nz_values, 0);
        for (int at : diagonalAt) {
            matrix.nz_values[at] = shift;
        }
        for (int e = 0; e < entries.length; e++) {
            if (entryAt[e] >= 0) {
                matrix.nz_values[entryAt[e]] -= entries[e];
            }
        }
        return solver.setA(matrix);
    }

    /** Replaces b by x. */
    void solve(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            given.data[position[i]] = vector[i];
        }
        solver.solve(given, solution);
        for (int i = 0; i < vector.length; i++) {
            vector[i] = solution.data[position[i]];
        }
    }
}
