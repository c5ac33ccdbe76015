package org.eyam;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.fit.FitReport;
import org.eyam.internal.fit.derived.DerivedRequest;
import org.eyam.internal.fit.forecast.ForecastRequest;
import org.eyam.internal.fit.forecast.ForecastRows;
import org.eyam.internal.fit.job.Checkpoint;
import org.eyam.internal.fit.job.FitDuration;
import org.eyam.internal.fit.job.FitFingerprint;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.QuantileTable;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * Estimates of parameters and initial values from data, with 95% confidence or credible intervals and a forecast. Immutable: each setting gives
 * a new fit.
 *
 * <pre>{@code
 * Fit fit = Fit.of(Model.load("flu-1978")).estimate("beta", "gamma").forecastAhead(7);
 * Report report = fit.run();
 * double lower = report.estimate("beta").lower();
 * Model fitted = fit.model(report);
 *
 * Fit seeded = Fit.of(Simulation.of(fitted).seed(1)).estimate("beta");
 * Table draws = seeded.by(Fit.Criterion.POSTERIOR).run().table("draws");
 * }</pre>
 *
 * <p>The method, seed, threads and progress are those of a {@link Simulation}, and the likelihood that of a {@link Score}.
 */
public final class Fit {
    private static final int MOST_UNKNOWNS = 2000;

    /** What makes a fit the best. */
    public enum Criterion {
        /** The least sum of squares; for a stochastic method, the least mean of the runs' root mean squares. */
        SQUARES,
        /** Maximum likelihood. */
        LIKELIHOOD,
        /** The Bayesian posterior mean, by Markov chain Monte Carlo. */
        POSTERIOR,
        /** The values at which the posterior density is greatest (maximum a posteriori). */
        MODE
    }

    /** How a posterior is sampled. */
    public enum Sampler {
        /** NUTS where there are gradients and many unknowns, and otherwise Metropolis. */
        AUTO,
        /** The no-U-turn sampler, a form of Hamiltonian Monte Carlo. */
        NUTS,
        /** Adaptive Metropolis–Hastings, which needs no gradient. */
        METROPOLIS
    }

    /** How the confidence intervals of a point estimate are found. */
    public enum Intervals {
        /** From the profile likelihood. */
        PROFILE,
        /** From the curvature at the estimate, which is quicker and rougher. */
        QUADRATIC,
        /** Not at all. */
        NONE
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
        int passes;
        Sampler sampler = Sampler.AUTO;

        @Nullable
        Intervals intervals;

        double forecast = Double.NaN;
        boolean ahead;

        @Nullable
        LocalDate forecastDate;

        @Nullable
        LocalDate reference;

        @Nullable
        Path checkpoint;

        Choices copy() {
            Choices copy = new Choices();
            copy.names = names;
            copy.by = by;
            copy.starts = starts;
            copy.chains = chains;
            copy.draws = draws;
            copy.passes = passes;
            copy.sampler = sampler;
            copy.intervals = intervals;
            copy.forecast = forecast;
            copy.ahead = ahead;
            copy.forecastDate = forecastDate;
            copy.reference = reference;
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

    /** The same, but with the simulation's own method, step, runs, seed and so on. */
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

    /** Adds parameters or initial values to estimate. An array's name stands for all its elements. */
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
        within(all.size(), 0, MOST_UNKNOWNS, "the number of unknowns in --estimate");
        return with(next -> next.names = List.copyOf(all));
    }

    /** By default the likelihood if the model says how every column arises, and otherwise least squares. */
    public Fit by(Criterion criterion) {
        return with(next -> next.by = criterion);
    }

    /** How many points the search starts from: by default, as many as it takes to find the best fit more than once. */
    public Fit starts(int count) {
        return with(next -> next.starts = within(count, 1, 1000, "--starts"));
    }

    /** How many passes iterated filtering makes from each start. By default it goes on until it stops gaining. */
    public Fit passes(int count) {
        return with(next -> next.passes = within(count, 1, 100_000, "--passes"));
    }

    /** By default {@link Intervals#PROFILE}, or {@link Intervals#QUADRATIC} for over 100 unknowns. */
    public Fit intervals(Intervals intervals) {
        return with(next -> next.intervals = intervals);
    }

    /** By default {@link Sampler#AUTO}. */
    public Fit sampler(Sampler sampler) {
        return with(next -> next.sampler = Objects.requireNonNull(sampler));
    }

    /** How many chains a posterior has; 4 by default. */
    public Fit chains(int count) {
        return with(next -> next.chains = within(count, 1, 64, "--chains"));
    }

    /** How many draws each chain keeps. By default they go on until they have mixed. */
    public Fit draws(int count) {
        return with(next -> next.draws = within(count, 20, 1_000_000, "--draws"));
    }

    /** Adds a forecast from the end of the data to this time, at the simulation's rows or else the data's spacing. */
    public Fit forecast(double until) {
        return forecast(until, false);
    }

    /** Adds a forecast from the end of the data to this date, on the model's calendar. */
    public Fit forecast(LocalDate until) {
        return with(next -> next.forecastDate = until);
    }

    /** Adds a forecast that goes this far beyond the data. */
    public Fit forecastAhead(double span) {
        return forecast(span, true);
    }

    /** The reference date of the table {@code hub}, from which its horizons count; by default the last datum's. */
    public Fit referenceDate(LocalDate date) {
        return with(next -> next.reference = date);
    }

    private Fit forecast(double time, boolean ahead) {
        if (!Double.isFinite(time) || ahead && time <= 0) {
            throw new InputException("--forecast must be a finite time beyond the data");
        }
        return with(next -> {
            next.forecast = time;
            next.ahead = ahead;
            next.forecastDate = null;
        });
    }

    /**
     * Keeps the work in a file, from which the same fit goes on to the same result if it is stopped. Fits that run at the
     * same time each need their own.
     */
    public Fit checkpoint(Path file) {
        return with(next -> next.checkpoint = file);
    }

    /**
     * Does the job. The tables are {@code estimates}, {@code fitted}, and where they apply {@code forecast}, {@code draws} and
     * {@code loo}. What the simulation measures and shows is in {@code measures} and {@code trajectory}, over the estimates' uncertainty.
     */
    public Report run() {
        if (choices.names.isEmpty()) {
            Model model = score.options().model;
            List<String> some = model.parameters().isEmpty() ? model.states() : model.parameters();
            throw new InputException("say what to estimate, as in --estimate "
                    + String.join(",", some.subList(0, Math.min(2, some.size()))));
        }
        return report();
    }

    Score score() {
        return score;
    }

    /** One of the fits of a backtest, which may have no unknowns, with a checkpoint of its own. */
    Report runAt(int origin, Simulation runs, double end) {
        Fit own = new Fit(score.with(runs), choices).forecast(end);
        Path file = choices.checkpoint;
        return (file == null ? own : own.checkpoint(file.resolveSibling(file.getFileName() + "." + origin))).report();
    }

    private Report report() {
        Data data = score.data();
        RunOptions settled = score.settled(data);
        ReportBuilder report = Score.start(settled, "fit");
        FitJob job = score.job(settled, data);
        FitRequest request = request(job);
        ForecastRows ahead = forecastRows(job, settled, report);
        DerivedRequest derived = settled.derived();
        Checkpoint checkpoint = Checkpoint.NONE;
        if (choices.checkpoint != null) {
            Map<String, String> identity = FitFingerprint.of(
                    settled.model.textWithValues(),
                    job,
                    request,
                    settled.model.parsed().firstDate() == null
                            ? null
                            : settled.model.parsed().calendar());
            checkpoint = Checkpoint.open(
                    choices.checkpoint,
                    identity,
                    job.seed(),
                    score.options().seed != null,
                    job.isStochastic() && request.by() == FitRequest.By.SQUARES);
            job = job.seeded(checkpoint.seed());
        }
        if (settled.method().isStochastic()
                || request.by() == FitRequest.By.POSTERIOR
                || ahead != null
                || derived != null) {
            report.run("seed", job.seed());
        }

        if (ahead != null) {
            double[] rows = DoubleStream.concat(
                            Arrays.stream(job.problem().observations().times()), Arrays.stream(ahead.times()))
                    .distinct()
                    .toArray();
            job = score.job(
                            settled,
                            data,
                            job.problem().observations().observed().over(ahead.windows()),
                            rows)
                    .seeded(job.seed());
        }
        FitDuration.announce(job, request, !checkpoint.pieces().isEmpty());
        new FitReport(
                        settled.model.parsed(),
                        job,
                        request,
                        forecastRequest(ahead, job, settled, report),
                        derived,
                        checkpoint)
                .addTo(report);
        if (!choices.names.isEmpty()) {
            EstimatedDates.addTo(report, settled.model.parsed());
        }
        return report.build();
    }

    private @Nullable ForecastRequest forecastRequest(
            @Nullable ForecastRows rows, FitJob job, RunOptions settled, ReportBuilder report) {
        LocalDate reference = choices.reference;
        if (rows == null && !settled.scenarios.isEmpty()) {
            throw new InputException("a fit's scenarios are those of its forecast; add one, as in --forecast +14");
        }
        if (reference != null && (rows == null || !settled.quantiles.equals(QuantileTable.HUB))) {
            throw new InputException("--reference-date is for the table `hub`; add --forecast and --quantiles hub");
        }
        report.warnings(settled.scenarios.warnings(settled.model.parsed(), job.scenario(), choices.names));
        return rows == null
                ? null
                : new ForecastRequest(
                        rows,
                        settled.scenarios.isEmpty()
                                ? List.of()
                                : settled.scenarios.variantsAfter(
                                        settled.model.parsed(),
                                        job.observations().lastTime(),
                                        report::warning),
                        reference == null ? Double.NaN : settled.model.time(reference));
    }

    private FitRequest request(FitJob job) {
        FitRequest.By by = choices.by == null ? FitRequest.By.usual(job) : FitRequest.By.valueOf(choices.by.name());
        if (by != FitRequest.By.POSTERIOR && choices.chains + choices.draws > 0) {
            throw new InputException("--chains and --draws are for a posterior; add --by posterior");
        }
        if (by != FitRequest.By.POSTERIOR && choices.sampler != Sampler.AUTO) {
            throw new InputException("--sampler is for a posterior; add --by posterior");
        }
        if (by == FitRequest.By.POSTERIOR && choices.intervals != null) {
            throw new InputException("a posterior's intervals are the quantiles of its draws; leave out --intervals");
        }
        if (choices.names.isEmpty() && (by == FitRequest.By.POSTERIOR || by == FitRequest.By.MODE)) {
            throw new InputException("a posterior needs unknowns; name them with --estimate");
        }
        return new FitRequest(
                choices.names,
                by,
                choices.starts,
                choices.chains,
                choices.draws,
                choices.passes,
                FitRequest.Sampler.valueOf(choices.sampler.name()),
                choices.intervals == null
                        ? FitRequest.Intervals.usual(choices.names.size())
                        : FitRequest.Intervals.valueOf(choices.intervals.name()));
    }

    private @Nullable ForecastRows forecastRows(FitJob job, RunOptions settled, ReportBuilder report) {
        OutputTimes times = settled.times;
        ForecastRows rows = null;
        LocalDate date = choices.forecastDate;
        if (date != null || !Double.isNaN(choices.forecast)) {
            ObservedData observed = job.problem().observations().observed();
            double last = job.problem().observations().lastTime();
            // A period that ends on the date closes at the midnight after it.
            double end = date != null
                    ? settled.model.time(date.plusDays(observed.countsAhead() ? 1 : 0))
                    : choices.ahead ? TimeGrid.at(last, choices.forecast, 1) : choices.forecast;
            rows = ForecastRows.of(observed, end, times.every(), times.listed(), report::warning);
        } else if (!Double.isNaN(times.every()) || times.listed().length > 0) {
            report.warning("--every and --times set the rows of a forecast, so they have no effect without --forecast");
        }
        return rows;
    }

    /**
     * The model with the estimates of a report that this fit made; for a posterior, with its best draw, since the means of a
     * ridge may lie off it. It is on the fit's calendar, and if the data came from a file, its {@code data} line names that file
     * with the options that it was read with.
     */
    public Model model(Report report) {
        Data data = score.data();
        RunOptions placed = score.options().onCalendarOf(data).withDefaults(Method.ODE, 1);
        Model model = score.options()
                .model
                .withCalendarOf(data)
                .withDataLine(data, placed.observed(data).rowCount());
        Table estimates = report.table("estimates");
        double[] values = estimates.numbers(estimates.columns().contains("best") ? "best" : "estimate");
        List<@Nullable Object> names = estimates.column("parameter");
        for (int i = 0; i < values.length; i++) {
            model = model.with(String.valueOf(names.get(i)), values[i]);
        }
        return model;
    }

    private Fit with(Consumer<Choices> change) {
        Choices next = choices.copy();
        change.accept(next);
        return new Fit(score, next);
    }

    private static int within(int count, int least, int most, String what) {
        if (count < least || count > most) {
            throw new InputException(what + " must be from " + least + " to " + Numbers.count(most));
        }
        return count;
    }
}
