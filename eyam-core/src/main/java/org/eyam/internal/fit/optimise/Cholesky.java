package org.eyam.internal.fit.optimise;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.eyam.error.ComputationException;
import org.jspecify.annotations.Nullable;

/** The lower triangular factor L of a positive definite matrix L L'. EJML's plain loops give the same bits on every machine. */
public record Cholesky(DMatrixRMaj lower) {
    /** The factor of a + ridge I, or null unless that is positive definite. Only the lower triangle of a is read. */
    public static @Nullable Cholesky of(double[][] a, double ridge) {
        DMatrixRMaj matrix = new DMatrixRMaj(a.length, a.length);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.set(j, i, a[i][j] + (i == j ? ridge : 0));
            }
        }
        boolean factored = new CholeskyDecompositionInner_DDRM(true).decompose(matrix);
        return factored && Double.isFinite(CommonOps_DDRM.trace(matrix)) ? new Cholesky(matrix) : null;
    }

    /** The same with the least ridge that serves, going up by tens from a positive one. The matrix must be finite. */
    public static Cholesky regularised(double[][] a, double least) {
        for (double ridge = least; Double.isFinite(ridge); ridge *= 10) {
            Cholesky factor = of(a, ridge);
            if (factor != null) {
                return factor;
            }
        }
        throw new ComputationException("the fit met numbers too large to work with; give the parameters ranges");
    }

    /** The point centre + scale L u, which has the matrix as its covariance if u is standard normal. */
    public double[] colour(double[] centre, double scale, double[] u) {
        DMatrixRMaj point = new DMatrixRMaj(centre);
        CommonOps_DDRM.multAdd(scale, lower, DMatrixRMaj.wrap(u.length, 1, u), point);
        return point.data;
    }

    /** The u with L u = b. */
    public double[] whiten(double[] b) {
        double[] u = b.clone();
        TriangularSolver_DDRM.solveL(lower.data, u, u.length);
        return u;
    }

    /** The x with L L' x = b. */
    public double[] solve(double[] b) {
        double[] x = whiten(b);
        TriangularSolver_DDRM.solveTranL(lower.data, x, x.length);
        return x;
    }

    /** The inverse of L L'. All the columns are solved together, so that the inner loop runs along a row. */
    public double[][] inverse() {
        int size = lower.numRows;
        double[][] rows = Matrices.identity(size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                subtract(rows[i], lower.get(i, k), rows[k], k + 1);
            }
            divide(rows[i], lower.get(i, i));
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                subtract(rows[i], lower.get(k, i), rows[k], size);
            }
            divide(rows[i], lower.get(i, i));
        }
        return size == 0
                ? rows
                : CommonOps_DDRM.transpose(new DMatrixRMaj(rows), null).get2DData();
    }

    private static void subtract(double[] row, double factor, double[] other, int length) {
        for (int j = 0; j < length; j++) {
            row[j] -= factor * other[j];
        }
    }

    private static void divide(double[] row, double divisor) {
        Arrays.setAll(row, j -> row[j] / divisor);
    }
}
