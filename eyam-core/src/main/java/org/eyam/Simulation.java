package org.eyam;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.SimulationReport;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Progress;
import org.eyam.report.Report;

/**
 * Runs of a model under one method. Immutable, and safe to share between threads: each setting gives a new
 * simulation.
 *
 * <pre>{@code
 * Report report = Simulation.of(Model.load("sir"))
 *         .method(Method.SSA).runs(10_000).seed(1).measure("max(I)").run();
 * double meanPeak = report.table("measures").numbers("mean")[0];
 * }</pre>
 *
 * <p>A wrong setting is an {@link InputException}, and a run that cannot go on is a
 * {@link org.eyam.error.ComputationException}; if several fail, the message is that of the lowest-numbered.
 *
 * <p>Within a release, run number k depends on the seed and k alone. Interrupting the calling thread ends a job with a
 * {@link java.util.concurrent.CancellationException}.
 */
public final class Simulation {
    private static final long MOST_RUNS = 2_000_000_000;
    private static final long LAST_RUN = 1L << 53;
    /** Rounding errors alone are larger than a tolerance below this. */
    private static final double TIGHTEST = 1e-14;

    private final RunOptions options;

    private Simulation(RunOptions options) {
        this.options = options;
    }

    /** One run of the differential equations over the model's own span of time. */
    public static Simulation of(Model model) {
        return new Simulation(new RunOptions(model));
    }

    /** The default is {@link Method#ODE}. */
    public Simulation method(Method method) {
        RunOptions next = copy();
        next.method = Objects.requireNonNull(method);
        return new Simulation(next);
    }

    /** The step of a fixed-step method, or the longest leap of an adaptive approximation. */
    public Simulation dt(double step) {
        require(step > 0 && Double.isFinite(step), "--dt must be a positive number");
        RunOptions next = copy();
        next.dt = step;
        return new Simulation(next);
    }

    /** The relative tolerance of each adaptive step of a differential equation; 1e-8 by default. */
    public Simulation rtol(double tolerance) {
        require(tolerance >= TIGHTEST && tolerance < 1, "--rtol must be at least 1e-14 and below 1");
        RunOptions next = copy();
        next.tolerance = new Tolerance(tolerance, options.tolerance.absolute());
        return new Simulation(next);
    }

    /** The absolute tolerance; 1e-8 by default. */
    public Simulation atol(double tolerance) {
        require(tolerance > 0 && Double.isFinite(tolerance), "--atol must be a positive number");
        RunOptions next = copy();
        next.tolerance = new Tolerance(options.tolerance.relative(), tolerance);
        return new Simulation(next);
    }

    /** The most events or steps that one run may take before the job is stopped; 1e8 by default. */
    public Simulation maxEvents(long events) {
        require(events >= 1, "--max-events must be at least 1");
        RunOptions next = copy();
        next.maxEvents = Math.min(events, LAST_RUN);
        return new Simulation(next);
    }

    /** The time of the last row. */
    public Simulation until(double time) {
        return at(options.times.withUntil(time));
    }

    /** The time between rows. */
    public Simulation every(double step) {
        return at(options.times.withEvery(step));
    }

    /** Rows at exactly these times, instead of {@link #until} and {@link #every}. */
    public Simulation times(double... times) {
        return at(options.times.withTimes(times));
    }

    private Simulation at(OutputTimes times) {
        RunOptions next = copy();
        next.times = times;
        return new Simulation(next);
    }

    /** With more than one run, the table {@code summary} takes the place of {@code path}. */
    public Simulation runs(long runs) {
        require(
                runs >= 1 && runs <= MOST_RUNS,
                "--runs must be from 1 to 2,000,000,000; --first-run lets a further job go on from there");
        RunOptions next = copy();
        next.runs = runs;
        return new Simulation(next);
    }

    /** The number of the first run; 1 by default. */
    public Simulation firstRun(long number) {
        require(number >= 1 && number <= LAST_RUN, "--first-run must be from 1 to 2^53");
        RunOptions next = copy();
        next.firstRun = number;
        return new Simulation(next);
    }

    /** Without a seed one is drawn, and given in {@link Report#provenance()}. */
    public Simulation seed(long seed) {
        RunOptions next = copy();
        next.seed = seed;
        return new Simulation(next);
    }

    /** All cores by default. The result is the same for any number. */
    public Simulation threads(int threads) {
        require(threads >= 1, "--threads must be at least 1");
        RunOptions next = copy();
        next.threads = threads;
        return new Simulation(next);
    }

    /** Who hears how far a job has got. */
    public Simulation progress(Progress progress) {
        RunOptions next = copy();
        next.progress = Objects.requireNonNull(progress);
        return new Simulation(next);
    }

    /** Adds expressions to report in place of the states, such as {@code I / N} or {@code count(infection)}. */
    public Simulation show(String... expressions) {
        RunOptions next = copy();
        next.shown = joined(options.shown, expressions);
        return new Simulation(next);
    }

    /** Adds measures over each run's whole path, such as {@code max(I)}, for the table {@code measures}. */
    public Simulation measure(String... measures) {
        RunOptions next = copy();
        next.measures = joined(options.measures, measures);
        return new Simulation(next);
    }

    /** Adds the table {@code paths}, with every row of every run. It is made as it is read. */
    public Simulation paths() {
        RunOptions next = copy();
        next.paths = true;
        return new Simulation(next);
    }

    /** Replaces each run's rows by their centred moving average over so many rows. */
    public Simulation smooth(int rows) {
        require(rows >= 1, "--smooth must be at least 1");
        RunOptions next = copy();
        next.smooth = rows;
        return new Simulation(next);
    }

    /**
     * Makes the runs. The report has the table {@code path} for one run or {@code summary} for several, after {@code paths}
     * and {@code measures} if those were asked for.
     */
    public Report run() {
        RunOptions settled = options.settled(Method.ODE, 1);
        ReportBuilder report = settled.report("simulate");
        settled.warnOfIdle(report);
        double[] times = settled.times.resolve(settled.model.scenario());
        List<String> names = settled.columnNames();
        Smoothing smoothing = new Smoothing(settled.smooth, names.size());
        new SimulationReport(settled.ensemble(settled.showing(), times), names, smoothing, settled.paths).addTo(report);
        return report.build();
    }

    RunOptions options() {
        return options;
    }

    private RunOptions copy() {
        return options.copy(options.model);
    }

    private static List<String> joined(List<String> earlier, String... more) {
        Set<String> all = new LinkedHashSet<>(earlier);
        Collections.addAll(all, more);
        return List.copyOf(all);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InputException(message);
        }
    }
}
