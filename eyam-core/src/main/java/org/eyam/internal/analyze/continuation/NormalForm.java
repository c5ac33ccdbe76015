package org.eyam.internal.analyze.continuation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.analyze.arclength.Bifurcation;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.Eigenvectors;
import org.eyam.internal.analyze.field.LinearSystem;
import org.eyam.internal.analyze.field.ParametricField;
import org.eyam.internal.analyze.field.StateSets;
import org.hipparchus.complex.Complex;

/**
 * The leading terms of the equations on the centre manifold of a bifurcation, whose signs say what kind it is (Kuznetsov, Elements
 * of Applied Bifurcation Theory, section 5.4). Vectors are of the free states, each over its scale; a complex one has its real
 * parts first.
 */
final class NormalForm {
    /** A coefficient that is less than this share of its terms is zero. */
    private static final double CANCELLED = 1e-7;

    private final ParametricField field;
    private final EquilibriumCurve.Steady steady;
    private final int size;
    private final double[] scales;
    private final double[][] matrix;
    private final double frequency;
    private final double[] right;
    private final double[] left;

    NormalForm(ParametricField field, EquilibriumCurve.Steady steady, Eigenvalue critical, double[] floors) {
        this.field = field;
        this.steady = steady;
        size = steady.free.length;
        scales = Arrays.stream(steady.free)
                .mapToDouble(i -> Math.abs(steady.state[i]) + floors[i])
                .toArray();
        matrix = Eigenvectors.scaled(steady.reduced(), scales);
        frequency = Math.abs(critical.imaginary());
        Eigenvalue upper = new Eigenvalue(critical.real(), frequency);
        right = Eigenvectors.of(matrix, upper);
        left = Eigenvectors.of(
                CommonOps_DDRM.transpose(new DMatrixRMaj(matrix), null).get2DData(), upper);
    }

    /** The real part of the critical eigenvector, among all the states. */
    double[] direction() {
        return whole(real(right));
    }

    /** The states that the critical eigenvector moves one way, for a sign of 1, or the other. */
    BitSet moved(int sign, double[] floors) {
        double[] direction = direction();
        return StateSets.where(
                direction.length, i -> sign * direction[i] > 1e-9 * (Math.abs(steady.state[i]) + floors[i]));
    }

    private double[] whole(double[] vector) {
        double[] direction = new double[steady.state.length];
        for (int k = 0; k < size; k++) {
            direction[steady.free[k]] = vector[k] * scales[k];
        }
        steady.dependent.complete(direction, new double[direction.length]);
        return direction;
    }

    /** The second or the third derivative along a real vector. */
    private double[] derivative(int order, double[] vector) {
        double[] all = field.along(steady.state, steady.value, whole(vector))[order - 2];
        return IntStream.range(0, size)
                .mapToDouble(k -> all[steady.free[k]] / scales[k])
                .toArray();
    }

    /** The second derivative along two real vectors, by polarisation. */
    private double[] bilinear(double[] a, double[] b) {
        double ratio = largest(b) / largest(a);
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            return new double[size];
        }
        return sum(
                0.25 / ratio, derivative(2, sum(ratio, a, 1, b)), -0.25 / ratio, derivative(2, sum(ratio, a, -1, b)));
    }

    private double[] complexBilinear(double[] a, double[] b) {
        return complex(
                sum(1, bilinear(real(a), real(b)), -1, bilinear(imaginary(a), imaginary(b))),
                sum(1, bilinear(real(a), imaginary(b)), 1, bilinear(imaginary(a), real(b))));
    }

    /** By the sign of the first Lyapunov coefficient. */
    Bifurcation.Criticality ofHopf() {
        double[] a = real(right);
        double[] b = imaginary(right);
        double[] conjugate = complex(a, sum(0, a, -1, b));
        double[] plus = derivative(3, sum(1, a, 1, b));
        double[] minus = derivative(3, sum(1, a, -1, b));
        double[] cubic = complex(
                sum(2.0 / 3, derivative(3, a), 1.0 / 6, sum(1, plus, 1, minus)),
                sum(2.0 / 3, derivative(3, b), 1.0 / 6, sum(1, plus, -1, minus)));
        double[] mean = LinearSystem.shifted(matrix, 0, 0).solve(complexBilinear(right, conjugate));
        double[] harmonic = LinearSystem.shifted(matrix, 0, 2 * frequency).solve(complexBilinear(right, right));
        return criticality(
                projection(cubic),
                projection(complexBilinear(right, mean)).multiply(-2),
                projection(complexBilinear(conjugate, harmonic)).negate());
    }

    /**
     * The coefficient of the square at a zero eigenvalue, along {@link #direction} or against it. It is 0 at a pitchfork, and
     * NaN where the rates are not smooth.
     *
     * @param sign 1 for the side to which the direction points, or -1
     */
    double quadratic(int sign) {
        double[] vector = sum(sign, real(right), 0, real(right));
        double[] second = derivative(2, vector);
        double coefficient =
                sign * projection(complex(second, new double[size])).getReal();
        double[] third = derivative(3, vector);
        double gross = Math.abs(projection(complex(third, new double[size])).getReal());
        for (int k = 0; k < size; k++) {
            gross += Math.abs(left[k] * second[k] / Continuation.dot(left, right));
        }
        double rounding = 1e-12 * largest(second) / Math.abs(Continuation.dot(left, right));
        return Math.abs(coefficient) <= CANCELLED * gross + rounding ? 0 : coefficient;
    }

    /** By the sign of the coefficient of the cube. */
    Bifurcation.Criticality ofPitchfork() {
        double[] vector = real(right);
        double[][] bordered = new double[size + 1][];
        for (int i = 0; i < size; i++) {
            bordered[i] = Arrays.copyOf(matrix[i], size + 1);
            bordered[i][size] = vector[i];
        }
        bordered[size] = Arrays.copyOf(real(left), size + 1);
        double[] bend = real(LinearSystem.of(bordered).solve(Arrays.copyOf(derivative(2, vector), size + 1)));
        return criticality(
                projection(complex(derivative(3, vector), new double[size])),
                projection(complex(bilinear(vector, bend), new double[size])).multiply(-3));
    }

    private static Bifurcation.Criticality criticality(Complex... terms) {
        double coefficient = Arrays.stream(terms).mapToDouble(Complex::getReal).sum();
        if (!(Math.abs(coefficient)
                > CANCELLED * Arrays.stream(terms).mapToDouble(Complex::norm).sum())) {
            return Bifurcation.Criticality.DEGENERATE;
        }
        return coefficient < 0 ? Bifurcation.Criticality.SUPERCRITICAL : Bifurcation.Criticality.SUBCRITICAL;
    }

    /** A complex vector's part along the critical eigenvector. */
    private Complex projection(double[] vector) {
        return product(vector).divide(product(right));
    }

    private Complex product(double[] vector) {
        return new Complex(
                Continuation.dot(real(left), real(vector)) - Continuation.dot(imaginary(left), imaginary(vector)),
                Continuation.dot(real(left), imaginary(vector)) + Continuation.dot(imaginary(left), real(vector)));
    }

    private double[] real(double[] vector) {
        return Arrays.copyOf(vector, size);
    }

    private double[] imaginary(double[] vector) {
        return Arrays.copyOfRange(vector, size, 2 * size);
    }

    private static double[] complex(double[] real, double[] imaginary) {
        return DoubleStream.concat(Arrays.stream(real), Arrays.stream(imaginary))
                .toArray();
    }

    private static double[] sum(double weight, double[] vector, double otherWeight, double[] other) {
        return IntStream.range(0, vector.length)
                .mapToDouble(k -> weight * vector[k] + otherWeight * other[k])
                .toArray();
    }

    private static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).reduce(0, Math::max);
    }
}
