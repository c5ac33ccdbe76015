package org.eyam.internal.compile;

/** Arithmetic on the first {@code count} elements of arrays, in loops simple enough for the JIT to vectorise. */
public final class Columns {
    private Columns() {}

    public static void affine(double[] a, double scale, double shift, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * scale + shift;
        }
    }

    public static void addScaled(double[] a, double scale, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + scale * b[i];
        }
    }

    public static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    public static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / b[i];
        }
    }
}
