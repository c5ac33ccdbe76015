package org.eyam.internal.fit.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.random.RandomStream;
import org.eyam.report.Progress;

/**
 * Adaptive MCMC in epochs that grow. Within one the proposal is fixed; between them it is fitted to the later half of all
 * the chains. The first quarter of each chain is its warm-up.
 *
 * @param draws how many to keep from each chain, or 0 to go on until they have mixed or taken {@code mostSteps} each
 * @param block how many steps are one piece of work
 */
public record AdaptiveMetropolis(
        int chains, int draws, int mostSteps, double leastEss, int block, long seed, Progress progress) {
    private static final int MOST_KEPT = 5000;
    private static final int STARTING_TRIES = 20;

    /**
     * @param objectives gives one chain its objective, by the seed of that objective's noise
     * @param modes the points around which chains start, in turn
     */
    public McmcSample run(
            Supplier<LongFunction<Objective>> objectives,
            Bounds bounds,
            List<double[]> modes,
            double[][] covariance,
            ChainHost host) {
        int size = bounds.size();
        List<LongFunction<Objective>> own = new ArrayList<>();
        while (own.size() < chains) {
            own.add(objectives.get());
        }
        MetropolisKernel proposal = new MetropolisKernel(modes.get(0), covariance);
        Cholesky root = proposal.root();
        List<double[]> starts = host.each(chains, c -> start(own.get(c), bounds, modes.get(c % modes.size()), root, c));
        Draws all = new Draws(starts.toArray(new double[0][]), size);
        int first = 60 + 20 * size;
        int most = draws > 0 ? draws + Math.max(3 * first, draws / 3) : mostSteps;
        AtomicLong done = new AtomicLong();
        while (true) {
            Draws before = all;
            MetropolisKernel fixed = proposal;
            int length = Math.min(most, all.length() + Math.max(first, all.length() / 4));
            List<double[]> longer = host.each(chains, c -> {
                double[] chain = Arrays.copyOf(before.chains()[c], length * (size + 1));
                for (int step = before.length(); step < length; step += block) {
                    int steps = Math.min(block, length - step);
                    int at = step * (size + 1);
                    RandomStream random = new RandomStream(RandomStream.derive(seed, c), step);
                    double[] from = Arrays.copyOfRange(chain, at - size - 1, at);
                    double[] piece = host.recall(
                            "chain " + c + " " + step, () -> fixed.sample(own.get(c), bounds, from, steps, random));
                    System.arraycopy(piece, 0, chain, at, piece.length);
                    progress.update("MCMC steps", done.addAndGet(steps), draws > 0 ? (long) chains * (most - 1) : 0);
                }
                return chain;
            });
            all = new Draws(longer.toArray(new double[0][]), size);
            if (length == most || draws == 0 && length > 3 * first) {
                Draws kept = draws > 0 ? all.last(draws, draws) : all.last(length - length / 4, MOST_KEPT);
                McmcSample sample = McmcSample.of(kept, leastEss, 0);
                if (sample.mixed() || length == most) {
                    return sample;
                }
            }
            proposal = proposal.adapted(all.last(length / 2, MOST_KEPT));
        }
    }

    /** A draw scattered more widely than the posterior, so that chains which agree have had to come together. */
    private double[] start(LongFunction<Objective> objective, Bounds bounds, double[] mode, Cholesky root, int chain) {
        RandomStream random = new RandomStream(RandomStream.derive(seed, chain), 0);
        double[] draw = {};
        for (int tries = 0; tries <= STARTING_TRIES; tries++) {
            double scale = tries == STARTING_TRIES ? 0 : 2 * StrictMath.pow(0.7, tries);
            double[] z = bounds.clamp(root.colour(mode, scale, Matrices.standardNormal(mode.length, random)));
            draw = Arrays.copyOf(z, z.length + 1);
            draw[z.length] = objective.apply(random.nextLong()).at(z);
            if (draw[z.length] < objective.apply(random.nextLong()).at(mode) + 20 + 5 * z.length) {
                break;
            }
        }
        return draw;
    }
}
