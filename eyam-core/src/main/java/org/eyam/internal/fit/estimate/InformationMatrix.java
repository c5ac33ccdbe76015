package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Quadratic;
import org.eyam.internal.fit.optimise.SearchResult;

/** The Hessian of an objective at its minimum, and the standard errors and correlations that it implies. */
public final class InformationMatrix {
    /** The variance inflation factor beyond which an unknown has no standard error. */
    private static final double SINGULAR = 1e7;

    /** No standard error on the scale of the search is taken to pass 1000. */
    private static final double FLAT = 1e-6;

    /** On the scale of the search; where there is no curvature, the variance is large but finite. */
    final double[][] covariance;

    private final double[][] hessian;

    public InformationMatrix(double[][] hessian) {
        this.hessian = hessian;
        int size = hessian.length;
        double[][] unit = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                unit[i][j] = i == j ? 1 : hessian[i][j] / (rootDiagonal(i) * rootDiagonal(j));
            }
        }
        covariance = Cholesky.regularised(unit, 1e-11).inverse();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] /= rootDiagonal(i) * rootDiagonal(j);
            }
        }
    }

    /** The objective's own quadratic, or no curvature at all if it has none. */
    public static InformationMatrix at(Minimiser minimiser, SearchResult point) {
        Quadratic near = minimiser
                .objective()
                .quadraticAt(point.z(), point.value(), minimiser.bounds(), minimiser.smooth(Minimiser.NONE));
        return new InformationMatrix(near == null ? new double[point.z().length][point.z().length] : near.hessian());
    }

    /** The observed information in place of the expected, where differences give a sound one. */
    InformationMatrix observed(Minimiser minimiser, SearchResult point) {
        double[] steps = new double[hessian.length];
        for (int i = 0; i < steps.length; i++) {
            if (!isDefined(i)) {
                return this;
            }
            steps[i] = Math.min(0.01, 0.02 / rootDiagonal(i));
        }
        Quadratic near =
                Quadratic.byDifferences(minimiser.objective(), point.z(), point.value(), minimiser.bounds(), steps);
        return near == null || Cholesky.of(near.hessian(), 0) == null ? this : new InformationMatrix(near.hessian());
    }

    /** With no standard error above about 1, to guide a sampler. */
    double[][] regularisedCovariance() {
        return Cholesky.regularised(hessian, 1).inverse();
    }

    /** With no standard error above about 30, so that a direction without curvature does not swamp the rest. */
    double[][] boundedCovariance() {
        return Cholesky.regularised(hessian, 1e-3).inverse();
    }

    /** The standard errors, times a factor; NaN where there is none. */
    double[] errors(double factor) {
        return IntStream.range(0, hessian.length)
                .mapToDouble(i -> isDefined(i) ? factor * sd(i) : Double.NaN)
                .toArray();
    }

    /** That of an objective which is this one over a factor. */
    InformationMatrix over(double factor) {
        return factor == 1
                ? this
                : new InformationMatrix(Arrays.stream(hessian)
                        .map(row -> Matrices.plus(new double[row.length], 1 / factor, row))
                        .toArray(double[][]::new));
    }

    private double rootDiagonal(int i) {
        return Math.sqrt(Math.max(FLAT, hessian[i][i]));
    }

    double sd(int i) {
        return Math.sqrt(covariance[i][i]);
    }

    /** How many times an unknown's variance is what it would be if the others were known. */
    double varianceInflation(int i) {
        return covariance[i][i] * rootDiagonal(i) * rootDiagonal(i);
    }

    boolean isDefined(int i) {
        return hessian[i][i] > FLAT && varianceInflation(i) < SINGULAR;
    }

    double correlation(int i, int j) {
        return covariance[i][j] / (sd(i) * sd(j));
    }
}
