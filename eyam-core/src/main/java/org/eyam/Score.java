package org.eyam;

import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.fit.FitReport;
import org.eyam.internal.fit.job.FitDuration;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * How well a model, as it stands, agrees with data. Immutable: each setting gives a new score.
 *
 * <pre>{@code
 * double sse = Score.of(Model.load("flu-1978")).run().number("sse");
 * double exact = Score.of(Simulation.of(Model.load("eyam-1666")).method(Method.SSA)).logLikelihood();
 * }</pre>
 */
public final class Score {
    private static final int MOST_PARTICLES = 100_000_000;

    /** The ways to work out a stochastic model's likelihood. */
    public enum Likelihood {
        /** Without sampling, for {@link Method#SSA}, {@link Method#DTMC} and {@link Method#CHAIN_BINOMIAL}. */
        EXACT,
        /** By a particle filter. */
        PARTICLE
    }

    private final RunOptions options;
    private final @Nullable Data data;
    private final FitJob.Wanted wanted;
    private final int particles;

    private Score(RunOptions options, @Nullable Data data, FitJob.Wanted wanted, int particles) {
        this.options = options;
        this.data = data;
        this.wanted = wanted;
        this.particles = particles;
    }

    /** The differential equations against the model's own data. */
    public static Score of(Model model) {
        return of(Simulation.of(model));
    }

    /** The same, but with the simulation's own method, step, runs, seed and so on. */
    public static Score of(Simulation runs) {
        return new Score(runs.options(), null, FitJob.Wanted.ANY, 0);
    }

    /** Data in place of the model's own. */
    public Score data(Data other) {
        return new Score(options, other, wanted, particles);
    }

    /** By default it is exact where the chain is small enough, unless {@link #particles} are asked for. */
    public Score likelihood(Likelihood likelihood) {
        return new Score(options, data, FitJob.Wanted.valueOf(likelihood.name()), particles);
    }

    /** How many particles a filter has; 10,000 by default. */
    public Score particles(int count) {
        if (count < 2 || count > MOST_PARTICLES) {
            throw new InputException("--particles must be from 2 to 100,000,000");
        }
        return new Score(options, data, wanted, count);
    }

    /** The values {@code sse}, {@code rmse}, {@code log_likelihood} and {@code log_likelihood_se}, and figures. What the simulation shows and measures is in the tables {@code trajectory} and {@code measures}, given the data. */
    public Report run() {
        Data given = data();
        RunOptions settled = settled(given);
        ReportBuilder report = start(settled, "score");
        if (!Double.isNaN(options.times.every()) || options.times.listed().length > 0) {
            report.warning("the rows are at the data's times, so --every and --times have no effect");
        }
        FitJob job = job(settled, given);
        FitDuration.announce(job);
        FitReport.score(job, settled.derived(), report);
        return report.build();
    }

    /** The log-likelihood alone, which spares a stochastic model its runs. It is an error if there is none. */
    public double logLikelihood() {
        Data given = data();
        return FitReport.logLikelihood(job(settled(given), given));
    }

    /** With other settings for its runs. */
    Score with(Simulation runs) {
        return new Score(runs.options(), data, wanted, particles);
    }

    RunOptions options() {
        return options;
    }

    /** The data that were given, or else the model's own. */
    Data data() {
        return data != null ? data : options.model.data(DataOptions.none());
    }

    RunOptions settled(Data given) {
        return options.onCalendarOf(given).withDefaults(Method.ODE, 0);
    }

    static ReportBuilder start(RunOptions settled, String job) {
        ReportBuilder report = settled.report(job);
        settled.warnOfUnusedOptions(report);
        return report;
    }

    FitJob job(RunOptions settled, Data given) {
        ObservedData observed = settled.observed(given);
        return job(settled, given, observed, observed.times());
    }

    /** @param rows all the times at which runs will stop */
    FitJob job(RunOptions settled, Data given, ObservedData observed, double[] rows) {
        if (!settled.method().isStochastic() && (wanted != FitJob.Wanted.ANY || particles > 0)) {
            throw new InputException("--likelihood and --particles are for a stochastic method, but `"
                    + settled.method() + "` is deterministic; add one, such as --method ssa");
        }
        Model model = settled.model;
        Observations observations = new Observations(observed, given.source(), settled.tolerance);
        CompiledModel distributions =
                FitProblem.plan(model.parsed(), settled.method().description(), observations);
        return new FitJob(
                new FitProblem(distributions, settled.settingsFor(distributions, rows, true), observations),
                model.scenario(),
                settled.observing(observed),
                settled.runs,
                settled.firstRun,
                settled.seed(),
                settled.threads,
                settled.progress,
                wanted == FitJob.Wanted.ANY && particles > 0 ? FitJob.Wanted.PARTICLE : wanted,
                particles);
    }
}
