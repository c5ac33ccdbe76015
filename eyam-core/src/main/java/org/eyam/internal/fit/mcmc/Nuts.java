package org.eyam.internal.fit.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.random.RandomStream;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Runs chains of the {@link NutsKernel}. They warm up in windows that double, after each of which the metric is fitted to all of
 * them, until it stops changing. They then draw in epochs until they have mixed. If trajectories diverge they begin again with
 * shorter steps, twice at most. For one caller.
 */
public final class Nuts {
    private static final int[] WINDOWS = {20, 30, 60, 120, 240, 50};
    private static final double[] ACCEPTANCES = {0.8, 0.95, 0.99};

    /** A {@link Metric.Adapted#change} that is not worth another window. */
    private static final double SETTLED = 0.06;

    /** With no more unknowns than this, beginning again is cheap enough to answer a single divergence. */
    private static final int FEW = 12;

    private static final int DEPTH = 10;
    private static final int BLOCK = 50;
    private static final int MOST_DRAWS = 5000;

    /** Past so many gradients in all, the chains stop unmixed, unless the user has said how many draws to make. */
    private static final double MOST_LEAPFROGS = 3e6;

    /**
     * How many chains, and for how long.
     *
     * @param draws to keep from each, or 0 to go on until they have mixed
     */
    public record Settings(int chains, int draws, double leastEss, long seed, Progress progress) {}

    private final Settings settings;
    private final ChainHost host;
    private final List<Objective> objectives = new ArrayList<>();
    private final SoftBounds bounds;
    private final int size;
    private final AtomicLong done = new AtomicLong();
    private Metric metric;
    private double step;

    /** Where each chain stands. */
    private List<double[]> positions;

    /** How many windows and epochs have been run, which gives each its random numbers. */
    private int round;

    /** @param modes the points around which chains start, in turn */
    public Nuts(
            Settings settings,
            Supplier<Objective> posteriors,
            Bounds box,
            List<double[]> modes,
            Metric first,
            ChainHost host) {
        this.settings = settings;
        this.host = host;
        size = box.size();
        metric = first;
        step = 1 / Math.sqrt(Math.sqrt(size));
        double[] widths = new double[size];
        Arrays.setAll(widths, i -> Math.min(first.sd(i), (box.upper()[i] - box.lower()[i]) / 4));
        bounds = new SoftBounds(box, widths);
        while (objectives.size() < settings.chains) {
            objectives.add(posteriors.get());
        }
        positions = host.each(settings.chains, c -> start(c, modes.get(c % modes.size())));
    }

    /** A point scattered more widely than the posterior, so that chains which agree have had to come together. */
    private double[] start(int chain, double[] mode) {
        RandomStream random = stream(chain, 0);
        NutsKernel kernel = new NutsKernel(objectives.get(chain), bounds, metric, random);
        double worst = kernel.at(mode).value() + 20 + 2.0 * size;
        for (double scale = 1.5; scale > 1e-3; scale *= 0.7) {
            double[] v = Matrices.plus(mode, scale, metric.colour(Matrices.standardNormal(size, random)));
            if (kernel.at(v).value() < worst) {
                return v;
            }
        }
        return mode;
    }

    private RandomStream stream(int chain, int draw) {
        return new RandomStream(RandomStream.derive(settings.seed, chain), (long) round << 32 | draw);
    }

    public McmcSample run() {
        for (int k = 0; k < WINDOWS.length; k++) {
            // An early metric may be far off, and is mended as well from short trajectories.
            List<double[]> pieces = window(WINDOWS[k], ACCEPTANCES[0], k < 2 ? DEPTH - 3 : DEPTH);
            if (k + 1 == WINDOWS.length) {
                break;
            }
            Metric.Adapted adapted = metric.adapted(centred(pieces, 0), centred(pieces, size));
            if (k > 0 && adapted.change() < SETTLED) {
                break;
            }
            metric = adapted.metric();
        }
        for (int k = 1; ; k++) {
            McmcSample sample = sample(k < ACCEPTANCES.length);
            if (sample != null) {
                return sample.map(bounds::inside);
            }
            window(100, ACCEPTANCES[k], DEPTH);
        }
    }

    /** Tunes the step by Robbins and Monro's method. Each chain gives its points with their gradients, and then its step's logarithm. */
    private List<double[]> window(int length, double acceptance, int depth) {
        round++;
        List<double[]> pieces = host.each(
                settings.chains,
                c -> host.recall("warm-up " + round + " " + c, () -> {
                    NutsKernel kernel = new NutsKernel(objectives.get(c), bounds, metric, stream(c, 0));
                    NutsKernel.Point point = kernel.at(positions.get(c));
                    double[] piece = new double[2 * size * length + 1];
                    double logStep = StrictMath.log(kernel.stableStep(point, step));
                    for (int k = 0; k < length; k++) {
                        point = kernel.transition(point, StrictMath.exp(logStep), depth);
                        logStep += (kernel.acceptance() - acceptance) * 0.3 / Math.sqrt((1 - acceptance) * (k + 2) / 4);
                        System.arraycopy(point.v(), 0, piece, 2 * size * k, size);
                        System.arraycopy(point.gradient(), 0, piece, 2 * size * k + size, size);
                        piece[piece.length - 1] += 2 * k >= length ? 2 * logStep / length : 0;
                        settings.progress.update("MCMC steps", done.incrementAndGet(), 0);
                    }
                    return piece;
                }));
        positions = pieces.stream()
                .map(piece -> Arrays.copyOfRange(piece, 2 * size * (length - 1), 2 * size * length - size))
                .toList();
        step = StrictMath.exp(pieces.stream()
                .mapToDouble(piece -> piece[piece.length - 1])
                .average()
                .orElseThrow());
        return pieces;
    }

    /** The points or the gradients of a window, each less its own chain's mean, so that separate modes do not widen the metric. */
    private List<double[]> centred(List<double[]> pieces, int offset) {
        List<double[]> all = new ArrayList<>();
        for (double[] piece : pieces) {
            List<double[]> own = IntStream.range(0, piece.length / (2 * size))
                    .mapToObj(k -> Arrays.copyOfRange(piece, 2 * size * k + offset, 2 * size * k + offset + size))
                    .toList();
            double[] sum = own.stream().reduce(new double[size], (a, b) -> Matrices.plus(a, 1, b));
            own.forEach(one -> all.add(Matrices.plus(one, -1.0 / own.size(), sum)));
        }
        return all;
    }

    /** Null if it is strict and too many trajectories diverged. */
    private @Nullable McmcSample sample(boolean strict) {
        double[][] chains = new double[settings.chains][0];
        int most = settings.draws > 0 ? settings.draws : MOST_DRAWS;
        int length = 0;
        int wanted = Math.min(most, (int) Math.max(2 * BLOCK, 1.2 * settings.leastEss / settings.chains));
        long divergences = 0;
        double leapfrogs = 0;
        while (true) {
            int count = wanted - length;
            round++;
            List<double[]> pieces = host.each(settings.chains, c -> draw(c, count));
            for (int c = 0; c < chains.length; c++) {
                double[] piece = pieces.get(c);
                chains[c] = Arrays.copyOf(chains[c], wanted * (size + 1));
                System.arraycopy(piece, 0, chains[c], length * (size + 1), count * (size + 1));
                divergences += (long) piece[piece.length - 2];
                leapfrogs += piece[piece.length - 1];
            }
            positions = pieces.stream().map(this::lastPoint).toList();
            length = wanted;
            if (strict && divergences > (size <= FEW ? 0 : McmcSample.RARE * length * chains.length)) {
                return null;
            }
            if (settings.draws > length) {
                wanted = most;
                continue;
            }
            McmcSample sample = McmcSample.of(new Draws(chains, size), settings.leastEss, divergences);
            double ess = sample.diagnostics().stream()
                    .mapToDouble(ConvergenceDiagnostics::ess)
                    .min()
                    .orElseThrow();
            // Chains that have not met after so long lie in separate modes, and never will.
            boolean apart = length >= 1000 && ess < 4.0 * settings.chains;
            if (sample.mixed() || length == most || apart || leapfrogs > MOST_LEAPFROGS) {
                return sample;
            }
            wanted = (int) Math.min(most, length * Math.max(1.2, Math.min(2, 1.05 * settings.leastEss / ess)));
        }
    }

    /** Draws end to end, as in {@link Draws}, and then the numbers of divergences and of leapfrog steps. */
    private double[] draw(int chain, int count) {
        double[] all = new double[count * (size + 1) + 2];
        double[] position = positions.get(chain);
        for (int first = 0; first < count; first += BLOCK) {
            RandomStream random = stream(chain, first);
            int length = Math.min(BLOCK, count - first);
            double[] from = position;
            double[] piece =
                    host.recall("draws " + round + " " + chain + " " + first, () -> block(chain, from, length, random));
            System.arraycopy(piece, 0, all, first * (size + 1), piece.length - 2);
            all[all.length - 2] += piece[piece.length - 2];
            all[all.length - 1] += piece[piece.length - 1];
            position = lastPoint(piece);
            settings.progress.update("MCMC steps", done.addAndGet(length), 0);
        }
        return all;
    }

    private double[] block(int chain, double[] from, int length, RandomStream random) {
        NutsKernel kernel = new NutsKernel(objectives.get(chain), bounds, metric, random);
        NutsKernel.Point point = kernel.at(from);
        double[] piece = new double[length * (size + 1) + 2];
        for (int k = 0; k < length; k++) {
            point = kernel.transition(point, step, DEPTH);
            System.arraycopy(point.v(), 0, piece, k * (size + 1), size);
            piece[k * (size + 1) + size] = point.value();
            piece[piece.length - 2] += kernel.diverged() ? 1 : 0;
            piece[piece.length - 1] += kernel.leapfrogs();
        }
        return piece;
    }

    private double[] lastPoint(double[] piece) {
        return Arrays.copyOfRange(piece, piece.length - 3 - size, piece.length - 3);
    }
}
