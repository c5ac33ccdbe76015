package org.eyam.internal.exact.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eyam.error.ComputationException;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * The eigenvalues of a chain, as those of its classes. A reversible class is made symmetric first, since a long chain of
 * births and deaths is so far from normal that rounding would scatter its eigenvalues over the plane.
 */
public final class ChainEigenvalues {
    private ChainEigenvalues() {}

    /** Pairs of real and imaginary parts, by falling real part. */
    public static List<double[]> of(CommunicatingClasses classes, double[] diagonal) {
        List<double[]> values = new ArrayList<>();
        for (int group = 0; group < classes.count(); group++) {
            Interruption.check();
            SparseGenerator inside = classes.inside(group);
            double[][] block = new double[inside.size()][inside.size()];
            double scale = Double.MIN_NORMAL;
            for (int i = 0; i < block.length; i++) {
                block[i][i] = diagonal[classes.member(group, i)];
                scale = Math.max(scale, Math.max(Math.abs(block[i][i]), inside.exit(i)));
                for (int edge = inside.first(i); edge < inside.end(i); edge++) {
                    block[i][inside.target(edge)] += inside.rate(edge);
                }
            }
            try {
                addBlock(block, Math.scalb(1.0, Math.getExponent(scale)), values);
            } catch (MathRuntimeException failed) {
                throw new ComputationException("the iteration for the eigenvalues did not converge");
            }
        }
        values.sort(Comparator.<double[]>comparingDouble(value -> -value[0]).thenComparingDouble(value -> -value[1]));
        return values;
    }

    private static void addBlock(double[][] block, double scale, List<double[]> values) {
        if (block.length == 1) {
            values.add(new double[] {block[0][0], 0});
            return;
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(block).scalarMultiply(1 / scale);
        if (isReversible(block)) {
            for (int i = 0; i < block.length; i++) {
                for (int j = 0; j < i; j++) {
                    double mean = Math.sqrt(matrix.getEntry(i, j)) * Math.sqrt(matrix.getEntry(j, i));
                    matrix.setEntry(i, j, mean);
                    matrix.setEntry(j, i, mean);
                }
            }
            for (double value : new EigenDecompositionSymmetric(matrix).getEigenvalues()) {
                values.add(new double[] {scale * tidy(value), 0});
            }
            return;
        }
        // Read off the real Schur form: Hipparchus's eigendecomposition would find the vectors too, and EJML's does not
        // converge for some small chains that this solves.
        double[][] t = new SchurTransformer(matrix).getT().getData();
        int i = 0;
        while (i < t.length) {
            if (i + 1 == t.length || Math.abs(t[i + 1][i]) < 1e-14) {
                values.add(new double[] {scale * tidy(t[i][i]), 0});
                i++;
                continue;
            }
            double middle = (t[i][i] + t[i + 1][i + 1]) / 2;
            double half = t[i][i] - middle;
            double square = half * half + t[i + 1][i] * t[i][i + 1];
            for (int sign = -1; sign <= 1; sign += 2) {
                double root = sign * Math.sqrt(Math.abs(square));
                values.add(new double[] {
                    scale * tidy(square < 0 ? middle : middle + root), scale * tidy(square < 0 ? root : 0)
                });
            }
            i += 2;
        }
    }

    /** Takes off the digits that are only rounding, so that 1 and 0 read as such. */
    private static double tidy(double value) {
        double rounded = Math.rint(value * 1e6) / 1e6;
        return Math.abs(value - rounded) < 1e-14 ? rounded + 0.0 : value;
    }

    /** Kolmogorov's criterion: every cycle has the same product of rates in both directions. */
    private static boolean isReversible(double[][] block) {
        double[] potential = new double[block.length];
        Arrays.fill(potential, 1, block.length, Double.NaN);
        IntList queue = new IntList();
        queue.add(0);
        for (int head = 0; head < queue.size(); head++) {
            int i = queue.get(head);
            for (int j = 0; j < block.length; j++) {
                if (j == i || block[i][j] == 0) {
                    continue;
                }
                double expected = potential[i] + StrictMath.log(block[i][j]) - StrictMath.log(block[j][i]);
                if (Double.isNaN(potential[j])) {
                    potential[j] = expected;
                    queue.add(j);
                }
                if (!(Math.abs(potential[j] - expected) < 1e-11)) {
                    return false;
                }
            }
        }
        return true;
    }
}
