package org.eyam.internal.ode;

import java.util.Arrays;
import org.eyam.internal.compile.Columns;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.expression.Derivatives;

/** The L-stable Rosenbrock method RODAS, of order 4 (Hairer and Wanner, Solving ODEs II, section VI.4). */
final class Rodas implements EmbeddedMethod {
    private static final double GAMMA = 0.25;
    private static final double[] TIMES = {0, 0.386, 0.21, 0.63, 1, 1};
    private static final double[] TIME_WEIGHTS = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};
    private static final double[][] A = {
        {},
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1}
    };
    private static final double[][] C = {
        {},
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}
    };
    private static final double[] BEND = {
        10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662
    };
    private static final double[] CUBIC = {
        -0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872
    };

    private final Jacobian jacobian;
    private final Evaluator evaluator;
    private final double[] entries;
    private final double[] byTime;
    private final ShiftedMatrix matrix;
    private final double[][] k;
    private final double[] stage;
    private final double[] slope;
    private final double[] zeros;
    private final boolean readsTime;

    // The coefficients of the interpolant, once they have been needed in this step.
    private final double[] rise;
    private final double[] bend;
    private final double[] cubic;
    private boolean curved;

    Rodas(Jacobian jacobian, int size) {
        this.jacobian = jacobian;
        evaluator = jacobian.entries().evaluator();
        entries = new double[jacobian.rows().length];
        byTime = new double[size];
        matrix = new ShiftedMatrix(jacobian, size);
        k = new double[TIMES.length][size];
        stage = new double[size];
        slope = new double[size];
        zeros = new double[size];
        rise = new double[size];
        bend = new double[size];
        cubic = new double[size];
        readsTime = Arrays.stream(jacobian.columns()).anyMatch(column -> column == Derivatives.TIME);
    }

    void bind(double[] parameters) {
        evaluator.bind(parameters);
    }

    /** Works out the Jacobian at the step's start, and says whether it is finite. */
    boolean linearise(IntegratorStep step) {
        evaluator.evaluate(step.time, step.start, entries);
        for (int e = 0; e < entries.length; e++) {
            if (!Double.isFinite(entries[e])) {
                return false;
            }
            if (jacobian.columns()[e] == Derivatives.TIME) {
                byTime[jacobian.rows()[e]] = entries[e];
            }
        }
        return true;
    }

    @Override
    public double attempt(IntegratorStep step) {
        double h = step.length;
        if (!matrix.factor(1 / (GAMMA * h), entries)) {
            return Double.NaN;
        }
        System.arraycopy(step.startSlope, 0, slope, 0, slope.length);
        for (int s = 0; s < k.length; s++) {
            if (s > 0) {
                combine(step.start, A[s], 1, stage);
                step.slope(TIMES[s], stage, slope);
            }
            combine(slope, C[s], 1 / h, k[s]);
            if (readsTime) {
                Columns.addScaled(k[s], h * TIME_WEIGHTS[s], byTime, k[s], slope.length);
            }
            matrix.solve(k[s]);
        }
        double[] last = k[k.length - 1];
        Columns.addScaled(stage, 1, last, step.end, last.length);
        curved = false;
        step.slope(1, step.end, step.endSlope);
        double error = step.scale.norm(last, step.start, step.end);
        return error <= 1
                ? Math.max(error, Math.max(interpolantError(step, 0.25), interpolantError(step, 0.75)))
                : error;
    }

    /** A stiff variable can be right at both ends of a long step and wrong between, so the interpolant is checked too. */
    private double interpolantError(IntegratorStep step, double fraction) {
        interpolate(step, fraction, stage);
        step.slope(fraction, stage, slope);
        int size = slope.length;
        Columns.addScaled(slope, -1 / step.length, rise, slope, size);
        Columns.addScaled(slope, (2 * fraction - 1) / step.length, bend, slope, size);
        Columns.addScaled(slope, fraction * (3 * fraction - 2) / step.length, cubic, slope, size);
        matrix.solve(slope);
        return step.scale.norm(slope, step.start, step.end);
    }

    /** Adds the stages, with these weights times a scale, to a vector. */
    private void combine(double[] base, double[] weights, double scale, double[] out) {
        System.arraycopy(base, 0, out, 0, base.length);
        for (int s = 0; s < weights.length; s++) {
            Columns.addScaled(out, scale * weights[s], k[s], out, base.length);
        }
    }

    /** The largest row sum, which bounds every eigenvalue. */
    @Override
    public double stiffness(IntegratorStep step) {
        Arrays.fill(slope, 0);
        double largest = 0;
        for (int e = 0; e < entries.length; e++) {
            if (jacobian.columns()[e] != Derivatives.TIME) {
                slope[jacobian.rows()[e]] += Math.abs(entries[e]);
                largest = Math.max(largest, slope[jacobian.rows()[e]]);
            }
        }
        return largest * step.length;
    }

    @Override
    public void interpolate(IntegratorStep step, double fraction, double[] out) {
        if (!curved) {
            curved = true;
            Columns.addScaled(step.end, -1, step.start, rise, rise.length);
            combine(zeros, BEND, 1, bend);
            combine(zeros, CUBIC, 1, cubic);
        }
        for (int i = 0; i < out.length; i++) {
            out[i] = step.start[i] + fraction * (rise[i] + (1 - fraction) * (bend[i] + fraction * cubic[i]));
        }
    }
}
