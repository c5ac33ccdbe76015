package org.eyam.internal.analyze.arclength;

import java.util.Arrays;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.field.LinearSystem;
import org.eyam.internal.exact.markov.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Follows a curve by pseudo-arclength continuation (Keller, 1977): a step along the tangent, and Newton's method back to the curve
 * across that direction, so that it passes round folds. For one thread.
 */
public final class Continuation<T> {
    /** How Newton's method is run. */
    private enum Effort {
        /** With damped steps, and more of them. */
        FROM_AFAR,
        EXACT,
        /** It may stop a step early, where the point is only on the way and no bifurcation is near. */
        PASSING
    }

    private static final int MOST_ITERATIONS = 7;
    private static final int MOST_FROM_AFAR = 16;

    /** The angle by which the tangent should turn in a step, and the most that it may. */
    private static final double TURN = 0.17;

    private static final double MOST_TURN = 0.4;

    /** A step shorter than this may turn a corner, as at a kink in the rates. */
    private static final double CORNER = 1e-4;

    /** A growth may change by this many times the step that Newton's method has still to take. */
    private static final double SENSITIVITY = 1e4;

    final Curve<T> curve;
    private final ParameterRange range;
    private double step = Double.POSITIVE_INFINITY;
    private int iterations;
    private String failure = "";

    /** The last step, whose bend predicts that of the next. */
    private @Nullable Arc<T> latest;

    public Continuation(Curve<T> curve, ParameterRange range) {
        this.curve = curve;
        this.range = range;
    }

    /** Why the last attempt found no point. */
    public String failure() {
        return failure;
    }

    /** The solution at the varied value of a guess that may be poor. Its tangent points to higher values. */
    public @Nullable CurvePoint<T> solve(double[] guess) {
        return correct(guess, null, Effort.FROM_AFAR);
    }

    /** The solution that is reached from a guess across a direction, with its tangent along that. */
    public @Nullable CurvePoint<T> correct(double[] guess, double[] direction) {
        return correct(guess, direction, Effort.EXACT);
    }

    private @Nullable CurvePoint<T> correct(double[] guess, double @Nullable [] direction, Effort effort) {
        failure = "Newton's method does not converge";
        try {
            CurvePoint<T> point = newton(guess.clone(), direction, effort);
            String objection = point == null ? null : curve.objection(point.solution());
            failure = objection == null ? failure : objection;
            if (point != null && objection == null) {
                // Eigenvalues that do not converge must fail this point, and not the whole job later.
                curve.growth(point.solution());
            }
            return objection == null ? point : null;
        } catch (ComputationException | InputException undefined) {
            failure = String.valueOf(undefined.getMessage()).lines().findFirst().orElse("");
            return null;
        }
    }

    private @Nullable CurvePoint<T> newton(double[] unknowns, double @Nullable [] direction, Effort effort) {
        int most = effort == Effort.FROM_AFAR ? MOST_FROM_AFAR : MOST_ITERATIONS;
        int last = unknowns.length - 1;
        double[] unit = new double[last + 1];
        unit[last] = 1;
        double before = Double.POSITIVE_INFINITY;
        double[] scales = curve.scales(unknowns);
        double[] normal = direction == null ? unit : unit(direction, scales);
        for (iterations = 1; iterations <= most; iterations++) {
            Interruption.check();
            Curve.Linearisation<T> near = curve.at(unknowns);
            double[][] rows = Arrays.copyOf(near.jacobian(), last + 1);
            for (int i = 0; i < last; i++) {
                rows[i] = times(rows[i], scales);
            }
            rows[last] = normal;
            LinearSystem system = LinearSystem.of(rows);
            double[] change =
                    near.balanced() ? new double[last + 1] : system.solve(Arrays.copyOf(near.residuals(), last + 1));
            double size = Arrays.stream(change).map(Math::abs).reduce(0, Math::max);
            // The errors of an integration stop Newton's method short of its tolerance where the equations are
            // ill-conditioned.
            boolean converged = size < curve.tolerance() || size < 100 * curve.tolerance() && size > 0.3 * before;
            if (!Double.isFinite(size) || !converged && effort != Effort.FROM_AFAR && size > Math.min(1, before)) {
                return null;
            }
            for (int i = 0; i < (direction == null ? last : last + 1); i++) {
                unknowns[i] -= change[i] * scales[i] / Math.max(1, 2 * size);
            }
            boolean early = effort == Effort.PASSING && size < Math.min(1e3 * curve.tolerance(), 0.03 * before);
            T solution = converged || early ? near.solution().apply(unknowns.clone()) : null;
            if (solution != null
                    && (converged
                            || Arrays.stream(curve.growth(solution))
                                    .allMatch(
                                            growth -> Math.abs(growth) > SENSITIVITY * size + 100 * curve.neutral()))) {
                double[] tangent = system.solve(unit);
                return new CurvePoint<>(
                        unknowns,
                        times(Arrays.stream(tangent).allMatch(Double::isFinite) ? tangent : normal, scales),
                        solution);
            }
            before = size;
        }
        return null;
    }

    /** Starts a branch with a step of this length. */
    public void restart(double length) {
        step = length;
    }

    /** Whether a point is within a scaled distance of the end of the range to which it is heading, or past it. */
    public boolean isLeaving(CurvePoint<T> point, double within) {
        double margin = within * range.scale(point.value());
        return point.heading() > 0 && point.value() >= range.high() - margin
                || point.heading() < 0 && point.value() <= range.low() + margin;
    }

    /** The next step, which stops at an end of the range; null if there is none, however short. */
    public @Nullable Arc<T> next(CurvePoint<T> from, double longest) {
        double[] scales = curve.scales(from.unknowns());
        double[] tangent = unit(from.tangent(), scales);
        int last = scales.length - 1;
        double end = from.heading() > 0 ? range.high() : range.low();
        double toEnd = Math.abs((end - from.value()) / (tangent[last] * scales[last]));
        step = Math.min(step, longest);
        double shortest = Math.min(step, 100 * curve.tolerance());
        while (step >= shortest) {
            boolean ending = toEnd <= step;
            double length = ending ? toEnd : step;
            double[] guess = from.unknowns().clone();
            Arrays.setAll(guess, i -> guess[i] + length * tangent[i] * scales[i]);
            if (latest != null && latest.to().equals(from) && latest.length() > length / 4) {
                double[] earlier = unit(latest.from().tangent(), scales);
                double bend = length * length / 2 / latest.length();
                Arrays.setAll(guess, i -> guess[i] + bend * (tangent[i] - earlier[i]) * scales[i]);
            }
            guess[last] = ending ? end : guess[last];
            CurvePoint<T> to = correct(guess, ending ? null : from.tangent(), ending ? Effort.EXACT : Effort.PASSING);
            if (to != null) {
                to = ending && from.heading() < 0 ? to.reversed() : to;
                double turn = StrictMath.acos(Math.min(1, dot(tangent, unit(to.tangent(), scales))));
                boolean smooth = turn < MOST_TURN && distance(guess, to.unknowns(), scales) < MOST_TURN / 2 * length;
                boolean corner = length < CORNER && distance(guess, to.unknowns(), scales) < 100 * CORNER;
                if ((smooth || corner) && to.value() >= range.low() && to.value() <= range.high()) {
                    step *= Math.max(0.5, Math.min(iterations > 4 ? 1 : 2, TURN / turn));
                    latest = new Arc<>(this, from, to);
                    return latest;
                }
                failure = "the branch turns too sharply";
            }
            step = length / 3;
            if (length == 0) {
                break;
            }
        }
        return null;
    }

    /** A direction in scaled terms, of length 1. */
    public static double[] unit(double[] direction, double[] scales) {
        double[] unit = new double[scales.length];
        Arrays.setAll(unit, i -> direction[i] / scales[i]);
        double length = Math.sqrt(dot(unit, unit));
        Arrays.setAll(unit, i -> unit[i] / length);
        return unit;
    }

    public static double distance(double[] a, double[] b, double[] scales) {
        double sum = 0;
        for (int i = 0; i < scales.length; i++) {
            double gap = (a[i] - b[i]) / scales[i];
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }
}
