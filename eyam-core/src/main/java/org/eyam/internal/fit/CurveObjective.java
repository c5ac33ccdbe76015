package org.eyam.internal.fit;

import java.util.Arrays;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.fit.likelihood.Curve;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Law;
import org.eyam.internal.fit.likelihood.Subject;
import org.eyam.internal.fit.search.Box;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Quadratic;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Minus the log-likelihood along a curve. For least squares it is that of normal errors with their best common variance,
 * n/2 times the logarithm of the sum of squares. Its curvature is Fisher's information, which takes one solution for each
 * unknown and is never negative.
 */
final class CurveObjective implements Objective {
    private static final double STEP = 1e-6;

    private final Unknowns unknowns;
    private final Evidence evidence;
    private final Curve curve;
    private final boolean squares;
    private final int count;

    /** What the solver's own error may add to the sum of squares; it keeps a perfect fit's logarithm finite. */
    private final double floor;

    private double[] lastPoint = {};
    private double[] lastArguments = {};

    CurveObjective(Subject subject, Unknowns unknowns, boolean squares) {
        this.unknowns = unknowns;
        this.squares = squares;
        evidence = subject.evidence();
        curve = new Curve(subject);
        count = evidence.observed().count();
        floor = 1e-14 * evidence.observed().sse(new double[evidence.values().length]) + 1e-200;
    }

    @Override
    public double at(double[] z) {
        if (!Arrays.equals(z, lastPoint)) {
            lastArguments = solve(z);
            lastPoint = z.clone();
        }
        return value(lastArguments);
    }

    /** Empty at a bad point. */
    private double[] solve(double[] z) {
        try {
            Scenario scenario = unknowns.scenario(z);
            return squares ? curve.solve(scenario) : curve.solveForTails(scenario);
        } catch (InputException | ComputationException badPoint) {
            return new double[0];
        }
    }

    private double value(double[] arguments) {
        double sum = arguments.length == 0 ? Double.NaN : 0;
        for (int cell = 0; cell < arguments.length / 2; cell++) {
            sum += term(cell, arguments[2 * cell], arguments[2 * cell + 1]);
        }
        double value = squares ? count / 2.0 * StrictMath.log(sum + floor) : sum;
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    /** One cell's squared error, or minus its log-density. */
    private double term(int cell, double a, double b) {
        double y = evidence.values()[cell];
        if (Double.isNaN(y)) {
            return 0;
        }
        Law law = evidence.law(cell);
        if (squares) {
            return (y - law.centre(a, b)) * (y - law.centre(a, b));
        }
        return evidence.isSound(cell, a, b) ? -law.logDensity(y, a, b) : Double.NaN;
    }

    @Override
    public @Nullable Quadratic near(double[] z, double value, Box box, boolean[] free) {
        double factor = squares ? count / 2.0 / StrictMath.exp(2 * at(z) / count) : 1;
        double[] here = Double.isFinite(at(z)) ? lastArguments : new double[0];
        double[] gradient = new double[z.length];
        double[][] changes = new double[z.length][here.length];
        for (int i = 0; i < z.length; i++) {
            if (!free[i]) {
                continue;
            }
            double step = z[i] + STEP <= box.upper()[i] ? STEP : -STEP;
            double[] moved = z.clone();
            moved[i] += step;
            double[] there = solve(moved);
            if (here.length == 0 || there.length == 0) {
                return null;
            }
            gradient[i] = factor * rise(here, there) / step;
            whiten(here, there, (squares ? Math.sqrt(2 * factor) : 1) / step, changes[i]);
        }
        double[][] hessian = new double[z.length][];
        for (int i = 0; i < z.length; i++) {
            hessian[i] = Matrices.shifted(new double[z.length], 1, changes, changes[i]);
        }
        return Quadratic.ifFinite(gradient, hessian);
    }

    /** The change in the sum of terms, made a central difference by mirroring the change in the arguments. */
    private double rise(double[] here, double[] there) {
        double rise = 0;
        for (int at = 0; at < here.length; at += 2) {
            double ahead = term(at / 2, there[at], there[at + 1]);
            double behind = term(at / 2, 2 * here[at] - there[at], mirror(here[at + 1], there[at + 1]));
            rise += Double.isFinite(behind) ? (ahead - behind) / 2 : ahead - term(at / 2, here[at], here[at + 1]);
        }
        return rise;
    }

    private static double mirror(double here, double there) {
        return here == there ? here : 2 * here - there;
    }

    /** The changes in each cell's mean and variance, in units whose squares add up to the information. */
    private void whiten(double[] here, double[] there, double scale, double[] out) {
        for (int at = 0; at < here.length; at += 2) {
            Law law = evidence.law(at / 2);
            double a = here[at];
            double b = here[at + 1];
            double shift = squares
                    ? law.centre(there[at], there[at + 1]) - law.centre(a, b)
                    : (law.mean(there[at], there[at + 1]) - law.mean(a, b)) / Math.sqrt(law.variance(a, b));
            double widening = squares ? 0 : law.widening(a, b, there[at + 1] - b) / Math.sqrt(2);
            boolean seen = !Double.isNaN(evidence.values()[at / 2]);
            out[at] = seen && Double.isFinite(shift) ? scale * shift : 0;
            out[at + 1] = seen && Double.isFinite(widening) ? scale * widening : 0;
        }
    }
}
