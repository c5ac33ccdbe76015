package org.eyam.internal.fit.mcmc;

import java.util.Arrays;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.fit.optimise.Matrices;

/**
 * The leave-one-out predictive density of one datum, by Pareto-smoothed importance sampling (PSIS; Vehtari, Gelman and Gabry, 2017).
 *
 * @param elpd its logarithm
 * @param lpd the logarithm of the datum's density given all the data, itself included
 * @param k the shape of the weights' tail; above 0.7 the estimate is unreliable
 */
public record ParetoSmoothing(double elpd, double lpd, double k) {
    /** @param logDensities of the datum, under each draw of the posterior */
    public static ParetoSmoothing of(double[] logDensities) {
        int count = logDensities.length;
        // The least densities have the largest weights, and come first.
        double[] sorted = Arrays.stream(logDensities).sorted().toArray();
        double[] weights = Arrays.stream(sorted)
                .map(density -> StrictMath.exp(sorted[0] - density))
                .toArray();
        int tail = (int) Math.ceil(Math.min(count / 5.0, 3 * Math.sqrt(count)));
        double[] excess = new double[tail];
        Arrays.setAll(excess, j -> weights[tail - 1 - j] - weights[tail]);
        double k = excess[tail - 1] < 1e-9 ? 0 : Double.POSITIVE_INFINITY;
        if (k > 0 && excess[(int) (tail / 4.0 + 0.5) - 1] > 0) {
            double theta = generalisedPareto(excess);
            double shape = meanLog(excess, theta);
            // A weak prior pulls the shape towards 0.5.
            k = (shape * tail + 5) / (tail + 10);
            for (int j = 0; j < tail; j++) {
                double quantile = -shape / theta * StrictMath.expm1(-k * StrictMath.log1p(-(j + 0.5) / tail)) / k;
                weights[tail - 1 - j] = Math.min(1, weights[tail] + quantile);
            }
        }
        double weighted = Double.NEGATIVE_INFINITY;
        double plain = Double.NEGATIVE_INFINITY;
        for (int s = 0; s < count; s++) {
            weighted = SpecialFunctions.logSumExp(weighted, StrictMath.log(weights[s]) + sorted[s]);
            plain = SpecialFunctions.logSumExp(plain, sorted[s]);
        }
        return new ParetoSmoothing(
                weighted - StrictMath.log(Arrays.stream(weights).sum()), plain - StrictMath.log(count), k);
    }

    /** Zhang and Stephens's (2009) estimate of minus the shape over the scale, from rising excesses. */
    private static double generalisedPareto(double[] x) {
        int points = 30 + (int) Math.sqrt(x.length);
        double quartile = x[(int) (x.length / 4.0 + 0.5) - 1];
        double[] thetas = new double[points];
        double[] profile = new double[points];
        for (int j = 0; j < points; j++) {
            thetas[j] = 1 / x[x.length - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
            double shape = meanLog(x, thetas[j]);
            profile[j] = x.length * (StrictMath.log(-thetas[j] / shape) - shape - 1);
        }
        double most = Arrays.stream(profile).max().orElseThrow();
        double[] weights = Arrays.stream(profile)
                .map(value -> StrictMath.exp(value - most))
                .toArray();
        return Matrices.dot(weights, thetas) / Arrays.stream(weights).sum();
    }

    private static double meanLog(double[] x, double theta) {
        double sum = 0;
        for (double value : x) {
            sum += StrictMath.log1p(-theta * value);
        }
        return sum / x.length;
    }
}
