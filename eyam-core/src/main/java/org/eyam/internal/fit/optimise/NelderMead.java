package org.eyam.internal.fit.optimise;

import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;

/** Nelder and Mead's search, for objectives with kinks, walls or noise. */
public final class NelderMead {
    private static final int STEPS_PER_DIMENSION = 300;

    private NelderMead() {}

    /** Shrinks a simplex of one size around a start until it is within another, which counts as converged. */
    public static SearchResult minimise(
            Objective f, Bounds bounds, boolean[] free, double[] start, double first, double last) {
        int[] moved = IntStream.range(0, free.length).filter(i -> free[i]).toArray();
        Function<double[], double[]> placed = offsets -> {
            double[] z = start.clone();
            for (int k = 0; k < moved.length; k++) {
                z[moved[k]] += offsets[k];
            }
            return z;
        };
        MultivariateFunction penalised = offsets -> {
            double[] z = placed.apply(offsets);
            double[] inside = bounds.clamp(z);
            double value = f.at(inside);
            return value + Matrices.maxNorm(Matrices.minus(z, inside)) * 0.01 * (1e-9 + Math.abs(value));
        };
        double[][] corners = new double[moved.length + 1][moved.length];
        for (int k = 0; k < moved.length; k++) {
            corners[k + 1][k] = start[moved[k]] + first <= bounds.upper()[moved[k]] ? first : -first;
        }
        NelderMeadSimplex simplex = new NelderMeadSimplex(corners);
        Comparator<PointValuePair> order = Comparator.comparingDouble(PointValuePair::getValue);
        simplex.build(corners[0]);
        simplex.evaluate(penalised, order);
        for (int step = 0; step < STEPS_PER_DIMENSION * moved.length && size(simplex) > last; step++) {
            simplex.iterate(penalised, order);
        }
        double[] z = bounds.clamp(placed.apply(simplex.getPoint(0).getPoint()));
        double value = f.at(z);
        return new SearchResult(z, value, size(simplex) <= last && Double.isFinite(value));
    }

    private static double size(NelderMeadSimplex simplex) {
        double size = 0;
        for (PointValuePair corner : simplex.getPoints()) {
            size = Math.max(
                    size,
                    Matrices.maxNorm(Matrices.minus(
                            corner.getPoint(), simplex.getPoint(0).getPoint())));
        }
        return size;
    }
}
