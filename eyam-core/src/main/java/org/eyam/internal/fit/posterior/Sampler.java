package org.eyam.internal.fit.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.eyam.internal.fit.search.Box;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.random.RandomStream;
import org.eyam.report.Progress;

/**
 * Adaptive MCMC in epochs that grow. Within one the proposal is fixed; between them it is fitted to the later half of all
 * the chains. The first quarter of each chain is its warm-up.
 *
 * @param draws how many to keep from each chain, or 0 to go on until they have mixed or taken {@code mostSteps} each
 * @param block how many steps are one piece of work
 */
public record Sampler(int chains, int draws, int mostSteps, double leastEss, int block, long seed, Progress progress) {
    private static final int MOST_KEPT = 5000;
    private static final int STARTING_TRIES = 20;

    /** Runs the chains side by side, and may remember pieces of work instead of doing them again. */
    public interface Host {
        /** Does each chain's work, and returns the results in order. */
        List<double[]> each(int chains, IntFunction<double[]> work);

        double[] recall(String key, Supplier<double[]> work);
    }

    /** What the chains gave. */
    public record Sample(Draws draws, List<Mixing> mixing, boolean mixed) {}

    /**
     * @param objectives gives one chain its objective, by the seed of that objective's noise
     * @param modes the points around which chains start, in turn
     */
    public Sample run(
            Supplier<LongFunction<Objective>> objectives,
            Box box,
            List<double[]> modes,
            double[][] covariance,
            Host host) {
        int size = box.size();
        List<LongFunction<Objective>> own = new ArrayList<>();
        while (own.size() < chains) {
            own.add(objectives.get());
        }
        Proposal proposal = new Proposal(modes.get(0), covariance);
        double[][] root = proposal.root();
        List<double[]> starts = host.each(chains, c -> start(own.get(c), box, modes.get(c % modes.size()), root, c));
        Draws all = new Draws(starts.toArray(new double[0][]), size);
        int first = 60 + 20 * size;
        int most = draws > 0 ? draws + Math.max(3 * first, draws / 3) : mostSteps;
        AtomicLong done = new AtomicLong();
        while (true) {
            Draws before = all;
            Proposal fixed = proposal;
            int length = Math.min(most, all.length() + Math.max(first, all.length() / 4));
            List<double[]> longer = host.each(chains, c -> {
                double[] chain = Arrays.copyOf(before.chains()[c], length * (size + 1));
                for (int step = before.length(); step < length; step += block) {
                    int steps = Math.min(block, length - step);
                    int at = step * (size + 1);
                    RandomStream random = new RandomStream(RandomStream.derive(seed, c), step);
                    double[] from = Arrays.copyOfRange(chain, at - size - 1, at);
                    double[] piece = host.recall(
                            "chain " + c + " " + step, () -> fixed.walk(own.get(c), box, from, steps, random));
                    System.arraycopy(piece, 0, chain, at, piece.length);
                    progress.update("MCMC steps", done.addAndGet(steps), draws > 0 ? (long) chains * (most - 1) : 0);
                }
                return chain;
            });
            all = new Draws(longer.toArray(new double[0][]), size);
            if (length == most || draws == 0 && length > 3 * first) {
                Draws kept = draws > 0 ? all.last(draws, draws) : all.last(length - length / 4, MOST_KEPT);
                List<Mixing> mixing = Mixing.of(kept);
                boolean mixed = mixing.stream().allMatch(one -> one.reaches(leastEss));
                if (mixed || length == most) {
                    return new Sample(kept, mixing, mixed);
                }
            }
            proposal = proposal.adapted(all.last(length / 2, MOST_KEPT));
        }
    }

    /** A draw scattered more widely than the posterior, so that chains which agree have had to come together. */
    private double[] start(LongFunction<Objective> objective, Box box, double[] mode, double[][] root, int chain) {
        RandomStream random = new RandomStream(RandomStream.derive(seed, chain), 0);
        double[] draw = {};
        for (int tries = 0; tries <= STARTING_TRIES; tries++) {
            double scale = tries == STARTING_TRIES ? 0 : 2 * StrictMath.pow(0.7, tries);
            double[] z = box.clamp(Matrices.shifted(mode, scale, root, Matrices.normal(mode.length, random)));
            draw = Arrays.copyOf(z, z.length + 1);
            draw[z.length] = objective.apply(random.nextLong()).at(z);
            if (draw[z.length] < objective.apply(random.nextLong()).at(mode) + 20 + 5 * z.length) {
                break;
            }
        }
        return draw;
    }
}
