package org.eyam.internal.fit.search;

import org.eyam.error.ComputationException;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** Small symmetric matrices. A library's would cost a quick fit more to load than the fit takes. */
public final class Matrices {
    private Matrices() {}

    /** The lower triangle L with L L' = a + ridge I, or null unless that is positive definite. */
    public static double @Nullable [][] cholesky(double[][] a, double ridge) {
        double[][] root = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = a[i][j] + (i == j ? ridge : 0);
                for (int k = 0; k < j; k++) {
                    rest -= root[i][k] * root[j][k];
                }
                if (i == j && !(rest > 0 && Double.isFinite(rest))) {
                    return null;
                }
                root[i][j] = i == j ? Math.sqrt(rest) : rest / root[j][j];
            }
        }
        return root;
    }

    /** The same with the least ridge that serves, going up by tens from a positive one. The matrix must be finite. */
    public static double[][] ridged(double[][] a, double least) {
        for (double ridge = least; Double.isFinite(ridge); ridge *= 10) {
            double[][] root = cholesky(a, ridge);
            if (root != null) {
                return root;
            }
        }
        throw new ComputationException("the fit met numbers too large to work with; give the parameters ranges");
    }

    /** The u with L u = b. */
    public static double[] forward(double[][] root, double[] b) {
        double[] u = b.clone();
        for (int i = 0; i < u.length; i++) {
            for (int k = 0; k < i; k++) {
                u[i] -= root[i][k] * u[k];
            }
            u[i] /= root[i][i];
        }
        return u;
    }

    /** The x with L L' x = b. */
    public static double[] solve(double[][] root, double[] b) {
        double[] x = forward(root, b);
        for (int i = x.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < x.length; k++) {
                x[i] -= root[k][i] * x[k];
            }
            x[i] /= root[i][i];
        }
        return x;
    }

    /** The inverse of L L'. */
    public static double[][] inverse(double[][] root) {
        double[][] inverse = new double[root.length][];
        for (int i = 0; i < root.length; i++) {
            double[] unit = new double[root.length];
            unit[i] = 1;
            inverse[i] = solve(root, unit);
        }
        return inverse;
    }

    /** The point centre + scale a u. */
    public static double[] shifted(double[] centre, double scale, double[][] a, double[] u) {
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
    public static double largest(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** A vector of independent standard normal numbers. */
    public static double[] normal(int size, RandomStream random) {
        double[] u = new double[size];
        for (int i = 0; i < size; i++) {
            u[i] = random.normal();
        }
        return u;
    }
}
