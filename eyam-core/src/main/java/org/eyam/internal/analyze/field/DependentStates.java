package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * States that follow from the others by conservation.
 *
 * @param rows for each such state the weights of a law in which it has weight 1, and the others of them none
 */
public record DependentStates(Map<Integer, double[]> rows) {
    /**
     * Solves some laws for some of the states by Gauss–Jordan elimination. EJML's would not let the caller choose the pivots.
     *
     * @param preference the larger, the sooner a state is solved for; never if it is zero
     */
    public static DependentStates of(List<double[]> laws, double[] preference) {
        List<double[]> rows = laws.stream().map(double[]::clone).toList();
        Map<Integer, double[]> solved = new TreeMap<>();
        for (int k = 0; k < rows.size(); k++) {
            double[] row = rows.get(k);
            int pivot = IntStream.range(0, row.length)
                    .filter(i -> row[i] != 0 && preference[i] > 0)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> preference[i]))
                    .orElse(-1);
            if (pivot >= 0) {
                double weight = row[pivot];
                Arrays.setAll(row, i -> row[i] / weight);
                for (int j = 0; j < rows.size(); j++) {
                    double[] other = rows.get(j);
                    double factor = j == k ? 0 : other[pivot];
                    for (int i = 0; i < row.length && factor != 0; i++) {
                        other[i] = ConservedTotals.difference(other[i], factor * row[i]);
                    }
                }
                solved.put(pivot, row);
            }
        }
        return new DependentStates(solved);
    }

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
