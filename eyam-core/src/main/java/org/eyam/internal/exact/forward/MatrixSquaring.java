package org.eyam.internal.exact.forward;

import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.exact.markov.DenseRows;
import org.eyam.internal.exact.markov.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * The matrix exponential by scaling and squaring (or a matrix power, in discrete time), for small chains that are stiff or run
 * for very long. Rows are renormalised after each product, which keeps rounding errors from doubling with the span.
 */
final class MatrixSquaring {
    private static final int MOST_STATES = 2500;
    /** Products of dense matrices run this much faster than sweeps, for each multiplication. */
    private static final double DENSE_GAIN = 8;

    private final TransitionCache cache;
    private final WorkLimit workLimit;
    private final ActiveStates active;
    /** By state: its row of the matrix, after those of the sinks. */
    private final Map<Integer, Integer> rowOf = new HashMap<>();

    private double[][] matrix = new double[0][];
    private double matrixSpan;
    private int version = -1;
    private double swept;
    /** No matrix with fewer states than this has lost little enough. */
    private int needed;

    MatrixSquaring(TransitionCache cache, WorkLimit workLimit) {
        this.cache = cache;
        this.workLimit = workLimit;
        active = new ActiveStates(cache, 1);
    }

    /** Records work of uniformisation that a matrix could have saved. */
    void credit(double work) {
        swept += work;
    }

    boolean isInReach(ProbabilityVector distribution) {
        return !distribution.tracksIdle() && Math.max(needed, distribution.size()) <= MOST_STATES;
    }

    /**
     * The distribution after a span, or null if uniformisation is cheaper for now.
     *
     * @param span a time, or a number of steps
     * @param sweeping what the rest of the job would cost by sweeps
     */
    @Nullable
    ProbabilityVector propagate(
            ProbabilityVector distribution, double span, boolean discrete, double sweeping, double errorBudget) {
        if (version != cache.version) {
            version = cache.version;
            rowOf.clear();
            swept = 0;
            needed = 0;
        }
        if (!isInReach(distribution)) {
            return null;
        }
        ProbabilityVector known = Math.abs(span - matrixSpan) <= 1e-12 * span ? apply(distribution, errorBudget) : null;
        double size = Math.max(needed, distribution.size());
        double cost = size * size * (size * Math.log(2 + sweeping) / DENSE_GAIN + 200) + 1e5;
        // The chain may soon come to rest, so some sweeping is tried first.
        if (known != null || cost > sweeping / 2 || cost > 10 * swept) {
            return known;
        }
        swept = 0;
        active.reset(distribution);
        boolean open = true;
        while (open && active.rows < Math.min(MOST_STATES, size + size / 8 + 4)) {
            open = active.widen();
        }
        build(span, discrete);
        ProbabilityVector found = apply(distribution, errorBudget);
        needed = found == null ? active.rows + active.rows / 2 : 0;
        return found;
    }

    private @Nullable ProbabilityVector apply(ProbabilityVector distribution, double errorBudget) {
        double[] before = new double[matrix.length];
        for (int i = 0; i < distribution.size(); i++) {
            Integer row = rowOf.get(distribution.states()[i]);
            if (row == null) {
                return null;
            }
            before[row] = distribution.mass()[i];
        }
        double[] after = DenseRows.times(before, matrix);
        workLimit.add((double) matrix.length * matrix.length / DENSE_GAIN);
        if (after[0] > errorBudget) {
            return null;
        }
        ProbabilityAccumulator accumulator = new ProbabilityAccumulator();
        for (int row = 0; row < active.rows; row++) {
            accumulator.add(active.state(row), after[ActiveStates.SINKS + row]);
        }
        return accumulator.take(false, distribution.error() + after[0], 0);
    }

    private void build(double span, boolean discrete) {
        rowOf.clear();
        for (int row = 0; row < active.rows; row++) {
            rowOf.put(active.state(row), ActiveStates.SINKS + row);
        }
        matrixSpan = span;
        double rate = discrete ? 1 : 1.001 * active.fastest;
        int halvings = Math.max(0, Math.getExponent(span) + (discrete ? 0 : Math.getExponent(rate) + 3));
        double[][] unit = discrete
                ? series(PoissonWeights.exactly(1), 1, 0)
                : series(PoissonWeights.poisson(rate * Math.scalb(span, -halvings), 1e-80), 1 / rate, 1);
        matrix = unit;
        for (int bit = halvings - 1; bit >= 0; bit--) {
            matrix = product(matrix, matrix);
            if (discrete && Math.floor(Math.scalb(span, -bit)) % 2 == 1) {
                matrix = product(unit, matrix);
            }
        }
    }

    /** The matrix of a number of steps that has a given distribution. What reaches the frontier is lost. */
    private double[][] series(PoissonWeights weights, double scale, double stay) {
        int size = ActiveStates.SINKS + active.rows;
        int[] column = new int[active.size()];
        column[1] = 1;
        for (int row = 0; row < active.rows; row++) {
            column[active.places[row]] = ActiveStates.SINKS + row;
        }
        double[][] result = new double[size][size];
        result[0][0] = 1;
        result[1][1] = 1;
        for (int row = 0; row < active.rows; row++) {
            double[] x = new double[column.length];
            x[active.places[row]] = 1;
            for (int k = 0; k <= weights.last(); k++) {
                for (int place = 0; place < x.length; place++) {
                    boolean sunk = column[place] < ActiveStates.SINKS;
                    result[ActiveStates.SINKS + row][column[place]] +=
                            (sunk ? weights.tail() : weights.mass())[k] * x[place];
                }
                double[] y = new double[x.length];
                active.step(x, y, scale, stay);
                x = y;
            }
            workLimit.add((weights.last() + 1.0) * (x.length + active.moveCount()));
        }
        return result;
    }

    private double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        for (int i = 0; i < left.length; i++) {
            Interruption.check();
            product[i] = DenseRows.times(left[i], right);
            double total = DenseRows.sum(product[i]);
            for (int j = 0; j < left.length; j++) {
                product[i][j] /= total;
            }
        }
        workLimit.add(Math.pow(left.length, 3) / DENSE_GAIN);
        return product;
    }
}
