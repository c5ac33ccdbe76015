package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.TrajectoryLikelihood;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.Quadratic;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.gradient.AdjointMode;
import org.eyam.internal.gradient.ForwardMode;
import org.eyam.internal.gradient.LinearOperations;
import org.eyam.internal.gradient.Sensitivities;
import org.eyam.internal.gradient.SensitivityEquations;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The negative log-likelihood along a deterministic trajectory. For least squares it is that of normal errors with
 * their best common variance, n/2 times the logarithm of the sum of squares. Its Hessian is the Fisher information
 * (Fisher scoring, or Gauss-Newton), which is never negative. That comes from forward sensitivities and the gradient
 * alone from the adjoint, or both from differences at a point where those cannot be had.
 */
final class TrajectoryObjective implements Objective {
    private static final double STEP = 1e-6;

    /** Forward sensitivities are kept for every row, in at most this many numbers. */
    private static final long MOST_SENSITIVITIES = 20_000_000;

    private final Unknowns unknowns;
    private final Observations observations;
    private final TrajectoryLikelihood trajectory;
    private final boolean squares;
    private final int count;

    /** What the solver's own error may add to the sum of squares; it keeps a perfect fit's logarithm finite. */
    private final double floor;

    private double[] lastPoint = {};
    private double[] lastArguments = {};

    /** The arguments at the last quadratic, and the Jacobian of their whitened changes, by unknown, which have this scale. */
    private record Linearised(double[] arguments, double[][] changes, double scale) {}

    private @Nullable Linearised linearised;

    private final @Nullable SensitivityEquations equations;
    private final @Nullable Sensitivities sensitivities;
    private @Nullable ForwardMode forward;
    private @Nullable AdjointMode adjoint;

    /** The slopes of one datum's term. */
    private final double[] slopes;

    TrajectoryObjective(
            FitProblem problem, @Nullable SensitivityEquations equations, Unknowns unknowns, boolean squares) {
        this.equations = equations;
        sensitivities = equations == null
                ? null
                : new Sensitivities(
                        equations, problem.settings(), problem.observations().times());
        slopes = new double[problem.observations().argumentCount() + 1];
        this.unknowns = unknowns;
        this.squares = squares;
        observations = problem.observations();
        trajectory = new TrajectoryLikelihood(problem);
        count = observations.observed().count();
        floor = 1e-14 * observations.observed().sse(new double[observations.times().length * observations.width()])
                + 1e-200;
    }

    @Override
    public double at(double[] z) {
        if (!Arrays.equals(z, lastPoint)) {
            lastArguments = solve(z);
            lastPoint = z.clone();
        }
        return value(lastArguments);
    }

    /** The arguments of every datum's distribution; empty at an infeasible point. */
    private double[] solve(double[] z) {
        try {
            Scenario scenario = unknowns.scenario(z);
            return squares ? trajectory.solve(scenario) : trajectory.solveForTails(scenario);
        } catch (InputException | ComputationException infeasible) {
            return new double[0];
        }
    }

    private double value(double[] arguments) {
        if (arguments.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int datum = 0; datum < observations.values().length; datum++) {
            sum += term(datum, arguments);
        }
        double value = squares ? count / 2.0 * StrictMath.log(sum + floor) : sum;
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    /** One datum's squared error, or minus its log density. */
    private double term(int datum, double[] arguments) {
        double y = observations.observed().compared()[datum];
        if (squares ? Double.isNaN(y) : !observations.observed().has(datum)) {
            return 0;
        }
        int at = observations.offset(datum);
        if (squares) {
            double error = y - observations.distribution(datum).centre(arguments, at);
            return error * error;
        }
        return -observations.logDensityOrNaN(datum, arguments, at);
    }

    /** Writes the {@link #slopes} of a datum's term by its arguments, and says whether it has a term. */
    private boolean termSlopes(int datum, double[] arguments) {
        double y = observations.observed().compared()[datum];
        if (squares ? Double.isNaN(y) : !observations.observed().has(datum)) {
            return false;
        }
        Distribution distribution = observations.distribution(datum);
        int at = observations.offset(datum);
        if (squares) {
            distribution.centreGradient(arguments, at, slopes);
        } else if (Double.isNaN(observations.values()[datum])) {
            distribution.logBelowGradient(observations.observed().limit(datum), arguments, at, slopes);
        } else {
            distribution.gradient(observations.values()[datum], arguments, at, slopes);
        }
        double factor = squares ? 2 * (distribution.centre(arguments, at) - y) : -1;
        for (int k = 0; k < distribution.arity(); k++) {
            slopes[k] *= factor;
        }
        return true;
    }

    /** How much the value rises with the sum of the terms. */
    private double factor(double value) {
        return squares ? count / 2.0 / StrictMath.exp(2 * value / count) : 1;
    }

    /** The arguments of every datum, with their derivatives in a sweep; null where those cannot be had, empty if infeasible. */
    private double @Nullable [] solve(double[] z, Sensitivities solver, LinearOperations sweep) {
        try {
            double[] rows = solver.solve(unknowns.scenario(z), sweep);
            double[] arguments = rows == null ? null : trajectory.arguments(rows);
            return arguments == null || !squares && trajectory.hasTinyMean(arguments) ? null : arguments;
        } catch (InputException | ComputationException infeasible) {
            return new double[0];
        }
    }

    private int register(SensitivityEquations layout, int datum) {
        return layout.register(observations.offset(observations.observed().cells()[datum]));
    }

    @Override
    public boolean hasGradient() {
        return sensitivities != null;
    }

    @Override
    public double gradientAt(double[] z, double[] gradient) {
        double value = adjointAt(z, gradient);
        return Double.isNaN(value) ? Objective.super.gradientAt(z, gradient) : value;
    }

    /** The value and the exact gradient, or NaN where that cannot be had. */
    double adjointAt(double[] z, double[] gradient) {
        if (equations == null || sensitivities == null) {
            return Double.NaN;
        }
        AdjointMode sweep = adjoint == null ? new AdjointMode(sensitivities.registers()) : adjoint;
        adjoint = sweep;
        double[] arguments = solve(z, sensitivities, sweep);
        double value = arguments == null ? Double.NaN : value(arguments);
        if (arguments == null || !Double.isFinite(value)) {
            return value;
        }
        double factor = factor(value);
        for (int datum = 0; datum < observations.values().length; datum++) {
            int arity = termSlopes(datum, arguments)
                    ? observations.distribution(datum).arity()
                    : 0;
            for (int k = 0; k < arity; k++) {
                sweep.seed(register(equations, datum) + k, factor * slopes[k]);
            }
        }
        sweep.reverse(gradient);
        return unknowns.toPointSlopes(z, gradient) ? value : Double.NaN;
    }

    @Override
    public @Nullable Quadratic quadraticAt(double[] z, double value, Bounds bounds, boolean[] free) {
        linearised = null;
        if (!squares && observations.hasDensityOnly()) {
            // Its Fisher information is unknown, so this is Newton's method.
            return Objective.super.quadraticAt(z, value, bounds, free);
        }
        Quadratic exact = bySensitivities(z, free);
        return exact != null ? exact : byDifferences(z, bounds, free);
    }

    @Nullable
    Quadratic bySensitivities(double[] z, boolean[] free) {
        if (equations == null
                || sensitivities == null
                || (long) z.length * sensitivities.registers() > MOST_SENSITIVITIES) {
            return null;
        }
        ForwardMode sweep = forward == null ? new ForwardMode(z.length, sensitivities.registers()) : forward;
        forward = sweep;
        double[] here = solve(z, sensitivities, sweep);
        double value = here == null ? Double.NaN : value(here);
        if (here == null || !Double.isFinite(value)) {
            return null;
        }
        double factor = factor(value);
        double[] scales = new double[z.length];
        Arrays.setAll(scales, i -> free[i] ? 1 : 0);
        unknowns.toPointSlopes(z, scales);
        double[] gradient = new double[z.length];
        double[][] there = new double[z.length][];
        Arrays.setAll(there, i -> here.clone());
        for (int datum = 0; datum < observations.values().length; datum++) {
            int arity =
                    termSlopes(datum, here) ? observations.distribution(datum).arity() : 0;
            for (int k = 0; k < arity; k++) {
                int register = register(equations, datum) + k;
                int at = observations.offset(datum) + k;
                for (int i = 0; i < z.length; i++) {
                    double change = scales[i] == 0 ? 0 : scales[i] * sweep.derivative(register, i);
                    gradient[i] += change == 0 ? 0 : factor * slopes[k] * change;
                    there[i][at] += STEP * change;
                }
            }
        }
        double[][] changes = new double[z.length][here.length];
        for (int i = 0; i < z.length; i++) {
            whiten(here, there[i], (squares ? Math.sqrt(2 * factor) : 1) / STEP, changes[i]);
        }
        return quadratic(gradient, new Linearised(here, changes, squares ? Math.sqrt(2 * factor) : 1));
    }

    private @Nullable Quadratic byDifferences(double[] z, Bounds bounds, boolean[] free) {
        double factor = factor(at(z));
        double[] here = Double.isFinite(at(z)) ? lastArguments : new double[0];
        double[] gradient = new double[z.length];
        double[][] changes = new double[z.length][here.length];
        for (int i = 0; i < z.length; i++) {
            if (!free[i]) {
                continue;
            }
            double step = z[i] + STEP <= bounds.upper()[i] ? STEP : -STEP;
            double[] moved = z.clone();
            moved[i] += step;
            double[] there = solve(moved);
            if (here.length == 0 || there.length == 0) {
                return null;
            }
            gradient[i] = factor * centralDifference(here, there) / step;
            whiten(here, there, (squares ? Math.sqrt(2 * factor) : 1) / step, changes[i]);
        }
        return quadratic(gradient, new Linearised(here, changes, squares ? Math.sqrt(2 * factor) : 1));
    }

    private @Nullable Quadratic quadratic(double[] gradient, Linearised at) {
        linearised = at;
        return Quadratic.ifFinite(gradient, information(at.changes));
    }

    @Override
    public double @Nullable [] slopesOfBend(double[] point, double[] step) {
        Linearised from = linearised;
        if (from == null || !Double.isFinite(at(point))) {
            return null;
        }
        double[] excess = new double[from.arguments.length];
        whiten(from.arguments, lastArguments, from.scale, excess);
        for (int i = 0; i < step.length; i++) {
            excess = Matrices.plus(excess, -step[i], from.changes[i]);
        }
        double[] byUnknown = new double[step.length];
        for (int i = 0; i < step.length; i++) {
            byUnknown[i] = Matrices.dot(from.changes[i], excess);
        }
        return byUnknown;
    }

    private static double[][] information(double[][] changes) {
        double[][] hessian = new double[changes.length][changes.length];
        double[] component = new double[changes.length];
        for (int at = 0; at < changes[0].length; at++) {
            for (int i = 0; i < component.length; i++) {
                component[i] = changes[i][at];
            }
            Matrices.addOuter(hessian, 1, component);
        }
        return hessian;
    }

    /** The change in the sum of terms, made a central difference by mirroring the change in the arguments. */
    private double centralDifference(double[] here, double[] there) {
        double[] mirrored = new double[here.length];
        Arrays.setAll(mirrored, at -> here[at] == there[at] ? here[at] : 2 * here[at] - there[at]);
        double rise = 0;
        for (int datum = 0; datum < observations.values().length; datum++) {
            double ahead = term(datum, there);
            double behind = term(datum, mirrored);
            rise += Double.isFinite(behind) ? (ahead - behind) / 2 : ahead - term(datum, here);
        }
        return rise;
    }

    /** The change in every datum's distribution, in components whose squares add up to the Fisher information. */
    private void whiten(double[] here, double[] there, double scale, double[] out) {
        for (int datum = 0; datum < observations.values().length; datum++) {
            Distribution distribution = observations.distribution(datum);
            int at = observations.offset(datum);
            boolean seen = !Double.isNaN(observations.observed().compared()[datum]);
            if (squares) {
                out[at] = seen ? distribution.centre(there, at) - distribution.centre(here, at) : 0;
            } else if (seen
                    || 2 * distribution.centre(here, at)
                            > observations.observed().limit(datum)) {
                // A censored datum tells little once the mean is well below its limit.
                distribution.information(here, there, at, out);
            }
        }
        Arrays.setAll(out, at -> Double.isFinite(out[at]) ? scale * out[at] : 0);
    }
}
