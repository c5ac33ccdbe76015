package org.eyam;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.Placement;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Plans;
import org.eyam.internal.ensemble.PortableRuns;
import org.eyam.internal.ensemble.PortableScenario;
import org.eyam.internal.ensemble.Recipe;
import org.eyam.internal.ensemble.Remote;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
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

    /** Shows the {@link #columnNames} and takes the measures. */
    Recipe showing() {
        return new Recipe(method().toString(), Recipe.Rows.SHOWN, shown, measures);
    }

    /** Takes the measures alone. */
    Recipe measuring() {
        return new Recipe(method().toString(), Recipe.Rows.NOTHING, List.of(), measures);
    }

    /** Shows what is held against data. */
    Recipe against(Observed observed) {
        return new Recipe(method().toString(), Recipe.Rows.OBSERVED, observed.names(), List.of());
    }

    /** The plan that shows what is held against data. */
    Plan observing(Observed observed) {
        return against(observed).plan(model.parsed());
    }

    /** A plan that is kept with the model, under a purpose and the names that settle its columns. */
    Plan plan(String purpose, List<String> names, List<Expr> columns, List<Measure> taken) {
        return Plans.of(model.parsed(), method().toString(), purpose, names, columns, taken);
    }

    /** The runs, on the calling thread's cluster if it has one. */
    Ensemble ensemble(Recipe recipe, double[] rowTimes) {
        Plan plan = recipe.plan(model.parsed());
        Scenario scenario = model.scenario();
        Cluster cluster = Placement.current();
        Remote remote = cluster == null
                ? null
                : new Remote(
                        cluster,
                        new PortableRuns(
                                PortableScenario.of(model.parsed(), scenario),
                                recipe,
                                tuning(),
                                rowTimes,
                                seed(),
                                firstRun));
        return new Ensemble(plan, tuning(), scenario, rowTimes, seed(), firstRun, runs, threads, progress, remote);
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
