package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.hipparchus.complex.Complex;

/** Eigenvectors by inverse iteration, since EJML gives none for a complex eigenvalue. */
public final class Eigenvectors {
    private static final int ITERATIONS = 3;

    private Eigenvectors() {}

    /** The same linear map for vectors whose members are each divided by a scale. */
    public static double[][] scaled(double[][] matrix, double[] scales) {
        double[][] scaled = new double[scales.length][scales.length];
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < scales.length; j++) {
                scaled[i][j] = matrix[i][j] * scales[j] / scales[i];
            }
        }
        return scaled;
    }

    /** The real parts and then the imaginary ones, with the largest member 1. */
    public static double[] of(double[][] matrix, Eigenvalue value) {
        int size = matrix.length;
        double diagonal = IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(matrix[i][i]))
                .reduce(value.modulus(), Math::max);
        // Just off the eigenvalue, so that the matrix is not singular.
        double offset = 1e-12 * (diagonal > 1e-100 ? diagonal : 1);
        LinearSystem system = LinearSystem.shifted(matrix, value.real() + offset, value.imaginary());
        double[] vector = new double[2 * size];
        for (int i = 0; i < size; i++) {
            vector[i] = 1 + (i + 1) * 0.6180339887498949 % 1;
        }
        for (int k = 0; k < ITERATIONS; k++) {
            double[] next = system.solve(vector);
            Complex largest = IntStream.range(0, size)
                    .mapToObj(i -> new Complex(next[i], next[size + i]))
                    .max(Comparator.comparingDouble(Complex::norm))
                    .orElseThrow();
            for (int i = 0; i < size; i++) {
                Complex member = new Complex(next[i], next[size + i]).divide(largest);
                vector[i] = member.getReal();
                vector[size + i] = member.getImaginary();
            }
        }
        // What is left of the first guess would pass for a member.
        return Arrays.stream(vector)
                .map(part -> Math.abs(part) < 1e-20 ? 0 : part)
                .toArray();
    }
}
