package org.eyam.internal.simulate.delay;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.dynamics.DelaySlots;
import org.jspecify.annotations.Nullable;

/**
 * Some lagged values over a span of time, each as a polynomial in x, which goes from -1 to 1 across it. Its times are those
 * at which it is read, a delay after it happened. Immutable, so that copies of a run share it.
 *
 * @param terms how many coefficients each value has
 * @param coefficients in rising powers, value after value
 * @param error how far joining pieces has taken it from what was recorded, as a share of the values' sizes
 */
record HistoryPiece(double start, double end, int terms, double[] coefficients, double error) {
    static final int POINTS = DelaySlots.DEGREE + 1;

    /** The Chebyshev–Lobatto points, through which a polynomial is nearly the best there is. */
    static final double[] NODES = IntStream.range(0, POINTS)
            .mapToDouble(k -> StrictMath.sin(Math.PI * (k - DelaySlots.DEGREE / 2.0) / DelaySlots.DEGREE))
            .toArray();

    /** Row by row, the inverse of the Vandermonde matrix of the nodes. */
    private static final double[] FIT = inverseVandermonde();

    private static final double[] CHECKED = {-1, -0.6, 0, 0.6, 1};

    private static double[] inverseVandermonde() {
        DMatrixRMaj matrix = new DMatrixRMaj(POINTS, POINTS);
        for (int cell = 0; cell < POINTS * POINTS; cell++) {
            matrix.data[cell] = StrictMath.pow(NODES[cell / POINTS], cell % POINTS);
        }
        CommonOps_DDRM.invert(matrix);
        return matrix.data;
    }

    static HistoryPiece constant(double start, double end, double[] values) {
        return new HistoryPiece(start, end, 1, values.clone(), 0);
    }

    /** @param samples by node, the values there */
    static HistoryPiece through(double start, double end, double[][] samples) {
        double[] coefficients = new double[POINTS * samples[0].length];
        for (int value = 0; value < samples[0].length; value++) {
            // Differences from the middle make a constant come out exactly.
            double middle = samples[POINTS / 2][value];
            coefficients[POINTS * value] = middle;
            for (int power = 1; power < POINTS; power++) {
                for (int node = 0; node < POINTS; node++) {
                    double sample = samples[node][value];
                    coefficients[POINTS * value + power] +=
                            sample == middle ? 0 : FIT[POINTS * power + node] * (sample - middle);
                }
            }
        }
        return new HistoryPiece(start, end, POINTS, coefficients, 0);
    }

    int values() {
        return coefficients.length / terms;
    }

    double at(int value, double time) {
        double x = terms == 1 ? 0 : (2 * time - start - end) / (end - start);
        double sum = coefficients[terms * value + terms - 1];
        for (int power = terms - 2; power >= 0; power--) {
            sum = coefficients[terms * value + power] + x * sum;
        }
        return sum;
    }

    /** The time at a value of x. */
    double time(double x) {
        return start + (x + 1) / 2 * (end - start);
    }

    /** How large a value gets, roughly, but at most its cap. */
    private double size(int value, double[] caps) {
        double size = 0;
        for (int power = 0; power < terms; power++) {
            size += Math.abs(coefficients[terms * value + power]);
        }
        return Math.min(size, caps[value]) + Double.MIN_NORMAL;
    }

    /** Whether the last terms of its Chebyshev series are too large for it to be trusted between its nodes. */
    boolean isCoarse(double tolerance, double[] caps) {
        for (int value = 0; value < values(); value++) {
            int last = terms * value + terms - 1;
            if (Math.abs(coefficients[last]) / 32 + Math.abs(coefficients[last - 1]) / 256
                    > tolerance * size(value, caps)) {
                return true;
            }
        }
        return false;
    }

    /**
     * One piece in place of this and the next, or null if none is within a tolerance of both. Each end of a piece becomes a
     * break, so without this the steps of a run could only get shorter; and a jump or a kink is kept, since it joins nothing.
     *
     * @param samples room for the values at each node
     */
    @Nullable
    HistoryPiece joinedTo(HistoryPiece next, double tolerance, double[] caps, double[][] samples) {
        if (terms == 1 && next.terms == 1) {
            return Arrays.equals(coefficients, next.coefficients)
                    ? new HistoryPiece(start, next.end, 1, coefficients, 0)
                    : null;
        }
        for (int node = 0; node < POINTS; node++) {
            double time = start + (NODES[node] + 1) / 2 * (next.end - start);
            for (int value = 0; value < values(); value++) {
                samples[node][value] = (time < end ? this : next).at(value, time);
            }
        }
        HistoryPiece both = through(start, next.end, samples);
        double worst = Math.max(error + both.distance(this, caps), both.distance(next, caps));
        return worst <= tolerance ? new HistoryPiece(start, next.end, POINTS, both.coefficients, worst) : null;
    }

    private double distance(HistoryPiece part, double[] caps) {
        double worst = 0;
        for (int value = 0; value < values(); value++) {
            double size = part.size(value, caps);
            for (double x : CHECKED) {
                worst = Math.max(worst, Math.abs(at(value, part.time(x)) - part.at(value, part.time(x))) / size);
            }
        }
        return worst;
    }

    /** With one value multiplied by a factor. */
    HistoryPiece scaled(int value, double factor) {
        double[] changed = coefficients.clone();
        for (int power = 0; power < terms; power++) {
            changed[terms * value + power] *= factor;
        }
        return new HistoryPiece(start, end, terms, changed, error);
    }
}
