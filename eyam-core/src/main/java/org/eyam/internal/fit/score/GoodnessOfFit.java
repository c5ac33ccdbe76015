package org.eyam.internal.fit.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.TrajectoryLikelihood;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The errors and the log-likelihood of one scenario. */
public final class GoodnessOfFit {
    /** A filter's own estimate of its error rests on the families of particles that survive, and above this few do. */
    private static final double TRUSTED_SE = 0.3;

    public final FitJob job;
    public final Scenario scenario;

    /** The fitted value of each datum: the deterministic trajectory, or the mean of the runs. */
    public final double[] fitted;

    /** The summary of the runs at each datum; empty under a deterministic method. */
    public final double[][] statistics;

    final @Nullable LikelihoodChoice choice;
    public final Likelihood.Outcome likelihood;
    final double sse;
    private final double rmse;
    private final long runs;
    private final List<String> warnings = new ArrayList<>();

    /** @param runs how many, if the method is stochastic */
    public GoodnessOfFit(FitJob job, Scenario scenario, @Nullable LikelihoodChoice choice, long runs) {
        this.job = job;
        this.scenario = scenario;
        this.choice = choice;
        this.runs = runs;
        ObservedData observed = job.observations().observed();
        warnings.addAll(observed.warnings());
        double squares;
        if (job.isStochastic()) {
            RunErrors made = RunErrors.of(job, scenario, runs, true);
            EnsembleSummary summary = Objects.requireNonNull(made.summary);
            statistics = observed.byDatum(summary.statistics());
            fitted = Arrays.stream(statistics).mapToDouble(cell -> cell[0]).toArray();
            squares = made.sse.undefined() > 0 ? Double.NaN : made.sse.mean();
            rmse = made.rmse.undefined() > 0 ? Double.NaN : made.rmse.mean();
            warnings.addAll(summary.runWarnings().warnings());
        } else {
            TrajectoryLikelihood curve = new TrajectoryLikelihood(job.problem());
            statistics = new double[0][];
            fitted = curve.centres(curve.solve(scenario));
            squares = IntStream.range(0, fitted.length)
                    .filter(datum -> !Double.isNaN(observed.compared()[datum]))
                    .mapToDouble(datum -> fitted[datum] - observed.values()[datum])
                    .reduce(0, (sum, error) -> sum + error * error);
            rmse = Math.sqrt(squares / observed.count());
            warnings.addAll(curve.run().warnings().values());
        }
        if (choice == null && observed.limits().length > 0) {
            warnings.add(censoredLeftOut(job));
        }
        sse = observed.count() == 0 && job.observations().hasDensityOnly() ? Double.NaN : squares;
        if (Double.isNaN(squares)) {
            warnings.add("what is observed is undefined at some of the data's times; look for a division by zero");
        }
        likelihood = choice == null ? new Likelihood.Outcome(Double.NaN, Double.NaN, List.of()) : choice.at(scenario);
        warnings.addAll(likelihood.warnings());
        if (likelihood.warnings().isEmpty() && likelihood.se() > TRUSTED_SE) {
            double wanted = job.particlesOr(LikelihoodChoice.PARTICLES)
                    * 2
                    * likelihood.se()
                    * likelihood.se()
                    / (TRUSTED_SE * TRUSTED_SE);
            warnings.add(
                    "the log-likelihood is noisy: a filter underestimates an error as large as its `log_likelihood_se`, "
                            + Numbers.rounded(likelihood.se(), 2)
                            + ", and the true one may be several times that; before you compare it"
                            + " with another, raise --particles to "
                            + Numbers.count((long) TimeGrid.roundDown(2 * wanted)) + " or more");
        }
    }

    public static String censoredLeftOut(FitJob job) {
        return "a censored value has no squared error, so those in "
                + job.observations().source() + " were left out; a likelihood uses them";
    }

    public void addValues(ReportBuilder report) {
        report.value("sse", sse)
                .value("rmse", rmse)
                .value("log_likelihood", likelihood.value())
                .value("log_likelihood_se", likelihood.se())
                .warnings(warnings);
    }

    /** Says how the values were worked out. */
    public void addMethod(ReportBuilder report) {
        List<String> notes = job.observations().observed().notes();
        if (!notes.isEmpty()) {
            report.note(
                    "Left out",
                    notes.get(0)
                            + (notes.size() > 1
                                    ? " The same holds for " + (notes.size() - 1) + " more of its columns."
                                    : ""));
        }
        report.value(
                        "observations",
                        IntStream.range(0, fitted.length)
                                .filter(datum -> choice == null
                                        ? !Double.isNaN(
                                                job.observations().observed().compared()[datum])
                                        : job.observations().observed().has(datum))
                                .count())
                .value("likelihood", choice == null ? "none" : choice.name());
        if (choice != null && choice.kind == LikelihoodChoice.Kind.PARTICLE) {
            report.value("particles", (long) job.particlesOr(LikelihoodChoice.PARTICLES));
        }
        if (choice != null && choice.parts().size() > 1) {
            report.value("independent_strata", (long) choice.parts().size());
        }
        if (job.isStochastic()) {
            report.value("runs", runs);
        }
    }

    /** The table {@code fitted}, with these fitted values. */
    public Table table(double[] values) {
        Observations observations = job.observations();
        int[] listed = observations.observed().listed();
        return ReportTables.computed("fitted", List.of("time", "variable", "data", "fitted"), listed.length, row -> {
            int datum = listed[row];
            return ReportTables.row(
                    observations.observed().timeOf(datum),
                    observations.observation(datum).column(),
                    observations.values()[datum],
                    values[datum]);
        });
    }
}
