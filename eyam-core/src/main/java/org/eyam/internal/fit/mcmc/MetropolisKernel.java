package org.eyam.internal.fit.mcmc;

import java.util.Arrays;
import java.util.function.LongFunction;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.random.GammaSampler;
import org.eyam.internal.random.RandomStream;

/**
 * The Metropolis–Hastings kernel: a mix of independence proposals from a wide multivariate t distribution, which suit
 * a posterior that is nearly normal, and random-walk steps, which cope where it is not.
 *
 * @param covariance positive definite
 */
public record MetropolisKernel(double[] centre, double[][] covariance) {
    private static final double INDEPENDENT = 0.6;
    private static final double DEGREES_OF_FREEDOM = 5;

    /**
     * Takes some steps. A draw is a point and then the objective there, which is kept and not worked out again, as
     * particle MCMC needs.
     *
     * @param objective for a seed of its own noise
     * @return the draws, end to end
     */
    double[] sample(LongFunction<Objective> objective, Bounds bounds, double[] from, int steps, RandomStream random) {
        int size = centre.length;
        Cholesky root = root();
        double[] z = Arrays.copyOf(from, size);
        double value = from[size];
        double[] draws = new double[steps * (size + 1)];
        for (int step = 0; step < steps; step++) {
            boolean independent = random.uniform() < INDEPENDENT;
            double[] u = Matrices.standardNormal(size, random);
            // Now and then a much shorter step, for where the posterior is narrower than on the whole.
            double shrink = random.uniform() < 0.7 ? 1 : StrictMath.exp(-3 * random.uniform());
            double[] trial = independent
                    ? root.colour(
                            centre,
                            Math.sqrt(DEGREES_OF_FREEDOM / 2 / GammaSampler.sample(random, DEGREES_OF_FREEDOM / 2)),
                            u)
                    : root.colour(z, shrink * 2.38 / Math.sqrt(size), u);
            if (bounds.contains(trial)) {
                double found = objective.apply(random.nextLong()).at(trial);
                double correction = independent ? logDensity(root, z) - logDensity(root, trial) : 0;
                if (found - value - correction < random.exponential()) {
                    z = trial;
                    value = found;
                }
            }
            System.arraycopy(z, 0, draws, step * (size + 1), size);
            draws[step * (size + 1) + size] = value;
        }
        return draws;
    }

    /** The covariance's lower triangular root. */
    public Cholesky root() {
        return Cholesky.regularised(covariance, 1e-30);
    }

    private double logDensity(Cholesky root, double[] z) {
        double[] u = root.whiten(Matrices.minus(z, centre));
        return -(DEGREES_OF_FREEDOM + u.length) / 2 * StrictMath.log1p(Matrices.dot(u, u) / DEGREES_OF_FREEDOM);
    }

    /** Moved towards some draws, the further the more of them differ. */
    MetropolisKernel adapted(Draws draws) {
        double moves = draws.moves();
        double trust = (moves + 1) / (moves + 1 + 3 * centre.length);
        double[][] blend = draws.covariance();
        for (int i = 0; i < blend.length; i++) {
            for (int j = 0; j < blend.length; j++) {
                blend[i][j] = trust * blend[i][j] + (1 - trust) * covariance[i][j];
            }
        }
        return new MetropolisKernel(draws.mean(), blend);
    }
}
