package org.eyam.internal.exact.markov;

import java.util.Arrays;

/**
 * A vector whose entries each have an exponent of their own. The times spent in the states of one chain can differ by
 * far more than the range of a double, even where every number that is reported fits in one.
 */
final class ExtendedRangeVector {
    private static final int GRAIN = 512;
    private static final double TINY = 0x1p-400;
    private static final double HUGE = 0x1p400;

    private final double[] mantissas;
    /** Multiples of {@link #GRAIN}, so that most sums need no scaling. */
    private final int[] exponents;

    ExtendedRangeVector(int size) {
        mantissas = new double[size];
        exponents = new int[size];
    }

    static ExtendedRangeVector ones(int size) {
        ExtendedRangeVector ones = new ExtendedRangeVector(size);
        Arrays.fill(ones.mantissas, 1);
        return ones;
    }

    ExtendedRangeVector copy() {
        ExtendedRangeVector copy = new ExtendedRangeVector(size());
        System.arraycopy(mantissas, 0, copy.mantissas, 0, size());
        System.arraycopy(exponents, 0, copy.exponents, 0, size());
        return copy;
    }

    int size() {
        return mantissas.length;
    }

    boolean isPositive(int i) {
        return mantissas[i] > 0;
    }

    /** The nearest double. */
    double get(int i) {
        return Math.scalb(mantissas[i], exponents[i]);
    }

    /** Some entries as doubles that share the exponent of the first. */
    double[] gather(int[] indices) {
        double[] values = new double[indices.length];
        for (int k = 0; k < values.length; k++) {
            int gap = exponents[indices[k]] - exponents[indices[0]];
            values[k] = gap == 0 ? mantissas[indices[k]] : Math.scalb(mantissas[indices[k]], gap);
        }
        return values;
    }

    /** Puts back what was gathered and changed, unless an entry is so far out of range that it may have lost digits. */
    boolean scatter(int[] indices, double[] values) {
        for (double value : values) {
            if (!isSafe(value)) {
                return false;
            }
        }
        int exponent = exponents[indices[0]];
        for (int k = 0; k < values.length; k++) {
            replace(indices[k], values[k], exponent);
        }
        return true;
    }

    /** Whether a sum of doubles is so far inside their range that no term of it can have been lost. */
    static boolean isSafe(double value) {
        return value > 0x1p-900 && value < 0x1p900;
    }

    double log(int i) {
        return StrictMath.log(mantissas[i]) + exponents[i] * StrictMath.log(2);
    }

    void clear(int i) {
        mantissas[i] = 0;
    }

    void add(int i, double value) {
        if (value != 0) {
            int exponent = Math.getExponent(value);
            addScaled(i, Math.scalb(value, -exponent), exponent);
        }
    }

    /** Adds {@code factor * other[k]}. */
    void add(int i, double factor, ExtendedRangeVector other, int k) {
        double term = factor * other.mantissas[k];
        double size = Math.abs(term);
        if (other.exponents[k] == exponents[i] && size > TINY && size < HUGE) {
            mantissas[i] += term;
        } else if (factor != 0 && other.mantissas[k] != 0) {
            int a = Math.getExponent(factor);
            int b = Math.getExponent(other.mantissas[k]);
            addScaled(i, Math.scalb(factor, -a) * Math.scalb(other.mantissas[k], -b), a + b + other.exponents[k]);
        }
    }

    void multiply(int i, ExtendedRangeVector other, int k) {
        replace(i, mantissas[i] * other.mantissas[k], exponents[i] + other.exponents[k]);
    }

    void divide(int i, ExtendedRangeVector other, int k) {
        replace(i, mantissas[i] / other.mantissas[k], exponents[i] - other.exponents[k]);
    }

    /** Scales the entries to add up to 1, and returns their former sum as a vector of one entry. */
    ExtendedRangeVector normalise() {
        ExtendedRangeVector total = total();
        for (int i = 0; i < size(); i++) {
            divide(i, total, 0);
        }
        return total;
    }

    ExtendedRangeVector total() {
        ExtendedRangeVector total = new ExtendedRangeVector(1);
        for (int i = 0; i < size(); i++) {
            total.add(0, 1, this, i);
        }
        return total;
    }

    double[] toArray() {
        double[] values = new double[size()];
        Arrays.setAll(values, this::get);
        return values;
    }

    private void replace(int i, double mantissa, int exponent) {
        double size = Math.abs(mantissa);
        if (size > TINY && size < HUGE) {
            mantissas[i] = mantissa;
            exponents[i] = exponent;
        } else {
            mantissas[i] = 0;
            int own = Math.getExponent(mantissa);
            addScaled(i, Math.scalb(mantissa, -own), exponent + own);
        }
    }

    /** Adds a mantissa near 1 times a power of two. */
    private void addScaled(int i, double mantissa, int exponent) {
        int top = mantissas[i] == 0 ? exponent : Math.max(exponent, exponents[i] + Math.getExponent(mantissas[i]));
        int grain = Math.floorDiv(top + GRAIN / 2, GRAIN) * GRAIN;
        mantissas[i] = Math.scalb(mantissas[i], exponents[i] - grain) + Math.scalb(mantissa, exponent - grain);
        exponents[i] = grain;
    }
}
