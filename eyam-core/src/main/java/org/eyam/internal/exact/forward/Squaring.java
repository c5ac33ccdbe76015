package org.eyam.internal.exact.forward;

import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.exact.markov.Dense;
import org.eyam.internal.exact.markov.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Crosses a long span in one leap, by squaring the dense matrix of a short one, for small chains that are stiff or run for
 * very long. Rows are scaled back to a sum of 1 after each product, which keeps rounding from doubling with the span.
 */
final class Squaring {
    private static final int MOST_STATES = 2500;
    /** Products of dense matrices run this much faster than sweeps, for each multiplication. */
    private static final double DENSE_GAIN = 8;

    private final Moves moves;
    private final Effort effort;
    private final Region region;
    /** By state: its row of the matrix, after those of the sinks. */
    private final Map<Integer, Integer> rowOf = new HashMap<>();

    private double[][] matrix = new double[0][];
    private double matrixSpan;
    private int version = -1;
    private double swept;
    /** No matrix with fewer states than this has lost little enough. */
    private int needed;

    Squaring(Moves moves, Effort effort) {
        this.moves = moves;
        this.effort = effort;
        region = new Region(moves, 1);
    }

    /** Notes work that a matrix could have saved. */
    void credit(double work) {
        swept += work;
    }

    boolean isInReach(Law law) {
        return !law.tracksIdle() && Math.max(needed, law.size()) <= MOST_STATES;
    }

    /**
     * The law after a span, or null if sweeping is the better way for now.
     *
     * @param span a time, or a number of steps
     * @param sweeping what the rest of the job would cost by sweeps
     */
    @Nullable
    Law leap(Law law, double span, boolean discrete, double sweeping, double allowance) {
        if (version != moves.version) {
            version = moves.version;
            rowOf.clear();
            swept = 0;
            needed = 0;
        }
        if (!isInReach(law)) {
            return null;
        }
        Law known = Math.abs(span - matrixSpan) <= 1e-12 * span ? apply(law, allowance) : null;
        double size = Math.max(needed, law.size());
        double cost = size * size * (size * Math.log(2 + sweeping) / DENSE_GAIN + 200) + 1e5;
        // The chain may soon come to rest, so some sweeping is tried first.
        if (known != null || cost > sweeping / 2 || cost > 10 * swept) {
            return known;
        }
        swept = 0;
        region.reset(law);
        boolean open = true;
        while (open && region.rows < Math.min(MOST_STATES, size + size / 8 + 4)) {
            open = region.widen();
        }
        build(span, discrete);
        Law found = apply(law, allowance);
        needed = found == null ? region.rows + region.rows / 2 : 0;
        return found;
    }

    private @Nullable Law apply(Law law, double allowance) {
        double[] before = new double[matrix.length];
        for (int i = 0; i < law.size(); i++) {
            Integer row = rowOf.get(law.states()[i]);
            if (row == null) {
                return null;
            }
            before[row] = law.mass()[i];
        }
        double[] after = Dense.times(before, matrix);
        effort.add((double) matrix.length * matrix.length / DENSE_GAIN);
        if (after[0] > allowance) {
            return null;
        }
        Gatherer gatherer = new Gatherer();
        for (int row = 0; row < region.rows; row++) {
            gatherer.add(region.state(row), after[Region.SINKS + row]);
        }
        return gatherer.take(false, law.error() + after[0], 0);
    }

    private void build(double span, boolean discrete) {
        rowOf.clear();
        for (int row = 0; row < region.rows; row++) {
            rowOf.put(region.state(row), Region.SINKS + row);
        }
        matrixSpan = span;
        double rate = discrete ? 1 : 1.001 * region.fastest;
        int halvings = Math.max(0, Math.getExponent(span) + (discrete ? 0 : Math.getExponent(rate) + 3));
        double[][] unit = discrete
                ? series(Weights.exactly(1), 1, 0)
                : series(Weights.poisson(rate * Math.scalb(span, -halvings), 1e-80), 1 / rate, 1);
        matrix = unit;
        for (int bit = halvings - 1; bit >= 0; bit--) {
            matrix = product(matrix, matrix);
            if (discrete && Math.floor(Math.scalb(span, -bit)) % 2 == 1) {
                matrix = product(unit, matrix);
            }
        }
    }

    /** The matrix of a number of steps that has a given law. What reaches the frontier is lost. */
    private double[][] series(Weights weights, double scale, double stay) {
        int size = Region.SINKS + region.rows;
        int[] column = new int[region.size()];
        column[1] = 1;
        for (int row = 0; row < region.rows; row++) {
            column[region.places[row]] = Region.SINKS + row;
        }
        double[][] result = new double[size][size];
        result[0][0] = 1;
        result[1][1] = 1;
        for (int row = 0; row < region.rows; row++) {
            double[] x = new double[column.length];
            x[region.places[row]] = 1;
            for (int k = 0; k <= weights.last(); k++) {
                for (int place = 0; place < x.length; place++) {
                    boolean sunk = column[place] < Region.SINKS;
                    result[Region.SINKS + row][column[place]] += (sunk ? weights.tail() : weights.mass())[k] * x[place];
                }
                double[] y = new double[x.length];
                region.step(x, y, scale, stay);
                x = y;
            }
            effort.add((weights.last() + 1.0) * (x.length + region.moveCount()));
        }
        return result;
    }

    private double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        for (int i = 0; i < left.length; i++) {
            Interruption.check();
            product[i] = Dense.times(left[i], right);
            double total = Dense.sum(product[i]);
            for (int j = 0; j < left.length; j++) {
                product[i][j] /= total;
            }
        }
        effort.add(Math.pow(left.length, 3) / DENSE_GAIN);
        return product;
    }
}
