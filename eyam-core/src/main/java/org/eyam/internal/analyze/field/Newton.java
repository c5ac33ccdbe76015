package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.eyam.internal.analyze.algebra.ConservationLaw;
import org.eyam.internal.exact.markov.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for an equilibrium with the start's totals, among the states that are positive in a guess. Steps and
 * errors are relative, so sizes do not matter. A slight damping picks the nearest point where there is a continuum.
 */
public final class Newton {
    private static final int MOST_STEPS = 80;
    private static final double BALANCED = 1e-11;
    private static final double DAMPING = 1e-9;
    private static final double LONGEST_STEP = 10;

    private final VectorField field;
    private final int[] live;
    private final List<double[]> weights = new ArrayList<>();
    private final double[] totals;

    public Newton(VectorField field) {
        this.field = field;
        live = field.totals().live().stream().toArray();
        List<ConservationLaw> laws = field.totals().laws();
        laws.forEach(law -> weights.add(
                IntStream.range(0, field.size()).mapToDouble(law::weight).toArray()));
        totals = laws.stream()
                .mapToDouble(law -> law.total(field.scenario().starts()))
                .toArray();
    }

    /** Whether a state is an equilibrium with the start's totals, to within rounding. */
    public boolean isEquilibrium(double[] state) {
        return linearise(state, positive(state), false, null, null) <= BALANCED;
    }

    private int[] positive(double[] state) {
        return Arrays.stream(live).filter(i -> state[i] > 0).toArray();
    }

    /**
     * @param perCapita whether to solve for growth per capita, which keeps away from the equilibria where a state is zero
     * @return null if it finds none
     */
    public double @Nullable [] solve(double[] guess, boolean perCapita) {
        double[] state = guess.clone();
        int[] unknown = positive(guess);
        int rows = live.length + totals.length + unknown.length;
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.qr(rows, unknown.length);
        DMatrixRMaj step = new DMatrixRMaj(unknown.length, 1);
        double stepSize = unknown.length == 0 ? 0 : 1;
        for (int k = 0; k < MOST_STEPS && stepSize > 1e-13; k++) {
            Interruption.check();
            DMatrixRMaj matrix = new DMatrixRMaj(rows, unknown.length);
            DMatrixRMaj errors = new DMatrixRMaj(rows, 1);
            double error = linearise(state, unknown, perCapita, matrix, errors);
            if (error < 1e-14 && stepSize < 1e-6) {
                break;
            }
            if (!Double.isFinite(error) || !solver.setA(matrix)) {
                return null;
            }
            solver.solve(errors, step);
            stepSize = 0;
            for (int j = 0; j < unknown.length; j++) {
                stepSize = Math.max(stepSize, Math.abs(step.get(j)));
                state[unknown[j]] *= Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, 1 - step.get(j)));
            }
        }
        // Steps that stay large are heading for zero or infinity, where everything balances in the limit.
        return stepSize < 0.6 && isEquilibrium(state) ? state : null;
    }

    /** Fills in the scaled equations, if wanted, and returns the largest relative error. */
    private double linearise(
            double[] state,
            int[] unknown,
            boolean perCapita,
            @Nullable DMatrixRMaj matrix,
            @Nullable DMatrixRMaj errors) {
        double[] drift = field.at(state);
        double[] turnover = field.turnover(state);
        double[][] jacobian = field.jacobian().at(state, 0);
        double worst = 0;
        for (int row = 0; row < live.length + totals.length; row++) {
            int own = row < live.length ? live[row] : -1;
            double[] gradient = own >= 0 ? jacobian[own] : weights.get(row - live.length);
            double error = own >= 0 ? drift[own] : -totals[row - live.length];
            double size = own >= 0 ? turnover[own] : Math.abs(error);
            for (int i : unknown) {
                size += Math.abs(gradient[i]) * state[i];
                error += own >= 0 ? 0 : gradient[i] * state[i];
            }
            size = size == 0 ? 1 : size;
            worst = Math.max(worst, Double.isFinite(size) ? Math.abs(error) / size : error == 0 ? 0 : Double.NaN);
            if (matrix != null && errors != null) {
                errors.set(row, error / size);
                for (int j = 0; j < unknown.length; j++) {
                    int i = unknown[j];
                    matrix.set(row, j, (gradient[i] * state[i] - (perCapita && i == own ? error : 0)) / size);
                }
            }
        }
        for (int j = 0; j < unknown.length && matrix != null; j++) {
            matrix.set(live.length + totals.length + j, j, DAMPING);
        }
        return worst;
    }
}
