package org.eyam.internal.fit;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Summary;
import org.eyam.internal.fit.likelihood.Curve;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** How one scenario stands against the data. */
public final class Scoring {
    final Job job;
    final Scenario scenario;

    /** What is held against each cell: the curve, or the mean of the runs. */
    final double[] fitted;

    /** The summary of the runs in each cell; empty for a curve. */
    final double[][] statistics;

    final @Nullable Route route;
    final Likelihood.Outcome likelihood;
    final double sse;
    private final double rmse;
    private final long runs;
    private final List<String> warnings = new ArrayList<>();

    /** @param runs how many, if the method is stochastic */
    Scoring(Job job, Scenario scenario, @Nullable Route route, long runs) {
        this.job = job;
        this.scenario = scenario;
        this.route = route;
        this.runs = runs;
        Observed observed = job.evidence().observed();
        warnings.addAll(observed.warnings());
        if (job.isStochastic()) {
            Runs made = Runs.of(job, scenario, runs, true);
            Summary summary = Objects.requireNonNull(made.summary);
            statistics = summary.statistics();
            fitted = Arrays.stream(statistics).mapToDouble(cell -> cell[0]).toArray();
            sse = made.sse.undefined() > 0 ? Double.NaN : made.sse.mean();
            rmse = made.rmse.undefined() > 0 ? Double.NaN : made.rmse.mean();
            warnings.addAll(summary.remarks().warnings());
        } else {
            Curve curve = new Curve(job.subject());
            statistics = new double[0][];
            fitted = curve.centres(curve.solve(scenario));
            sse = observed.sse(fitted);
            rmse = observed.rmse(fitted);
            warnings.addAll(curve.run().warnings().values());
        }
        if (Double.isNaN(sse)) {
            warnings.add("what is observed is undefined at some of the data's times; look for a division by zero");
        }
        likelihood = route == null ? new Likelihood.Outcome(Double.NaN, Double.NaN, List.of()) : route.at(scenario);
        warnings.addAll(likelihood.warnings());
    }

    /** Judges the model as it stands. */
    public static void score(Job job, ReportBuilder report) {
        Route route = Route.isNatural(job) || job.wanted() != Job.Wanted.ANY ? Route.of(job) : null;
        Scoring scoring =
                new Scoring(job, job.scenario(), route, job.isStochastic() ? Runs.count(job, job.scenario()) : 1);
        scoring.addValues(report);
        scoring.addAccount(report);
        report.figures(() -> FitFigures.against(scoring, Residuals.of(scoring), null));
    }

    /** The log-likelihood alone. */
    public static double logLikelihood(Job job) {
        return Route.of(job).at(job.scenario()).value();
    }

    void addValues(ReportBuilder report) {
        report.value("sse", sse)
                .value("rmse", rmse)
                .value("log_likelihood", likelihood.value())
                .value("log_likelihood_se", likelihood.se())
                .warnings(warnings);
    }

    /** Says how the values were worked out. */
    void addAccount(ReportBuilder report) {
        report.value("observations", (long) job.evidence().observed().count())
                .value("likelihood", route == null ? "none" : route.name());
        if (route != null && route.kind == Route.Kind.PARTICLE) {
            report.value("particles", (long) job.particlesOr(Route.PARTICLES));
        }
        if (job.isStochastic()) {
            report.value("runs", runs);
        }
    }

    /** The table {@code fitted}. */
    Table table() {
        Evidence evidence = job.evidence();
        List<List<@Nullable Object>> rows = new AbstractList<>() {
            @Override
            public List<@Nullable Object> get(int cell) {
                double time = evidence.times()[cell / evidence.width()];
                return Tables.row(time, evidence.observation(cell).column(), evidence.values()[cell], fitted[cell]);
            }

            @Override
            public int size() {
                return fitted.length;
            }
        };
        return Tables.streamed("fitted", List.of("time", "variable", "data", "fitted"), fitted.length, rows);
    }
}
