package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.mcmc.AdaptiveMetropolis;
import org.eyam.internal.fit.mcmc.ChainHost;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.mcmc.McmcSample;
import org.eyam.internal.fit.mcmc.Metric;
import org.eyam.internal.fit.mcmc.Nuts;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Prior;
import org.eyam.internal.fit.unknowns.Unknowns;

/** Chooses an MCMC sampler for a fit, and sets it up. */
final class Samplers {
    static final double LEAST_ESS = 1000;
    private static final int CHAINS = 4;

    /** From this many unknowns on, gradients repay their cost. */
    private static final int FEWEST_FOR_NUTS = 8;

    private final FitContext context;
    private final FitJob job;
    private final Unknowns unknowns;

    Samplers(FitContext context) {
        this.context = context;
        job = context.job;
        unknowns = context.unknowns;
    }

    int chains() {
        return context.request.chains() > 0 ? context.request.chains() : CHAINS;
    }

    /** Whether NUTS is used for an objective of this kind. */
    boolean isNuts(Objective objective) {
        boolean stepped = IntStream.range(0, unknowns.size()).anyMatch(i -> unknowns.stepped[i]);
        FitRequest.Sampler wanted = context.request.sampler();
        if (wanted == FitRequest.Sampler.NUTS && stepped) {
            throw new InputException(
                    "NUTS follows gradients, and an unknown that is a whole number has none; use --sampler metropolis");
        }
        // A checkpoint goes on with the sampler that began it.
        return wanted == FitRequest.Sampler.NUTS
                || wanted == FitRequest.Sampler.AUTO
                        && unknowns.size() >= FEWEST_FOR_NUTS
                        && objective.hasGradient()
                        && !stepped
                        && !unknowns.haveMovingRanges()
                        && context.checkpoint.get("posterior chain 0 1") == null;
    }

    /** @param likelihoods gives a chain minus its log-likelihood, by the seed of that likelihood's noise */
    McmcSample metropolis(
            Supplier<LongFunction<Objective>> likelihoods, List<double[]> modes, InformationMatrix information) {
        Supplier<LongFunction<Objective>> posteriors = () -> {
            LongFunction<Objective> own = likelihoods.get();
            Objective prior = context.prior().objective(Prior.Jacobian.ALL);
            return seed -> own.apply(seed).plus(prior);
        };
        return new AdaptiveMetropolis(
                        chains(),
                        context.request.draws(),
                        job.isStochastic() ? 20_000 : Math.min(100_000, 10_000_000 / unknowns.size()),
                        LEAST_ESS,
                        job.isStochastic() ? 20 : 500,
                        job.seed(FitJob.Purpose.CHAINS),
                        job.progress())
                .run(posteriors, unknowns.bounds, modes, information.regularisedCovariance(), host("posterior "));
    }

    /** @param likelihoods gives one for a thread, with the unknowns on some scales */
    McmcSample nuts(Function<Unknowns, Objective> likelihoods, List<double[]> modes) {
        Unknowns scales = unknowns.forGradients();
        Prior prior = new Prior(scales);
        Nuts.Settings settings = new Nuts.Settings(
                chains(), context.request.draws(), LEAST_ESS, job.seed(FitJob.Purpose.CHAINS), job.progress());
        return nuts(
                settings,
                () -> likelihoods.apply(scales).plus(prior.objective(Prior.Jacobian.ALL)),
                scales,
                unknowns.bounds,
                modes.stream().map(this::outOfFunnel).toList(),
                "posterior ");
    }

    /** The density of a hierarchy is greatest where its spread has gone to a bound, but little of the posterior is there. */
    private double[] outOfFunnel(double[] mode) {
        double[] z = new double[mode.length];
        Arrays.setAll(
                z,
                i -> context.prior().isHyperparameter(i)
                                && (unknowns.bounds.side(i, mode[i]) != 0 || mode[i] < unknowns.start[i] - 5)
                        ? unknowns.start[i]
                        : mode[i]);
        return z;
    }

    private McmcSample nuts(
            Nuts.Settings settings,
            Supplier<Objective> targets,
            Unknowns scales,
            Bounds searched,
            List<double[]> modes,
            String name) {
        Bounds bounds = new Bounds(scales.from(unknowns, searched.lower()), scales.from(unknowns, searched.upper()));
        List<double[]> starts =
                modes.stream().map(mode -> scales.from(unknowns, mode)).toList();
        Metric metric = metric(targets.get(), bounds, starts.get(0));
        return new Nuts(settings, targets, bounds, starts, metric, host(name))
                .run()
                .map(z -> unknowns.from(scales, z));
    }

    /** From the curvature at a mode. */
    private static Metric metric(Objective target, Bounds bounds, double[] mode) {
        if (mode.length <= Minimiser.MANY) {
            Minimiser minimiser = new Minimiser(target, bounds, new boolean[mode.length]);
            SearchResult point = new SearchResult(mode, target.at(mode), true);
            return Metric.dense(InformationMatrix.at(minimiser, point).regularisedCovariance());
        }
        double[] gradient = new double[mode.length];
        double[] moved = new double[mode.length];
        double[] sds = new double[mode.length];
        target.gradientAt(mode, gradient);
        for (int i = 0; i < mode.length; i++) {
            double step = bounds.side(i, mode[i]) > 0 ? -1e-5 : 1e-5;
            double[] z = mode.clone();
            z[i] += step;
            double curvature = Double.isFinite(target.gradientAt(z, moved)) ? (moved[i] - gradient[i]) / step : 0;
            sds[i] = 1 / Math.sqrt(1 + Math.max(0, curvature));
        }
        return new Metric.Diagonal(sds);
    }

    /** Draws from a likelihood under a flat prior within some bounds. */
    Draws likelihood(
            Function<Unknowns, Objective> objectives,
            Bounds bounds,
            double[] best,
            InformationMatrix information,
            Consumer<String> warn) {
        long seed = job.seed(FitJob.Purpose.UNCERTAINTY);
        boolean roomy = IntStream.range(0, best.length).allMatch(i -> bounds.lower()[i] < bounds.upper()[i]);
        String name = context.request.intervals() == FitRequest.Intervals.PROFILE ? "spread " : "quadratic spread ";
        McmcSample sample = roomy && isNuts(objectives.apply(unknowns))
                ? nuts(
                        new Nuts.Settings(CHAINS, 0, 400, seed, job.progress()),
                        () -> objectives.apply(unknowns),
                        unknowns,
                        bounds,
                        List.of(best),
                        name)
                : new AdaptiveMetropolis(CHAINS, 0, 25_000, 400, 500, seed, job.progress())
                        .run(
                                noiseless(() -> objectives.apply(unknowns)),
                                bounds,
                                List.of(best),
                                information.regularisedCovariance(),
                                host(name));
        if (!sample.diagnostics().stream().allMatch(one -> one.rhat() < 1.1)) {
            warn.accept(
                    "the values that the data allow could not be explored in full, so the bands of what is derived from them are"
                            + " rough; estimate fewer unknowns");
        }
        return sample.draws();
    }

    /** Objectives that have no use for a seed. */
    static Supplier<LongFunction<Objective>> noiseless(Supplier<Objective> objectives) {
        return () -> {
            Objective own = objectives.get();
            return seed -> own;
        };
    }

    private ChainHost host(String prefix) {
        return new ChainHost() {
            @Override
            public List<double[]> each(int chains, IntFunction<double[]> work) {
                return context.inParallel(chains, work);
            }

            @Override
            public double[] recall(String key, Supplier<double[]> work) {
                return context.checkpoint.computeIfAbsent(prefix + key, work);
            }
        };
    }
}
