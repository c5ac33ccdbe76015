package org.eyam.internal.fit;

import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Summary;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.ParticleFilter;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Point;
import org.eyam.internal.fit.search.Surface;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A whole fit: it picks the estimator that suits the method and the criterion, and reports. */
public final class Estimation {
    private final Fitting fitting;
    private final Job job;

    /** Of the runs that errors are averaged over, once that has been settled. */
    private long runs;

    public Estimation(Job job, Request request, Checkpoint checkpoint) {
        this.job = job;
        fitting = new Fitting(job, request, checkpoint);
    }

    /** Does the fit, and leaves the checkpoint up to date even if it is interrupted. */
    public void addTo(ReportBuilder report) {
        try {
            run(report);
        } finally {
            fitting.checkpoint.save();
        }
    }

    private void run(ReportBuilder report) {
        Request request = fitting.request;
        boolean squares = request.by() == Request.By.SQUARES;
        Route route = squares ? null : Route.of(job.at(fitting.unknowns.startScenario()));
        if (route != null && request.forecast().length > 0 && job.isStochastic()) {
            ParticleFilter.requireResumable(
                    job.subject(), job.scenario(), job.evidence().times());
            ParticleFilter.requireResumable(job.subject(), job.scenario(), request.forecast());
        }
        report.warnings(fitting.unknowns.warnings);
        Estimate estimate = route == null
                ? leastSquares()
                : request.by() == Request.By.LIKELIHOOD ? maximum(route) : posterior(route);
        Scenario fitted = fitting.unknowns.scenarioOf(estimate.values());
        runs = runs > 0 || !job.isStochastic() ? runs : Runs.count(job, fitted);
        Scoring scoring = route == null ? scoreSquares(fitted, report) : new Scoring(job, fitted, route, runs);
        scoring.addValues(report);
        int size = fitting.unknowns.size();
        report.value(
                        "aic",
                        request.by() == Request.By.LIKELIHOOD ? 2 * (size - scoring.likelihood.value()) : Double.NaN)
                .value("converged", estimate.converged())
                .value("by", request.by().name().toLowerCase(Locale.ROOT));
        scoring.addAccount(report);
        estimate.addTo(report);
        if (!estimate.converged() && request.by() != Request.By.POSTERIOR) {
            report.warning("the search did not converge, so the estimates and their intervals are rough; narrow the"
                    + " ranges, estimate fewer unknowns, or start from these values with --set"
                    + (route != null && route.kind == Route.Kind.PARTICLE ? " and more --particles" : ""));
        }
        Residuals residuals = squares ? Residuals.plain(scoring) : Residuals.of(scoring);
        report.warnings(residuals.warnings(scoring, size)).table(scoring.table());
        Forecast forecast = request.forecast().length == 0
                ? null
                : new Forecast(fitting, scoring, route, estimate, report::warning);
        if (forecast != null) {
            report.table(forecast.table());
        }
        for (Table table : estimate.appendices()) {
            report.table(table);
        }
        report.figures(
                () -> Summary.around(FitFigures.against(scoring, residuals, forecast), estimate.figures(), List.of()));
    }

    /** Least squares needs no likelihood, so one that cannot be had is only worth a warning. */
    private Scoring scoreSquares(Scenario fitted, ReportBuilder report) {
        try {
            return new Scoring(job, fitted, Route.isNatural(job) ? Route.of(job.at(fitted)) : null, runs);
        } catch (InputException | ComputationException none) {
            Scoring plain = new Scoring(job, fitted, null, runs);
            report.warning("there is no log-likelihood: " + none.getMessage());
            return plain;
        }
    }

    private Estimate leastSquares() {
        if (job.isStochastic()) {
            runs = Runs.count(job, fitting.unknowns.startScenario());
            return new LeastError(fitting, runs);
        }
        Supplier<Objective> objectives = () -> fitting.curve(true);
        Point best = some(Starts.ofCurve(fitting, "squares", objectives), null).get(0);
        return new Maximum(fitting, objectives, best, Maximum.Of.SQUARES);
    }

    private Estimate maximum(Route route) {
        if (route.kind == Route.Kind.PARTICLE) {
            Surface surface = new IteratedFiltering(fitting, route).surface(z -> 0);
            return new Maximum(fitting, () -> surface, surface.minimum(fitting.unknowns.box), Maximum.Of.SURFACE);
        }
        Supplier<Objective> objectives =
                job.isStochastic() ? fitting.remembered(likelihoods(route)) : likelihoods(route);
        Point best = minima(route, objectives).get(0);
        return new Maximum(fitting, objectives, best, job.isStochastic() ? Maximum.Of.CHAIN : Maximum.Of.CURVE);
    }

    private Estimate posterior(Route route) {
        Prior prior = new Prior(fitting.unknowns);
        if (route.kind == Route.Kind.PARTICLE) {
            IteratedFiltering filtering = new IteratedFiltering(fitting, route);
            Surface surface = filtering.surface(prior);
            // Particle MCMC does most for its work with an error of about 1 in the log-likelihood.
            int particles = filtering.particles(1);
            int threads = Math.max(1, job.threads() / Posterior.chains(fitting));
            Supplier<LongFunction<Objective>> filters = () -> {
                Likelihood filter = route.likelihood(particles, threads);
                return seed -> fitting.objective(filter, seed);
            };
            List<Point> mode = List.of(surface.minimum(fitting.unknowns.box));
            return new Posterior(
                    fitting, filters, mode, new Curvature(surface.shape().hessian()), "particle MCMC");
        }
        Supplier<Objective> likelihoods = likelihoods(route);
        Supplier<Objective> searched = job.isStochastic() ? fitting.remembered(likelihoods) : likelihoods;
        Supplier<Objective> posteriors = () -> searched.get().plus(prior);
        List<Point> modes = minima(route, posteriors);
        Curvature curvature = Curvature.at(Starts.minimiser(fitting, posteriors.get()), modes.get(0));
        return new Posterior(fitting, Posterior.noiseless(likelihoods), modes, curvature, "adaptive MCMC");
    }

    /** Of a likelihood that has no noise. */
    private Supplier<Objective> likelihoods(Route route) {
        return () -> job.isStochastic() ? fitting.objective(route.likelihood(0, 1), 0) : fitting.curve(false);
    }

    private List<Point> minima(Route route, Supplier<Objective> objectives) {
        return some(
                job.isStochastic()
                        ? Starts.search(fitting, "chain", objectives, Starts.ofChain(fitting))
                        : Starts.ofCurve(fitting, "likelihood", objectives),
                route);
    }

    private List<Point> some(List<Point> minima, @Nullable Route route) {
        if (minima.isEmpty()) {
            throw fitting.hopeless(route);
        }
        return minima;
    }
}
