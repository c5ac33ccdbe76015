package org.eyam.internal.fit.optimise;

import java.util.Arrays;

/**
 * The Monte Carlo adjusted profile (MCAP; Ionides, Breto, Park, Smith and King, 2017). Noisy points of a profile log-likelihood are
 * smoothed by local quadratic regression, and the cutoff of the 95% interval is raised by the Monte Carlo error of the peak.
 *
 * @param grid even positions from the least of the points to the greatest
 * @param smooth the smoothed log-likelihood at each
 * @param se the statistical and the Monte Carlo error of the peak's position together; infinite if the profile does not bend
 * @param cutoff how far the profile falls within the interval
 */
public record MonteCarloProfile(double[] grid, double[] smooth, int peak, double se, double cutoff) {
    private static final double CHI_SQUARE = 3.841458820694124;
    private static final double SPAN = 0.75;
    private static final int GRID = 201;

    /** A weighted fit of c0 + c1 u + c2 u^2, where u is the distance from a centre in units of the reach. */
    private record LocalFit(double[] c, double[][] covariance, double reach) {}

    public static MonteCarloProfile of(double[] positions, double[] logLikelihoods) {
        double least = Arrays.stream(positions).min().orElseThrow();
        double most = Arrays.stream(positions).max().orElseThrow();
        double[] grid = new double[GRID];
        double[] smooth = new double[GRID];
        int peak = 0;
        for (int k = 0; k < GRID; k++) {
            grid[k] = k == GRID - 1 ? most : least + (most - least) * k / (GRID - 1);
            smooth[k] = fit(positions, logLikelihoods, grid[k]).c[0];
            peak = smooth[k] > smooth[peak] ? k : peak;
        }
        LocalFit top = fit(positions, logLikelihoods, grid[peak]);
        double a = -top.c[2];
        if (!(a > 0)) {
            return new MonteCarloProfile(grid, smooth, peak, Double.POSITIVE_INFINITY, CHI_SQUARE / 2);
        }
        // At an end of the range the peak is held by the bound, and the quadratic's own vertex means nothing.
        double ratio = peak == 0 || peak == GRID - 1 ? 0 : top.c[1] / a;
        double[][] v = top.covariance;
        double monteCarlo = (v[1][1] + 2 * ratio * v[1][2] + ratio * ratio * v[2][2]) / (4 * a * a);
        // Where the profile is nearly flat the formula has no bound, though the noise of the smoothed curve has.
        double raised = Math.min(CHI_SQUARE * a * monteCarlo, 4 * Math.sqrt(v[0][0]) + 1);
        return new MonteCarloProfile(
                grid, smooth, peak, top.reach * Math.sqrt(monteCarlo + 1 / (2 * a)), CHI_SQUARE / 2 + raised);
    }

    /** With tricube weights over the nearest share of the points. */
    private static LocalFit fit(double[] x, double[] y, double centre) {
        double[] distances = Arrays.stream(x)
                .map(position -> Math.abs(position - centre))
                .sorted()
                .toArray();
        double reach =
                1.05 * distances[Math.min(x.length - 1, Math.max(5, (int) (SPAN * x.length)))] + Double.MIN_NORMAL;
        double level = Arrays.stream(y).max().orElseThrow();
        double[][] terms = new double[x.length][];
        double[] weights = new double[x.length];
        double[][] normal = new double[3][3];
        double[] right = new double[3];
        for (int k = 0; k < x.length; k++) {
            double u = (x[k] - centre) / reach;
            double room = Math.max(0, 1 - Math.abs(u * u * u));
            terms[k] = new double[] {1, u, u * u};
            weights[k] = room * room * room;
            Matrices.addOuter(normal, weights[k], terms[k]);
            right = Matrices.plus(right, weights[k] * (y[k] - level), terms[k]);
        }
        Cholesky root = Cholesky.regularised(normal, 1e-10);
        double[] c = root.solve(right);
        double squares = 0;
        int used = 0;
        for (int k = 0; k < x.length; k++) {
            double error = y[k] - level - Matrices.dot(c, terms[k]);
            squares += weights[k] * error * error;
            used += weights[k] > 0 ? 1 : 0;
        }
        double variance = squares / Math.max(1, used - 3);
        double[][] covariance = Arrays.stream(root.inverse())
                .map(row -> Matrices.plus(new double[3], variance, row))
                .toArray(double[][]::new);
        c[0] += level;
        return new LocalFit(c, covariance, reach);
    }

    /** The end of the interval below (-1) or above (1) the peak: the outermost position within the cutoff. */
    public double limit(int side) {
        double level = smooth[peak] - cutoff;
        int end = side < 0 ? 0 : GRID - 1;
        int k = end;
        while (smooth[k] < level) {
            k -= side;
        }
        return k == end
                ? grid[k]
                : grid[k] + (grid[k + side] - grid[k]) * (smooth[k] - level) / (smooth[k] - smooth[k + side]);
    }
}
