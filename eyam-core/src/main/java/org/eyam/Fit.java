package org.eyam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.fit.Checkpoint;
import org.eyam.internal.fit.Estimation;
import org.eyam.internal.fit.Forecast;
import org.eyam.internal.fit.Identity;
import org.eyam.internal.fit.Job;
import org.eyam.internal.fit.Request;
import org.eyam.internal.model.Times;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * Estimates of parameters and starting sizes from data, with 95% intervals and a forecast. Immutable: each setting gives
 * a new fit.
 *
 * <pre>{@code
 * Fit fit = Fit.of(Model.load("flu-1978")).estimate("beta", "gamma").forecastAhead(7);
 * Report report = fit.run();
 * double[] lower = report.table("estimates").numbers("lower");
 * Model fitted = fit.model(report);
 *
 * Fit seeded = Fit.of(Simulation.of(fitted).seed(1)).estimate("beta");
 * Table draws = seeded.by(Fit.Criterion.POSTERIOR).run().table("draws");
 * }</pre>
 *
 * <p>The method, seed, threads and progress are those of a {@link Simulation}, and the likelihood that of a {@link Score}.
 */
public final class Fit {
    private static final int MOST_UNKNOWNS = 100;

    /** What makes a fit the best. */
    public enum Criterion {
        /** The least sum of squares; for a stochastic method, the least mean of the runs' root mean squares. */
        SQUARES,
        /** The greatest likelihood. */
        LIKELIHOOD,
        /** The posterior mean, by Markov chain Monte Carlo. */
        POSTERIOR
    }

    private final Score score;
    private final Choices choices;

    /** With null, NaN or 0 for what has not been chosen. Changed only while it is being copied. */
    private static final class Choices {
        List<String> names = List.of();

        @Nullable
        Criterion by;

        int starts;
        int chains;
        int draws;
        double forecast = Double.NaN;
        boolean ahead;

        @Nullable
        Path checkpoint;

        Choices copy() {
            Choices copy = new Choices();
            copy.names = names;
            copy.by = by;
            copy.starts = starts;
            copy.chains = chains;
            copy.draws = draws;
            copy.forecast = forecast;
            copy.ahead = ahead;
            copy.checkpoint = checkpoint;
            return copy;
        }
    }

    private Fit(Score score, Choices choices) {
        this.score = score;
        this.choices = choices;
    }

    /** The differential equations, fitted to the model's own data. */
    public static Fit of(Model model) {
        return of(Score.of(model));
    }

    /** The same, but for what the simulation has been told: its method, step, runs, seed and so on. */
    public static Fit of(Simulation runs) {
        return of(Score.of(runs));
    }

    /** With a score's method, data, likelihood and particles. */
    public static Fit of(Score score) {
        return new Fit(score, new Choices());
    }

    /** Data in place of the model's own. */
    public Fit data(Data other) {
        return new Fit(score.data(other), choices);
    }

    /** Adds parameters or starting sizes to estimate. An array's name stands for all its elements. */
    public Fit estimate(String... names) {
        Model model = score.options().model;
        Set<String> all = new LinkedHashSet<>(choices.names);
        for (String typed : names) {
            List<String> elements = new ArrayList<>();
            for (String name : model.parsed().scenario().names()) {
                if (name.startsWith(typed + "[")) {
                    elements.add(name);
                }
            }
            all.addAll(elements.isEmpty() ? List.of(model.parsed().settable(typed)) : elements);
        }
        for (String name : all) {
            if (model.parsed().structural().contains(name)) {
                throw new InputException("`" + name + "` fixes the model's shape, so it cannot be estimated; fit each"
                        + " value with --set, and compare their `aic`");
            }
        }
        Choices next = choices.copy();
        next.names = List.copyOf(all);
        within(all.size(), 0, MOST_UNKNOWNS, "the number of unknowns in --estimate");
        return new Fit(score, next);
    }

    /** By default the likelihood if the model says how every column arises, and otherwise least squares. */
    public Fit by(Criterion criterion) {
        Choices next = choices.copy();
        next.by = criterion;
        return new Fit(score, next);
    }

    /** How many points the search starts from: by default 8 for a deterministic method, and up to 2 for others. */
    public Fit starts(int count) {
        Choices next = choices.copy();
        next.starts = within(count, 1, 1000, "--starts");
        return new Fit(score, next);
    }

    /** How many chains a posterior has; 4 by default. */
    public Fit chains(int count) {
        Choices next = choices.copy();
        next.chains = within(count, 1, 64, "--chains");
        return new Fit(score, next);
    }

    /** How many draws each chain keeps. By default they go on until they have mixed. */
    public Fit draws(int count) {
        Choices next = choices.copy();
        next.draws = within(count, 20, 1_000_000, "--draws");
        return new Fit(score, next);
    }

    /** Adds a forecast from the end of the data to this time, at the simulation's rows or else the data's spacing. */
    public Fit forecast(double until) {
        return forecast(until, false);
    }

    /** Adds a forecast that goes this far beyond the data. */
    public Fit forecastAhead(double span) {
        return forecast(span, true);
    }

    private Fit forecast(double time, boolean ahead) {
        if (!Double.isFinite(time) || ahead && time <= 0) {
            throw new InputException("--forecast must be a finite time beyond the data");
        }
        Choices next = choices.copy();
        next.forecast = time;
        next.ahead = ahead;
        return new Fit(score, next);
    }

    /**
     * Keeps the work in a file, from which the same fit goes on to the same result if it is stopped. Fits that run at the
     * same time each need their own.
     */
    public Fit checkpoint(Path file) {
        Choices next = choices.copy();
        next.checkpoint = file;
        return new Fit(score, next);
    }

    /** Does the job. The tables are {@code estimates}, {@code fitted}, and where they apply {@code forecast} and {@code draws}. */
    public Report run() {
        RunOptions settled = score.settled();
        ReportBuilder report = Score.start(settled, "fit");
        Job job = score.job(settled);
        Request request = request(job, settled.times, report);
        Checkpoint checkpoint = Checkpoint.NONE;
        if (choices.checkpoint != null) {
            Map<String, String> identity = Identity.of(settled.model.text(), job, request);
            checkpoint = Checkpoint.open(choices.checkpoint, identity, job.seed(), score.options().seed != null);
            job = job.seeded(checkpoint.seed());
        }
        if (settled.method().isStochastic() || request.by() == Request.By.POSTERIOR || request.forecast().length > 0) {
            report.run("seed", job.seed());
        }
        new Estimation(job, request, checkpoint).addTo(report);
        return report.build();
    }

    private Request request(Job job, OutputTimes times, ReportBuilder report) {
        if (choices.names.isEmpty()) {
            Model model = score.options().model;
            List<String> some = model.parameters().isEmpty() ? model.states() : model.parameters();
            throw new InputException("say what to estimate, as in --estimate "
                    + String.join(",", some.subList(0, Math.min(2, some.size()))));
        }
        Request.By by = choices.by == null ? Request.By.usual(job) : Request.By.valueOf(choices.by.name());
        if (by != Request.By.POSTERIOR && choices.chains + choices.draws > 0) {
            throw new InputException("--chains and --draws are for a posterior; add --by posterior");
        }
        double[] rows = {};
        if (!Double.isNaN(choices.forecast)) {
            double last = job.subject().evidence().lastTime();
            double end = choices.ahead ? Times.at(last, choices.forecast, 1) : choices.forecast;
            rows = Forecast.times(job.subject().evidence(), end, times.every(), times.listed());
        } else if (!Double.isNaN(times.every()) || times.listed().length > 0) {
            report.warning("--every and --times set the rows of a forecast, so they have no effect without --forecast");
        }
        return new Request(choices.names, by, choices.starts, choices.chains, choices.draws, rows);
    }

    /** The model with the estimates of a report that this fit made. */
    public Model model(Report report) {
        Model model = score.options().model;
        Table estimates = report.table("estimates");
        double[] values = estimates.numbers("estimate");
        List<@Nullable Object> names = estimates.column("parameter");
        for (int i = 0; i < values.length; i++) {
            model = model.with(String.valueOf(names.get(i)), values[i]);
        }
        return model;
    }

    private static int within(int count, int least, int most, String what) {
        if (count < least || count > most) {
            throw new InputException(what + " must be from " + least + " to " + Numbers.count(most));
        }
        return count;
    }
}
