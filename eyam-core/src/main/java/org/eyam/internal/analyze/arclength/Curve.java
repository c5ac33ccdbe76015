package org.eyam.internal.analyze.arclength;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Equations with one more unknown than their number, whose solutions form curves. The last unknown is the varied value.
 *
 * @param <T> what a solution stands for
 */
public interface Curve<T> {
    /**
     * The equations near a point.
     *
     * @param balanced whether the residuals are only rounding error
     * @param solution makes the solution of unknowns that have hardly moved from there
     */
    record Linearisation<T>(
            double[] residuals, double[][] jacobian, boolean balanced, Function<double[], T> solution) {}

    /** Throws a {@code ComputationException} that gives the reason if they cannot be worked out. */
    Linearisation<T> at(double[] unknowns);

    /** The change in each unknown that counts as 1 in the arclength. */
    double[] scales(double[] unknowns);

    /** The step of Newton's method, in those scales, at which it has converged. */
    double tolerance();

    /** Why a solution is not of the kind that is wanted, or null if it is. */
    @Nullable
    String objection(T solution);

    /** How fast each kind of perturbation grows, in falling order. */
    double[] growth(T solution);

    /** The growth that cannot be told from none. */
    double neutral();
}
