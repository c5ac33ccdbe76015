package org.eyam.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.fit.derived.DerivedQuantities;
import org.eyam.internal.fit.derived.DerivedRequest;
import org.eyam.internal.fit.estimate.Estimate;
import org.eyam.internal.fit.estimate.Estimators;
import org.eyam.internal.fit.estimate.FitContext;
import org.eyam.internal.fit.estimate.LeaveOneOut;
import org.eyam.internal.fit.estimate.PosteriorTrajectories;
import org.eyam.internal.fit.forecast.ForecastRequest;
import org.eyam.internal.fit.forecast.Forecasts;
import org.eyam.internal.fit.job.Checkpoint;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.job.PortableFit;
import org.eyam.internal.fit.score.GoodnessOfFit;
import org.eyam.internal.fit.score.Residuals;
import org.eyam.internal.fit.score.RunErrors;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.jspecify.annotations.Nullable;

/** The reports of a fit and of a score. */
public final class FitReport {
    private final FitContext context;
    private final FitJob job;

    private final @Nullable ForecastRequest ahead;

    private final @Nullable DerivedQuantities derived;

    /** @param model that of the job, for a cluster if the calling thread has one */
    public FitReport(
            ParsedModel model,
            FitJob job,
            FitRequest request,
            @Nullable ForecastRequest ahead,
            @Nullable DerivedRequest wanted,
            Checkpoint checkpoint) {
        this.ahead = ahead;
        this.job = job;
        derived = wanted == null ? null : new DerivedQuantities(job, wanted, ahead == null ? null : ahead.rows());
        context = new FitContext(job, request, checkpoint);
        Cluster cluster = CurrentCluster.current();
        context.dispatchTo(cluster == null ? null : new ClusterFit(cluster, PortableFit.of(model, job), context));
    }

    /** Reports how well the model fits as it stands. */
    public static void score(FitJob job, @Nullable DerivedRequest wanted, ReportBuilder report) {
        DerivedQuantities derived = wanted == null ? null : new DerivedQuantities(job, wanted, null);
        LikelihoodChoice choice = LikelihoodChoice.appliesByDefault(job) || job.wanted() != FitJob.Wanted.ANY
                ? LikelihoodChoice.of(job)
                : null;
        GoodnessOfFit fit = new GoodnessOfFit(
                job, job.scenario(), choice, job.isStochastic() ? RunErrors.count(job, job.scenario()) : 1);
        fit.addValues(report);
        fit.addMethod(report);
        report.figures(() -> FitFigures.modelAndData(fit, null, times -> new double[0], Residuals.of(fit), null));
        if (derived != null) {
            derived.addTo(report, null, choice != null);
            report.figures(derived::figures);
        }
    }

    /** The log-likelihood alone. */
    public static double logLikelihood(FitJob job) {
        return LikelihoodChoice.of(job).at(job.scenario()).value();
    }

    /** Does the fit, and leaves the checkpoint up to date even if it is interrupted. */
    public void addTo(ReportBuilder report) {
        try {
            run(report);
        } finally {
            context.checkpoint.save();
        }
    }

    private void run(ReportBuilder report) {
        FitRequest request = context.request;
        boolean squares = request.by() == FitRequest.By.SQUARES;
        Estimators estimators = new Estimators(context);
        LikelihoodChoice choice = estimators.choice;
        report.warnings(context.unknowns.warnings);
        BitSet priors = context.prior().stated();
        if (!priors.isEmpty() && (squares || request.by() == FitRequest.By.LIKELIHOOD)) {
            report.warning("a fit by " + (squares ? "least squares" : "maximum likelihood") + " ignores the prior of "
                    + context.unknowns.list(priors) + "; --by mode and --by posterior use priors");
        }
        Estimate estimate = estimators.estimate();
        context.dispatchTo(null);
        Scenario fitted = context.unknowns.scenarioOf(estimate.values());
        long runs = estimators.runs > 0 || !job.isStochastic() ? estimators.runs : RunErrors.count(job, fitted);
        if (squares && job.observations().observed().limits().length > 0) {
            report.warning(GoodnessOfFit.censoredLeftOut(job));
        }
        GoodnessOfFit fit =
                choice == null ? scoreSquares(fitted, runs, report) : new GoodnessOfFit(job, fitted, choice, runs);
        fit.addValues(report);
        int size = context.unknowns.size();
        report.value("aic", request.by() == FitRequest.By.LIKELIHOOD ? 2 * (size - fit.likelihood.value()) : Double.NaN)
                .value("converged", estimate.converged())
                .value("by", request.by().name().toLowerCase(Locale.ROOT));
        fit.addMethod(report);
        estimate.addTo(report);
        if (!estimate.converged() && request.by() != FitRequest.By.POSTERIOR) {
            report.warning(
                    "the search did not converge, so the estimates and their confidence intervals are rough; narrow the"
                            + " ranges, estimate fewer unknowns, or start from these values with --set"
                            + (choice != null && choice.kind == LikelihoodChoice.Kind.PARTICLE
                                    ? " and more --particles"
                                    : ""));
        }
        Residuals residuals = squares ? Residuals.raw(fit) : Residuals.of(fit);
        double[][] drawn = request.by() == FitRequest.By.POSTERIOR ? PosteriorTrajectories.of(context, estimate) : null;
        report.warnings(residuals.warnings(fit, size))
                .timedTable(fit.table(
                        drawn == null
                                ? fit.fitted
                                : Arrays.stream(drawn)
                                        .mapToDouble(cell -> cell[0])
                                        .toArray()));
        Forecasts forecast =
                ahead == null ? null : new Forecasts(context, ahead, fit, choice, estimate, report::warning);
        if (forecast != null) {
            forecast.addTo(report);
        }
        if (derived != null) {
            derived.addTo(report, count -> scenarios(estimate.sample(count, report::warning)), choice != null);
        }
        estimate.appendices().forEach(report::table);
        if (drawn != null) {
            LeaveOneOut.addTo(report, context, estimate);
        }
        report.figures(() -> EnsembleSummary.around(
                FitFigures.modelAndData(
                        fit,
                        drawn,
                        times -> PosteriorTrajectories.errors(context, estimate, times),
                        residuals,
                        forecast),
                derived == null ? List.of() : derived.figures(),
                estimate.figures()));
    }

    private IntFunction<Scenario> scenarios(List<double[]> points) {
        return draw -> context.unknowns.scenario(points.get(draw));
    }

    /** Least squares needs no likelihood, so one that cannot be had is only worth a warning. */
    private GoodnessOfFit scoreSquares(Scenario fitted, long runs, ReportBuilder report) {
        try {
            return new GoodnessOfFit(
                    job,
                    fitted,
                    LikelihoodChoice.appliesByDefault(job) ? LikelihoodChoice.of(job.at(fitted)) : null,
                    runs);
        } catch (InputException | ComputationException none) {
            GoodnessOfFit plain = new GoodnessOfFit(job, fitted, null, runs);
            report.warning("there is no log-likelihood: " + none.getMessage());
            return plain;
        }
    }
}
