package org.eyam.internal.fit.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.eyam.internal.random.NormalQuantile;

/**
 * R-hat and the effective sample size of MCMC chains, after Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
 *
 * @param rhat the larger of the split R-hats of the ranks, and of the ranks of the distances from the median
 * @param ess the least of the effective sample sizes of the bulk and of the 5% tails
 */
public record ConvergenceDiagnostics(double rhat, double ess) {
    public static final double MOST_RHAT = 1.01;

    /** Longer chains are thinned, which can only understate the effective size. */
    private static final int LONGEST = 5000;

    /** Of each number of the draws. */
    static List<ConvergenceDiagnostics> of(Draws draws) {
        Draws thinned = draws.last(draws.length(), LONGEST);
        List<ConvergenceDiagnostics> all = new ArrayList<>();
        for (int i = 0; i < draws.size(); i++) {
            all.add(of(thinned.column(i)));
        }
        return all;
    }

    public static ConvergenceDiagnostics of(double[][] chains) {
        int half = chains[0].length / 2;
        double[][] split = new double[2 * chains.length][];
        Arrays.setAll(split, k -> Arrays.copyOfRange(chains[k / 2], k % 2 * half, (k % 2 + 1) * half));
        double[] sorted = sorted(split);
        double median = sorted[sorted.length / 2];
        double low = sorted[sorted.length / 20];
        double high = sorted[sorted.length - 1 - sorted.length / 20];
        double[][] bulk = normalised(split);
        return new ConvergenceDiagnostics(
                Math.max(rhat(bulk), rhat(normalised(mapped(split, x -> Math.abs(x - median))))),
                Math.min(
                        ess(bulk),
                        Math.min(
                                ess(mapped(split, x -> x <= low ? 1 : 0)),
                                ess(mapped(split, x -> x >= high ? 1 : 0)))));
    }

    public boolean reaches(double leastEss) {
        return rhat < MOST_RHAT && ess > leastEss;
    }

    private static double[] sorted(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    private static double[][] mapped(double[][] chains, DoubleUnaryOperator change) {
        return Arrays.stream(chains)
                .map(chain -> Arrays.stream(chain).map(change).toArray())
                .toArray(double[][]::new);
    }

    /** Each value as the normal quantile of its rank, ties sharing their mean rank. */
    private static double[][] normalised(double[][] chains) {
        double[] sorted = sorted(chains);
        double[] scores = new double[sorted.length];
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            double level = ((from + to + 1) / 2.0 - 0.375) / (sorted.length + 0.25);
            Arrays.fill(scores, from, to, NormalQuantile.exact(level));
        }
        return mapped(chains, x -> scores[Arrays.binarySearch(sorted, x)]);
    }

    private static double rhat(double[][] chains) {
        double[][] centred = centred(chains);
        int length = chains[0].length;
        return Math.sqrt(pooled(chains, centred) / (covariance(centred, 0) * length / (length - 1)));
    }

    /** By Geyer's initial monotone sequence. */
    private static double ess(double[][] chains) {
        double[][] centred = centred(chains);
        int length = chains[0].length;
        double within = covariance(centred, 0) * length / (length - 1);
        double pooled = pooled(chains, centred);
        double time = -1;
        double before = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            double pair = 2 - (2 * within - covariance(centred, lag) - covariance(centred, lag + 1)) / pooled;
            before = Math.min(before, pair);
            if (!(before > 0)) {
                break;
            }
            time += 2 * before;
        }
        return pooled > 0 ? (double) chains.length * length / Math.max(1, time) : 1;
    }

    /** The variance within the chains and between them. */
    private static double pooled(double[][] chains, double[][] centred) {
        double[][] means = {
            Arrays.stream(chains).mapToDouble(ConvergenceDiagnostics::mean).toArray()
        };
        return covariance(centred, 0) + covariance(centred(means), 0) * chains.length / (chains.length - 1);
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private static double[][] centred(double[][] chains) {
        double[][] centred = new double[chains.length][];
        for (int c = 0; c < chains.length; c++) {
            double mean = mean(chains[c]);
            centred[c] = Arrays.stream(chains[c]).map(x -> x - mean).toArray();
        }
        return centred;
    }

    private static double covariance(double[][] centred, int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int k = lag; k < chain.length; k++) {
                sum += chain[k] * chain[k - lag];
            }
        }
        return sum / centred.length / centred[0].length;
    }
}
