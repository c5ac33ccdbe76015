package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.error.ComputationException;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.analyze.field.Eigenvalues;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;

/**
 * The derivative of the slots after one period by those before it, as a product over the segments of an orbit.
 *
 * @param factors by segment, the derivative of its end by its start
 * @param velocities by node, as the orbit arrives there, since a stiff orbit's velocity is spoilt by the least error in a node
 */
record Monodromy(List<double[][]> factors, double[][] velocities) {
    /**
     * Floquet multipliers.
     *
     * @param values by falling modulus
     * @param error a rough bound on the errors of their moduli
     */
    record Multipliers(List<Eigenvalue> values, double error) {
        double largest() {
            return values.isEmpty() ? 0 : values.get(0).modulus();
        }
    }

    /** Of a factor's entries, relative to the largest. */
    private static final double ERROR = 1e-9;

    double[][] product() {
        return factors.stream()
                .reduce((earlier, later) -> times(later, earlier))
                .orElseThrow();
    }

    /** Those of a forced orbit, among some free slots. */
    Multipliers forced(DependentStates dependent, int[] free) {
        return new Multipliers(byModulus(Eigenvalues.of(dependent.reduce(product(), free))), 0);
    }

    /**
     * Those of an autonomous orbit, without the 1 of a shift along it. Shifts are taken out of each factor, since they can grow
     * to swamp the rest, and a second multiplier of 1 would lose half its digits.
     *
     * @param sizes by node, the scale of each slot
     */
    Multipliers autonomous(DependentStates dependent, int[] free, double[][] sizes) {
        int count = factors.size();
        if (free.length < 2) {
            return new Multipliers(List.of(), 0);
        }
        List<double[][]> quotients = new ArrayList<>();
        double[] errors = new double[count];
        for (int k = 0; k < count; k++) {
            int next = (k + 1) % count;
            double[][] factor = dependent.reduce(factors.get(k), free);
            for (int i = 0; i < free.length; i++) {
                for (int j = 0; j < free.length; j++) {
                    factor[i][j] *= sizes[k][free[j]] / sizes[next][free[i]];
                }
            }
            errors[k] = ERROR * norm(factor);
            quotients.add(quotient(factor, heading(k, free, sizes), heading(next, free, sizes)));
        }
        double[][] earlier = CommonOps_DDRM.identity(free.length - 1).get2DData();
        double[][] later = earlier;
        for (int k = 0; k < count; k++) {
            errors[k] *= norm(earlier);
            errors[count - 1 - k] *= norm(later);
            earlier = times(quotients.get(k), earlier);
            later = times(later, quotients.get(count - 1 - k));
        }
        if (!Double.isFinite(norm(earlier))) {
            throw new ComputationException("a multiplier is too large to hold");
        }
        return new Multipliers(
                byModulus(Eigenvalues.of(earlier)), Arrays.stream(errors).sum());
    }

    private double[] heading(int node, int[] free, double[][] sizes) {
        return Arrays.stream(free)
                .mapToDouble(i -> velocities[node][i] / sizes[node][i])
                .toArray();
    }

    /** A map of perturbations modulo the velocities, each shifted along the orbit until its fastest member is zero. */
    private static double[][] quotient(double[][] factor, double[] leaving, double[] arriving) {
        int column = fastest(leaving);
        int row = fastest(arriving);
        return IntStream.range(0, factor.length)
                .filter(i -> i != row)
                .mapToObj(i -> IntStream.range(0, factor.length)
                        .filter(j -> j != column)
                        .mapToDouble(j -> factor[i][j] - arriving[i] / arriving[row] * factor[row][j])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static int fastest(double[] velocity) {
        return IntStream.range(0, velocity.length)
                .reduce(0, (best, i) -> Math.abs(velocity[i]) > Math.abs(velocity[best]) ? i : best);
    }

    private static double[][] times(double[][] a, double[][] b) {
        return CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData();
    }

    private static double norm(double[][] matrix) {
        return Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .reduce(0, Math::max);
    }

    static List<Eigenvalue> byModulus(List<Eigenvalue> values) {
        return values.stream()
                .sorted(Comparator.comparingDouble(Eigenvalue::modulus).reversed())
                .toList();
    }
}
