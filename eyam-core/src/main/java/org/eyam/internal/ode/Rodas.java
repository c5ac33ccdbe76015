package org.eyam.internal.ode;

import java.util.Arrays;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.model.Derivatives;

/** The L-stable Rosenbrock method RODAS, of order 4 (Hairer and Wanner, Solving ODEs II, section VI.4). */
final class Rodas implements Scheme {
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

    Rodas(Jacobian jacobian, int size) {
        this.jacobian = jacobian;
        evaluator = jacobian.entries().evaluator();
        entries = new double[jacobian.rows().length];
        byTime = new double[size];
        matrix = new ShiftedMatrix(jacobian, size);
        k = new double[TIMES.length][size];
        stage = new double[size];
        slope = new double[size];
    }

    void bind(double[] parameters) {
        evaluator.bind(parameters);
    }

    /** Works out the Jacobian at the step's start, and says whether it is finite. */
    boolean linearise(Step step) {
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
    public double attempt(Step step) {
        double h = step.length;
        if (!matrix.factor(1 / (GAMMA * h), entries)) {
            return Double.NaN;
        }
        System.arraycopy(step.startSlope, 0, slope, 0, slope.length);
        for (int s = 0; s < k.length; s++) {
            if (s > 0) {
                for (int i = 0; i < stage.length; i++) {
                    stage[i] = step.start[i] + combine(A[s], i);
                }
                step.slope(TIMES[s], stage, slope);
            }
            for (int i = 0; i < stage.length; i++) {
                k[s][i] = slope[i] + combine(C[s], i) / h + h * TIME_WEIGHTS[s] * byTime[i];
            }
            matrix.solve(k[s]);
        }
        double[] last = k[k.length - 1];
        for (int i = 0; i < stage.length; i++) {
            step.end[i] = stage[i] + last[i];
        }
        step.slope(1, step.end, step.endSlope);
        double error = step.scale.norm(last, step.start, step.end);
        return error <= 1
                ? Math.max(error, Math.max(interpolantError(step, 0.25), interpolantError(step, 0.75)))
                : error;
    }

    /** A stiff variable can be right at both ends of a long step and wrong between, so the interpolant is checked too. */
    private double interpolantError(Step step, double fraction) {
        interpolate(step, fraction, stage);
        step.slope(fraction, stage, slope);
        for (int i = 0; i < stage.length; i++) {
            double curve = (1 - 2 * fraction) * combine(BEND, i) + fraction * (2 - 3 * fraction) * combine(CUBIC, i);
            slope[i] -= (step.end[i] - step.start[i] + curve) / step.length;
        }
        matrix.solve(slope);
        return step.scale.norm(slope, step.start, step.end);
    }

    private double combine(double[] weights, int i) {
        double sum = 0;
        for (int s = 0; s < weights.length; s++) {
            sum += weights[s] * k[s][i];
        }
        return sum;
    }

    /** The largest row sum, which bounds every eigenvalue. */
    @Override
    public double stiffness(Step step) {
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
    public void interpolate(Step step, double fraction, double[] out) {
        for (int i = 0; i < out.length; i++) {
            double curve = combine(BEND, i) + fraction * combine(CUBIC, i);
            out[i] = step.start[i] + fraction * (step.end[i] - step.start[i] + (1 - fraction) * curve);
        }
    }
}
