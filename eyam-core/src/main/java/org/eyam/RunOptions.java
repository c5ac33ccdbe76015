package org.eyam;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Population;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.Plan;
import org.eyam.internal.simulate.Tuning;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** All that a {@link Simulation} has been told, with null, NaN or 0 for what it has not. Changed only while it is being copied. */
final class RunOptions {
    final Model model;

    @Nullable
    Method method;

    double dt = Double.NaN;
    Tolerance tolerance = Tolerance.DEFAULT;
    long maxEvents = Tuning.DEFAULT_MAX_EVENTS;
    OutputTimes times = OutputTimes.DEFAULT;
    long runs;
    long firstRun = 1;

    @Nullable
    Long seed;

    int threads;
    Progress progress = Progress.NONE;
    List<String> shown = List.of();
    List<String> measures = List.of();
    boolean paths;
    int smooth = 1;

    RunOptions(Model model) {
        this.model = model;
    }

    RunOptions copy(Model other) {
        RunOptions copy = new RunOptions(other);
        copy.method = method;
        copy.dt = dt;
        copy.tolerance = tolerance;
        copy.maxEvents = maxEvents;
        copy.times = times;
        copy.runs = runs;
        copy.firstRun = firstRun;
        copy.seed = seed;
        copy.threads = threads;
        copy.progress = progress;
        copy.shown = shown;
        copy.measures = measures;
        copy.paths = paths;
        copy.smooth = smooth;
        return copy;
    }

    /** A copy with a job's defaults filled in, and a seed drawn if none was given. */
    RunOptions settled(Method defaultMethod, long defaultRuns) {
        RunOptions copy = copy(model);
        copy.method = Objects.requireNonNullElse(method, defaultMethod);
        copy.runs = runs > 0 ? runs : defaultRuns;
        copy.seed = seed != null ? seed : ThreadLocalRandom.current().nextLong(1, 1_000_000_000);
        copy.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        return copy;
    }

    /** Of {@link #settled} options. */
    Method method() {
        return Objects.requireNonNull(method);
    }

    /** Of {@link #settled} options. */
    long seed() {
        return Objects.requireNonNull(seed);
    }

    Tuning tuning() {
        String name = method().toString();
        Tuning tuning = new Tuning(
                name, method() == Method.ODE || method() == Method.SSA ? Double.NaN : dt, tolerance, maxEvents);
        if (tuning.fixedStep() && Double.isNaN(dt)) {
            throw new InputException("the method `" + name + "` takes fixed steps; give their length, as in --dt 1");
        }
        return tuning;
    }

    /** The names of the columns of a row: what was asked for, or else the populations. */
    List<String> columnNames() {
        return shown.isEmpty() ? model.states() : shown;
    }

    /** The plan that shows the {@link #columnNames} and takes the measures. */
    Plan showing() {
        List<Expr> columns = new ArrayList<>();
        for (String text : shown) {
            columns.add(model.parsed().expression(text, "--show"));
        }
        if (shown.isEmpty()) {
            for (Population population : model.parsed().model().populations()) {
                columns.add(population.size());
            }
        }
        return plan("show", shown, columns, parsedMeasures());
    }

    /** The plan that shows what is held against data. */
    Plan observing(Observed observed) {
        return plan("observe", observed.names(), observed.centres(), List.of());
    }

    /** A plan that is kept with the model, under a purpose and the names that settle its columns. */
    Plan plan(String purpose, List<String> names, List<Expr> columns, List<Measure> taken) {
        List<String> label = new ArrayList<>(names);
        label.add(purpose);
        return Plans.of(model, method(), label, columns, taken);
    }

    List<Measure> parsedMeasures() {
        List<Measure> parsed = new ArrayList<>();
        for (String text : measures) {
            parsed.add(model.parsed().measure(text));
        }
        return parsed;
    }

    Ensemble ensemble(Plan plan, double[] rowTimes) {
        return new Ensemble(plan, tuning(), model.scenario(), rowTimes, seed(), firstRun, runs, threads, progress);
    }

    /** Starts a job's report with how it is run. */
    ReportBuilder report(String job) {
        ReportBuilder report = model.report(job).run("method", method().toString());
        if (!Double.isNaN(tuning().dt())) {
            report.run("dt", dt);
        }
        if (method().isStochastic()) {
            report.run("seed", seed());
        }
        return report;
    }

    /** Warns of options that the method has no use for, which usually means that --method was forgotten. */
    void warnOfIdle(ReportBuilder report) {
        if (!Double.isNaN(dt) && Double.isNaN(tuning().dt())) {
            report.warning("--dt has no effect, since `" + method + "` chooses its own steps");
        }
        if (runs > 1 && !method().isStochastic()) {
            report.warning(
                    "`" + method + "` is deterministic, so all runs are the same; for random runs use --method ssa");
        }
    }
}
