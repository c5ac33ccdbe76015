package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;

/**
 * States that follow from the others by conservation.
 *
 * @param rows for each such state the weights of a law in which it has weight 1, and the others of them none
 */
public record DependentStates(Map<Integer, double[]> rows) {
    public BitSet states() {
        return StateSets.of(rows.keySet().stream().mapToInt(i -> i).toArray());
    }

    /** Sets the dependent states so that the totals are those of a start. */
    public void complete(double[] state, double[] start) {
        rows.forEach((dependent, weights) -> {
            double total = 0;
            double others = 0;
            for (int i = 0; i < weights.length; i++) {
                total += weights[i] * start[i];
                others += i == dependent ? 0 : weights[i] * state[i];
            }
            state[dependent] = ConservedTotals.difference(total, others);
        });
    }

    /** A Jacobian among the free states, with the dependent ones following them. */
    public double[][] reduce(double[][] jacobian, int[] free) {
        double[][] reduced = new double[free.length][free.length];
        for (int i = 0; i < free.length; i++) {
            double[] slopes = jacobian[free[i]];
            double[] row = reduced[i];
            Arrays.setAll(row, j -> slopes[free[j]]);
            rows.forEach((dependent, weights) -> {
                for (int j = 0; j < free.length && slopes[dependent] != 0; j++) {
                    row[j] = ConservedTotals.difference(row[j], slopes[dependent] * weights[free[j]]);
                }
            });
        }
        return reduced;
    }
}
