package org.eyam.internal.fit.optimise;

import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.random.RandomStream;

/** Arithmetic on the plain arrays in which points, gradients and Hessians are kept. */
public final class Matrices {
    private Matrices() {}

    /** The point centre + scale a u. */
    public static double[] multiplyAdd(double[] centre, double scale, double[][] a, double[] u) {
        double[] z = centre.clone();
        for (int i = 0; i < z.length; i++) {
            z[i] += scale * dot(a[i], u);
        }
        return z;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        for (int i = 0; i < a.length; i++) {
            difference[i] -= b[i];
        }
        return difference;
    }

    /** The largest size of an element. */
    public static double maxNorm(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** A vector of independent standard normal numbers. */
    public static double[] standardNormal(int size, RandomStream random) {
        double[] u = new double[size];
        for (int i = 0; i < size; i++) {
            u[i] = random.normal();
        }
        return u;
    }

    /** The point a + scale b. */
    public static double[] plus(double[] a, double scale, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + scale * b[i];
        }
        return sum;
    }

    /** Adds weight u u' to a matrix. It skips the zeros of u, of which derivatives have many. */
    public static void addOuter(double[][] matrix, double weight, double[] u) {
        for (int i = 0; i < u.length; i++) {
            double factor = weight * u[i];
            double[] row = matrix[i];
            for (int j = 0; j < u.length && factor != 0; j++) {
                row[j] += factor * u[j];
            }
        }
    }

    public static double[][] identity(int size) {
        return CommonOps_DDRM.identity(size).get2DData();
    }
}
