package org.eyam.internal.fit.estimate;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.eyam.error.InputException;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.mcmc.McmcSample;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.ResponseSurface;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.score.RunErrors;
import org.eyam.internal.fit.unknowns.Prior;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.jspecify.annotations.Nullable;

/** Picks the estimator that suits a fit's method and criterion, and runs it. */
public final class Estimators {
    private final FitContext context;
    private final FitJob job;
    private final FitRequest request;
    private final Unknowns unknowns;

    /** The likelihood that is fitted; null for least squares. */
    public final @Nullable LikelihoodChoice choice;

    /** How many runs a stochastic model's squared error is averaged over; 0 for any other fit. */
    public final long runs;

    public Estimators(FitContext context) {
        this.context = context;
        job = context.job;
        request = context.request;
        unknowns = context.unknowns;
        boolean squares = request.by() == FitRequest.By.SQUARES;
        choice = squares ? null : LikelihoodChoice.of(job.at(unknowns.startScenario()));
        runs = squares && job.isStochastic() ? RunErrors.count(job, unknowns.startScenario()) : 0;
    }

    public Estimate estimate() {
        boolean filtered = choice != null && choice.kind == LikelihoodChoice.Kind.PARTICLE;
        if (request.passes() > 0 && !filtered) {
            throw new InputException(
                    "--passes is for iterated filtering, and this fit has no particle filter; leave it out, or use a"
                            + " stochastic method with --likelihood particle");
        }
        if (unknowns.size() == 0) {
            List<String> warnings = choice == null && job.isStochastic()
                    ? List.of(
                            "without a likelihood, the forecast's runs begin at the model's start and do not follow the data; --by likelihood makes them")
                    : List.of();
            return new PointEstimate(context, new SearchResult(new double[0], 0, true), "none", null, null, warnings);
        }
        if (choice == null) {
            return leastSquares();
        }
        if (request.by() == FitRequest.By.POSTERIOR) {
            return filtered ? particleMcmc(choice) : posterior(choice);
        }
        return filtered ? iteratedFiltering(choice) : maximum(choice);
    }

    private Estimate leastSquares() {
        if (job.observations().observed().count() == 0 && job.observations().hasDensityOnly()) {
            throw new InputException(
                    "a `logdensity` has no centre to measure squared errors from; fit --by likelihood or --by posterior");
        }
        if (job.isStochastic()) {
            return new StochasticLeastSquares(context, runs);
        }
        List<SearchResult> minima = requireAny(Multistart.minima(context, "squares", () -> context.trajectory(true)));
        return new MaximumLikelihood(
                        context,
                        scales -> context.trajectory(scales, true),
                        minima.get(0),
                        MaximumLikelihood.Kind.SQUARES)
                .estimate(minima);
    }

    private Estimate maximum(LikelihoodChoice likelihood) {
        Function<Unknowns, Objective> searched = searched(likelihood);

        Function<Unknowns, Objective> objectives = request.by() == FitRequest.By.MODE
                ? scales -> searched.apply(scales).plus(context.prior().objective(Prior.Jacobian.NONE))
                : searched;
        List<SearchResult> minima = minima(() -> objectives.apply(unknowns));
        boolean newton = job.isStochastic() || job.observations().hasDensityOnly();
        return new MaximumLikelihood(
                        context,
                        objectives,
                        minima.get(0),
                        newton ? MaximumLikelihood.Kind.NEWTON : MaximumLikelihood.Kind.TRAJECTORY)
                .estimate(minima);
    }

    private Estimate iteratedFiltering(LikelihoodChoice likelihood) {
        IteratedFiltering filtering = new IteratedFiltering(context, likelihood);
        boolean mode = request.by() == FitRequest.By.MODE;
        if (mode || request.intervals() == FitRequest.Intervals.QUADRATIC) {
            ResponseSurface surface =
                    filtering.surface(() -> mode ? context.prior().objective(Prior.Jacobian.NONE) : z -> 0);
            SearchResult peak = surface.minimum(unknowns.bounds);
            if (!mode) {
                FilterSearch winner = filtering.winner(
                        "peak of the quadratic", List.of(filtering.best, filtering.best.movedTo(peak.z())));
                peak = new SearchResult(winner.z(), surface.at(winner.z()), peak.converged());
            }
            return new MaximumLikelihood(context, scales -> surface, peak, MaximumLikelihood.Kind.SURFACE)
                    .estimate(List.of());
        }
        if (request.intervals() == FitRequest.Intervals.PROFILE) {
            return new FilterProfiles(context, filtering).estimate();
        }
        SearchResult best = new SearchResult(filtering.best.z(), -filtering.best.logLikelihood(), filtering.converged);
        return new PointEstimate(context, best, "iterated filtering", null, null, List.of());
    }

    private Estimate particleMcmc(LikelihoodChoice likelihood) {
        if (request.sampler() == FitRequest.Sampler.NUTS) {
            throw new InputException(
                    "NUTS follows gradients, and a particle filter has none; leave out --sampler for particle MCMC");
        }
        IteratedFiltering filtering = new IteratedFiltering(context, likelihood);
        ResponseSurface surface = filtering.surface(() -> context.prior().objective(Prior.Jacobian.ALL));
        double[] mode = surface.minimum(unknowns.bounds).z();
        int particles = filtering.particlesForMcmc(mode);
        Samplers samplers = new Samplers(context);
        Supplier<LongFunction<Objective>> filters = () -> {
            Likelihood filter = likelihood.likelihood(particles, context.threadsFor(samplers.chains()));
            return seed -> context.objective(filter, seed);
        };
        McmcSample sample = samplers.metropolis(
                filters, List.of(mode), new InformationMatrix(surface.shape().hessian()));
        return new Posterior(context, sample, "particle MCMC", List.of());
    }

    private Estimate posterior(LikelihoodChoice likelihood) {
        Function<Unknowns, Objective> searched = searched(likelihood);
        Function<Unknowns, Objective> sampled = likelihoods(likelihood, true);
        Samplers samplers = new Samplers(context);
        boolean nuts = samplers.isNuts(sampled.apply(unknowns));
        Supplier<Objective> posteriors =
                () -> searched.apply(unknowns).plus(context.prior().objective(Prior.Jacobian.POSITIVE));
        List<SearchResult> minima = minima(posteriors);
        Minimiser minimiser = Multistart.minimiser(context, posteriors.get());
        List<SearchResult> modes = Modes.separate(minimiser, minima, Modes.MINOR);
        List<double[]> starts = modes.stream().map(SearchResult::z).toList();
        if (nuts) {
            return new Posterior(context, samplers.nuts(sampled, starts), Posterior.NUTS, modes);
        }
        McmcSample sample = samplers.metropolis(
                Samplers.noiseless(() -> sampled.apply(unknowns)),
                starts,
                InformationMatrix.at(minimiser, modes.get(0)));
        return new Posterior(context, sample, "adaptive MCMC", modes);
    }

    /** Of a likelihood that has no noise. */
    private Function<Unknowns, Objective> likelihoods(LikelihoodChoice likelihood, boolean sampled) {
        return scales -> {
            if (!job.isStochastic()) {
                return context.trajectory(scales, false, sampled);
            }
            Objective own = context.objective(likelihood.likelihood(0, 1), 0);
            return z -> own.at(unknowns.from(scales, z));
        };
    }

    /** The same for a search, which remembers a stochastic model's costly values. */
    private Function<Unknowns, Objective> searched(LikelihoodChoice likelihood) {
        Function<Unknowns, Objective> plain = likelihoods(likelihood, false);
        Supplier<Objective> memoised = context.memoised(() -> plain.apply(unknowns));
        return job.isStochastic() ? scales -> memoised.get() : plain;
    }

    private List<SearchResult> minima(Supplier<Objective> objectives) {
        return requireAny(
                job.isStochastic()
                        ? Multistart.search(context, "chain", objectives, Multistart.stochasticStarts(context))
                        : Multistart.minima(context, "likelihood", objectives));
    }

    private List<SearchResult> requireAny(List<SearchResult> minima) {
        if (minima.isEmpty()) {
            throw context.noFeasiblePoint(choice);
        }
        return minima;
    }
}
