package org.eyam.internal.fit;

import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.fit.search.Minimiser;
import org.eyam.internal.fit.search.Point;
import org.eyam.internal.fit.search.Quadratic;

/** What an objective's second derivatives at its minimum say of the estimates. */
final class Curvature {
    /** Of the variance that an unknown would have if the others were known: beyond this, it has no standard error. */
    private static final double SINGULAR = 1e7;

    /** No standard error on the scale of the search is taken to pass 1000. */
    private static final double FLAT = 1e-6;

    /** On the scale of the search; where there is no curvature, the variance is large but finite. */
    final double[][] covariance;

    private final double[][] hessian;

    Curvature(double[][] hessian) {
        this.hessian = hessian;
        int size = hessian.length;
        double[][] unit = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                unit[i][j] = i == j ? 1 : hessian[i][j] / (steepness(i) * steepness(j));
            }
        }
        covariance = Matrices.inverse(Matrices.ridged(unit, 1e-11));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] /= steepness(i) * steepness(j);
            }
        }
    }

    /** The objective's own quadratic, or no curvature at all if it has none. */
    static Curvature at(Minimiser minimiser, Point point) {
        Quadratic near =
                minimiser.objective().near(point.z(), point.value(), minimiser.box(), minimiser.smooth(Minimiser.NONE));
        return new Curvature(near == null ? new double[point.z().length][point.z().length] : near.hessian());
    }

    /** The observed information in place of the expected, where differences give a sound one. */
    Curvature observed(Minimiser minimiser, Point point) {
        double[] steps = new double[hessian.length];
        for (int i = 0; i < steps.length; i++) {
            if (!isDefined(i)) {
                return this;
            }
            steps[i] = Math.min(0.01, 0.02 / steepness(i));
        }
        Quadratic near =
                Quadratic.byDifferences(minimiser.objective(), point.z(), point.value(), minimiser.box(), steps);
        return near == null || Matrices.cholesky(near.hessian(), 0) == null ? this : new Curvature(near.hessian());
    }

    /** With no standard error above about 1, to guide a sampler. */
    double[][] tamed() {
        return Matrices.inverse(Matrices.ridged(hessian, 1));
    }

    private double steepness(int i) {
        return Math.sqrt(Math.max(FLAT, hessian[i][i]));
    }

    double sd(int i) {
        return Math.sqrt(covariance[i][i]);
    }

    /** How many times an unknown's variance is what it would be if the others were known. */
    double inflation(int i) {
        return covariance[i][i] * steepness(i) * steepness(i);
    }

    boolean isDefined(int i) {
        return hessian[i][i] > FLAT && inflation(i) < SINGULAR;
    }

    double correlation(int i, int j) {
        return covariance[i][j] / (sd(i) * sd(j));
    }
}
