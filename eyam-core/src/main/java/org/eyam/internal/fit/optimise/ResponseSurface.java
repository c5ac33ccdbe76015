package org.eyam.internal.fit.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.random.RandomStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A convex quadratic fitted to a noisy objective over the region that matters for 95% intervals. It stands in for that
 * objective.
 *
 * @param settled whether the region that it was fitted on agrees with the minimum and the curvature that it found
 */
public record ResponseSurface(double[] centre, Quadratic shape, boolean settled) implements Objective {
    private static final int MOST_ROUNDS = 10;

    /** In standard errors. */
    private static final double RADIUS = 2.3;

    /** No region grows by more than 3 in a round, or past a standard error of 2. */
    private static final double FLATTEST = 1.0 / 9;

    private static final double WIDEST = 2;

    /** Gives the objective at many points, each with fresh noise. */
    public interface Sampler {
        double[] at(List<double[]> points, int round);
    }

    /** Fits quadratics in turn, each where the one before puts the minimum and on the scale that it finds. */
    public static ResponseSurface fit(Sampler sampler, Bounds bounds, double[] start, long seed) {
        int size = start.length;
        int count = Math.max(40, 3 * (size + 1) * (size + 2));
        double[][] precision = new double[size][size];
        for (int i = 0; i < size; i++) {
            precision[i][i] = 400;
        }
        ResponseSurface surface = new ResponseSurface(start, new Quadratic(new double[size], precision), false);
        double[] centre = start;
        for (int round = 0; round < MOST_ROUNDS && !surface.settled; round++) {
            double[][] spread = Cholesky.regularised(surface.shape.hessian(), 1 / (WIDEST * WIDEST))
                    .inverse();
            Cholesky root = Cholesky.regularised(spread, Double.MIN_NORMAL);
            RandomStream random = new RandomStream(seed, round);
            List<double[]> points = new ArrayList<>();
            while (points.size() < count) {
                double[] u = Matrices.standardNormal(size, random);
                double length = RADIUS * Math.sqrt(random.uniform() / Matrices.dot(u, u));
                points.add(bounds.clamp(root.colour(centre, length, u)));
                points.add(bounds.clamp(root.colour(centre, -length, u)));
            }
            Quadratic found = regress(points, sampler.at(points, round), centre, root);
            if (found == null) {
                double[][] narrower = surface.shape.plus(surface.shape).hessian();
                surface = new ResponseSurface(centre, new Quadratic(new double[size], narrower), false);
                continue;
            }
            surface = convex(found, centre, root);
            double[] move = Matrices.minus(surface.minimum(bounds).z(), centre);
            double[] scaled = root.whiten(move);
            double distance = Math.sqrt(Matrices.dot(scaled, scaled));
            surface = new ResponseSurface(centre, surface.shape, surface.settled && distance < 0.7);
            centre = root.colour(centre, Math.min(1, RADIUS / Math.max(distance, 1e-9)), scaled);
        }
        return surface;
    }

    /** The quadratic in standard errors about the centre, or null if over a quarter of the points are bad. */
    private static @Nullable Quadratic regress(List<double[]> points, double[] values, double[] centre, Cholesky root) {
        int size = centre.length;
        int terms = (size + 1) * (size + 2) / 2;
        double[][] normal = new double[terms][terms];
        double[] right = new double[terms];
        int good = 0;
        for (int k = 0; k < values.length; k++) {
            if (Double.isFinite(values[k])) {
                good++;
                double[] row = terms(root.whiten(Matrices.minus(points.get(k), centre)), terms);
                for (int a = 0; a < terms; a++) {
                    right[a] += row[a] * values[k];
                    for (int b = 0; b <= a; b++) {
                        normal[a][b] += row[a] * row[b];
                    }
                }
            }
        }
        if (good < 0.75 * values.length) {
            return null;
        }
        double[] fitted = Cholesky.regularised(normal, 1e-12).solve(right);
        double[][] hessian = new double[size][size];
        for (int i = 0, next = size + 1; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                hessian[i][j] = fitted[next++];
                hessian[j][i] = hessian[i][j];
            }
        }
        return new Quadratic(Arrays.copyOfRange(fitted, 1, size + 1), hessian);
    }

    private static double[] terms(double[] u, int count) {
        double[] row = new double[count];
        row[0] = 1;
        for (int i = 0, next = u.length + 1; i < u.length; i++) {
            row[i + 1] = u[i];
            for (int j = 0; j <= i; j++) {
                row[next++] = u[i] * u[j] * (i == j ? 0.5 : 1);
            }
        }
        return row;
    }

    /** Back on the objective's own scale, with curvatures that are too small or negative raised. */
    private static ResponseSurface convex(Quadratic found, double[] centre, Cholesky root) {
        int size = centre.length;
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(found.hessian()));
        RealMatrix curvatures = eigen.getD().copy();
        boolean expected = true;
        for (int i = 0; i < size; i++) {
            double curvature = curvatures.getEntry(i, i);
            expected &= curvature > 0.5 && curvature < 2;
            curvatures.setEntry(i, i, Math.max(FLATTEST, curvature));
        }
        // The transpose of the root's inverse.
        RealMatrix back = new Array2DRowRealMatrix(root.inverse())
                .multiply(new Array2DRowRealMatrix(root.lower().get2DData()));
        RealMatrix axes = back.multiply(eigen.getV());
        double[][] hessian = axes.multiply(curvatures).multiplyTransposed(axes).getData();
        return new ResponseSurface(centre, new Quadratic(back.operate(found.gradient()), hessian), expected);
    }

    /** Its lowest point within bounds. */
    public SearchResult minimum(Bounds bounds) {
        SearchResult lowest =
                new Minimiser(this, bounds, new boolean[centre.length]).minimise(centre, Minimiser.NONE, 1e-9);
        return new SearchResult(lowest.z(), lowest.value(), settled);
    }

    @Override
    public double at(double[] z) {
        return shape.change(Matrices.minus(z, centre));
    }

    @Override
    public Quadratic quadraticAt(double[] z, double value, Bounds bounds, boolean[] free) {
        return new Quadratic(
                Matrices.multiplyAdd(shape.gradient(), 1, shape.hessian(), Matrices.minus(z, centre)), shape.hessian());
    }
}
