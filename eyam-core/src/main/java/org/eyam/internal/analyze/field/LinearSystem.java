package org.eyam.internal.analyze.field;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A square matrix, factored by EJML after its rows have been brought to one size. For one thread. */
public final class LinearSystem {
    private final LinearSolverDense<DMatrixRMaj> solver;
    private final double[] sizes;

    private LinearSystem(double[][] rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, rows.length);
        sizes = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (double entry : rows[i]) {
                sizes[i] = Math.max(sizes[i], Math.abs(entry));
            }
            sizes[i] = sizes[i] > 0 ? sizes[i] : 1;
            for (int j = 0; j < rows.length; j++) {
                matrix.set(i, j, rows[i][j] / sizes[i]);
            }
        }
        solver = LinearSolverFactory_DDRM.lu(rows.length);
        solver.setA(matrix);
    }

    public static LinearSystem of(double[][] rows) {
        return new LinearSystem(rows);
    }

    /** A real matrix less a complex number on its diagonal. Its vectors have their real parts first, then the imaginary. */
    public static LinearSystem shifted(double[][] matrix, double real, double imaginary) {
        int size = matrix.length;
        double[][] rows = new double[2 * size][2 * size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(matrix[i], 0, rows[i], 0, size);
            System.arraycopy(matrix[i], 0, rows[size + i], size, size);
            rows[i][i] -= real;
            rows[size + i][size + i] -= real;
            rows[i][size + i] = imaginary;
            rows[size + i][i] = -imaginary;
        }
        return new LinearSystem(rows);
    }

    /** The solution for a right side. It is not finite if the matrix is singular. */
    public double[] solve(double[] right) {
        DMatrixRMaj scaled = new DMatrixRMaj(sizes.length, 1);
        for (int i = 0; i < sizes.length; i++) {
            scaled.set(i, right[i] / sizes[i]);
        }
        DMatrixRMaj solution = scaled.createLike();
        solver.solve(scaled, solution);
        return solution.data;
    }
}
