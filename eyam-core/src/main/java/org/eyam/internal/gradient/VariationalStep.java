package org.eyam.internal.gradient;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.eyam.error.ComputationException;
import org.eyam.internal.ode.RungeKuttaScheme;
import org.eyam.internal.simulate.step.Segment;

/**
 * Solves the variational equations along one step of a trajectory. They have their own error control, since a trajectory that
 * hardly moves allows longer steps than its perturbations do. Where they are stiff the method is Radau IIA of order 5 (Hairer and
 * Wanner, Solving ODEs II, section IV.5). For one thread.
 */
final class VariationalStep {
    private static final double TOLERANCE = 1e-8;

    /** A step times a rate of decay, past which one implicit step costs less than the many explicit ones. */
    private static final double STIFF = 20;

    /** An implicit step has no estimate of its error, so it is kept to this share of the whole trajectory. */
    private static final double LONGEST_IMPLICIT = 1.0 / 400;

    private static final int MOST_ATTEMPTS = 100_000;
    private static final double[] ERROR = RungeKuttaScheme.dormandPrinceError();
    private static final double ROOT = Math.sqrt(6);
    private static final double[] RADAU_NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};
    private static final double[][] RADAU = {
        {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
        {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
        {(16 - ROOT) / 36, (16 + ROOT) / 36, 1.0 / 9}
    };

    private final SensitivityEquations equations;
    private final Partials.Values drift;
    private final ForwardMode sweep;
    private final double[] floors;
    private final double[] units;
    private final double span;
    private final int size;
    private double proposed = Double.POSITIVE_INFINITY;
    private double latest;

    /**
     * @param floors by slot, what is added to its size to give the scale of its errors
     * @param units the scale of each start that is differentiated by; the parameter comes after them
     * @param span the length of the whole trajectory
     */
    VariationalStep(
            SensitivityEquations equations,
            Partials.Values drift,
            ForwardMode sweep,
            double[] floors,
            double[] units,
            double span) {
        this.equations = equations;
        this.drift = drift;
        this.sweep = sweep;
        this.floors = floors;
        this.units = units;
        this.span = span;
        size = floors.length;
    }

    void take(double from, double to, Segment solution) {
        latest = Math.max(from, Math.nextDown(to));
        linearise(from, solution);
        if ((to - from) * drift.largestDiagonal() > STIFF) {
            int parts = (int) Math.ceil((to - from) / (LONGEST_IMPLICIT * span));
            for (int k = 0; k < parts; k++) {
                implicit(from + (to - from) * k / parts, (to - from) / parts, solution);
            }
            return;
        }
        drift.chain(sweep, equations.slopes, equations.state);
        double time = from;
        for (int attempts = 0; time < to; attempts++) {
            boolean last = time + proposed >= to;
            double length = last ? to - time : Math.min(proposed, (to - time) / 2);
            double error = explicit(time, length, solution) / TOLERANCE;
            if (!Double.isFinite(error) || attempts > MOST_ATTEMPTS) {
                throw new ComputationException("the orbit has no finite derivative by its start");
            }
            double next = length * Math.max(0.2, Math.min(5, 0.9 / Math.sqrt(Math.sqrt(error))));
            boolean accepted = error <= 1 || length < 1e-12 * span;
            proposed = accepted && last ? Math.max(next, proposed) : next;
            if (accepted) {
                sweep.copy(equations.state, equations.stage, size);
                sweep.copy(equations.slopes, equations.slopes + (ERROR.length - 1) * size, size);
                time = last ? to : time + length;
            }
        }
    }

    private double[] linearise(double time, Segment solution) {
        double within = Math.min(time, latest);
        double[] slots = solution.at(within);
        drift.evaluate(within, slots);
        return slots;
    }

    /** A Dormand–Prince step from the first slope, which leaves its end in the stage's registers. Returns its relative error. */
    private double explicit(double time, double length, Segment solution) {
        RungeKuttaScheme scheme = equations.scheme;
        double[] slots = floors;
        for (int s = 1; s < ERROR.length; s++) {
            sweep.copy(equations.stage, equations.state, size);
            for (int j = 0; j < s; j++) {
                sweep.add(equations.stage, length * scheme.a()[s][j], equations.slopes + j * size, size);
            }
            if (scheme.nodes()[s] != scheme.nodes()[s - 1]) {
                slots = linearise(time + scheme.nodes()[s] * length, solution);
            }
            drift.chain(sweep, equations.slopes + s * size, equations.stage);
        }
        sweep.clear(equations.outputs, size);
        for (int s = 0; s < ERROR.length; s++) {
            sweep.add(equations.outputs, length * ERROR[s], equations.slopes + s * size, size);
        }
        double error = 0;
        double largest = TOLERANCE;
        for (int i = 0; i < size; i++) {
            double weight = 1 / (Math.abs(slots[i]) + floors[i]);
            for (int k = 0; k < units.length; k++) {
                error = Math.max(error, Math.abs(sweep.derivative(equations.outputs + i, k)) * units[k] * weight);
                largest = Math.max(largest, Math.abs(sweep.derivative(equations.stage + i, k)) * units[k] * weight);
            }
        }
        return error / largest;
    }

    /** The equations are linear, so the slopes at the three stages solve one linear system, here in relative terms. */
    private void implicit(double time, double length, Segment solution) {
        int columns = units.length + 1;
        double[] slots = solution.at(time);
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> Math.abs(slots[i]) + floors[i]);
        DMatrixRMaj matrix = CommonOps_DDRM.identity(RADAU.length * size);
        DMatrixRMaj slopes = new DMatrixRMaj(RADAU.length * size, columns);
        for (int s = 0; s < RADAU.length; s++) {
            int stage = s;
            linearise(time + RADAU_NODES[s] * length, solution);
            drift.forEachSlope((i, j, slope) -> {
                for (int r = 0; r < RADAU.length; r++) {
                    matrix.add(
                            stage * size + i, r * size + j, -length * RADAU[stage][r] * slope * scales[j] / scales[i]);
                }
            });
            drift.chain(sweep, equations.slopes, equations.state);
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < columns; k++) {
                    slopes.set(s * size + i, k, sweep.derivative(equations.slopes + i, k) / scales[i]);
                }
            }
        }
        DMatrixRMaj solved = slopes.createLike();
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(matrix.numRows);
        solver.setA(matrix);
        solver.solve(slopes, solved);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < columns; k++) {
                double value = sweep.derivative(equations.state + i, k);
                for (int s = 0; s < RADAU.length; s++) {
                    value += length * RADAU[RADAU.length - 1][s] * solved.get(s * size + i, k) * scales[i];
                }
                sweep.set(equations.state + i, k, value);
            }
        }
    }
}
