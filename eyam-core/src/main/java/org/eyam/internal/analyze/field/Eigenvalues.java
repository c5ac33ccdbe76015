package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.eyam.error.ComputationException;

/**
 * Eigenvalues, by EJML's QR algorithm after two steps that it lacks. A matrix is split into its irreducible blocks, which keeps
 * the repeated eigenvalues of Erlang stages exact, and each block is balanced, so that the states' units do not matter.
 */
public final class Eigenvalues {
    /** One eigenvalue; a part that rounding alone could explain is exactly zero. */
    public record Eigenvalue(double real, double imaginary) {
        public double modulus() {
            return StrictMath.hypot(real, imaginary);
        }
    }

    private static final double ROUNDING = 1e-13;

    /** A double real eigenvalue splits by the square root of the rounding error. */
    private static final double SPLIT = 1e-7;

    private Eigenvalues() {}

    /** By falling real part. */
    public static List<Eigenvalue> of(double[][] matrix) {
        DirectedGraph graph = new DirectedGraph(matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                if (matrix[i][j] != 0) {
                    graph.link(i, j);
                }
            }
        }
        List<Eigenvalue> all = new ArrayList<>();
        BitSet done = new BitSet();
        for (int i = 0; i < matrix.length; i = done.nextClearBit(i)) {
            BitSet block = graph.component(i);
            done.or(block);
            int[] members = block.stream().toArray();
            if (members.length == 1) {
                all.add(new Eigenvalue(matrix[i][i] + 0.0, 0));
            } else {
                solve(
                        balanced(CommonOps_DDRM.extract(
                                new DMatrixRMaj(matrix), members, members.length, members, members.length, null)),
                        all);
            }
        }
        all.sort(Comparator.comparingDouble(Eigenvalue::real)
                .thenComparingDouble(Eigenvalue::imaginary)
                .reversed());
        return all;
    }

    private static void solve(DMatrixRMaj block, List<Eigenvalue> all) {
        double size = Math.scalb(1.0, Math.getExponent(CommonOps_DDRM.elementMaxAbs(block)));
        CommonOps_DDRM.divide(block, size);
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(block.numRows, false, false);
        if (!solver.decompose(block)) {
            throw new ComputationException("the eigenvalues of a matrix did not converge; change a parameter a little");
        }
        for (int k = 0; k < block.numRows; k++) {
            double real = solver.getEigenvalue(k).real;
            double imaginary = solver.getEigenvalue(k).imaginary;
            all.add(new Eigenvalue(
                    Math.abs(real) < ROUNDING + 1e-11 * Math.abs(imaginary) ? 0 : real * size,
                    Math.abs(imaginary) < ROUNDING + SPLIT * Math.abs(real) ? 0 : imaginary * size));
        }
    }

    /** Osborne's balancing, by powers of two. */
    private static DMatrixRMaj balanced(DMatrixRMaj block) {
        int size = block.numRows;
        boolean changed = true;
        for (int pass = 0; changed && pass < 100; pass++) {
            changed = false;
            for (int i = 0; i < size; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < size; j++) {
                    row += j == i ? 0 : Math.abs(block.get(i, j));
                    column += j == i ? 0 : Math.abs(block.get(j, i));
                }
                int shift = (Math.getExponent(row) - Math.getExponent(column)) / 2;
                for (int j = 0; j < size && shift != 0; j++) {
                    block.set(i, j, Math.scalb(block.get(i, j), -shift));
                    block.set(j, i, Math.scalb(block.get(j, i), shift));
                    changed = true;
                }
            }
        }
        return block;
    }
}
