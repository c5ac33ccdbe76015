package org.eyam;

import java.util.List;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.fit.Job;
import org.eyam.internal.fit.Scoring;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Subject;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.Plan;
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
    private final Job.Wanted wanted;
    private final int particles;

    private Score(RunOptions options, @Nullable Data data, Job.Wanted wanted, int particles) {
        this.options = options;
        this.data = data;
        this.wanted = wanted;
        this.particles = particles;
    }

    /** The differential equations against the model's own data. */
    public static Score of(Model model) {
        return of(Simulation.of(model));
    }

    /** The same, but for what the simulation has been told: its method, step, runs, seed and so on. */
    public static Score of(Simulation runs) {
        return new Score(runs.options(), null, Job.Wanted.ANY, 0);
    }

    /** Data in place of the model's own. */
    public Score data(Data other) {
        return new Score(options, other, wanted, particles);
    }

    /** By default it is exact where the chain is small enough, unless {@link #particles} are asked for. */
    public Score likelihood(Likelihood likelihood) {
        return new Score(options, data, Job.Wanted.valueOf(likelihood.name()), particles);
    }

    /** How many particles a filter has; 10,000 by default. */
    public Score particles(int count) {
        if (count < 2 || count > MOST_PARTICLES) {
            throw new InputException("--particles must be from 2 to 100,000,000");
        }
        return new Score(options, data, wanted, count);
    }

    /** The values {@code sse}, {@code rmse}, {@code log_likelihood} and {@code log_likelihood_se}, and figures. */
    public Report run() {
        RunOptions settled = settled();
        ReportBuilder report = start(settled, "score");
        if (!Double.isNaN(options.times.every()) || options.times.listed().length > 0) {
            report.warning("the rows are at the data's times, so --every and --times have no effect");
        }
        Scoring.score(job(settled), report);
        return report.build();
    }

    /** The log-likelihood alone, which spares a stochastic model its runs. It is an error if there is none. */
    public double logLikelihood() {
        return Scoring.logLikelihood(job(settled()));
    }

    RunOptions options() {
        return options;
    }

    RunOptions settled() {
        return options.settled(Method.ODE, 0);
    }

    static ReportBuilder start(RunOptions settled, String job) {
        ReportBuilder report = settled.report(job);
        settled.warnOfIdle(report);
        return report;
    }

    Job job(RunOptions settled) {
        if (!settled.method().isStochastic() && (wanted != Job.Wanted.ANY || particles > 0)) {
            throw new InputException("--likelihood and --particles are for a stochastic method, but `"
                    + settled.method() + "` is deterministic; add one, such as --method ssa");
        }
        Model model = settled.model;
        Data given = data != null ? data : model.data(DataOptions.none());
        Observed observed = Observed.of(model.scenario(), given, settled.times.until());
        Evidence evidence = new Evidence(observed, given, settled.tolerance);
        Plan laws = settled.plan("laws", observed.names(), evidence.arguments(), List.of());
        return new Job(
                new Subject(laws, settled.tuning(), evidence),
                model.scenario(),
                settled.observing(observed),
                settled.runs,
                settled.firstRun,
                settled.seed(),
                settled.threads,
                settled.progress,
                wanted == Job.Wanted.ANY && particles > 0 ? Job.Wanted.PARTICLE : wanted,
                particles);
    }
}
