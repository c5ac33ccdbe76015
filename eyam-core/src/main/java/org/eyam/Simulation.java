package org.eyam;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.CountScaling;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.OutputRequest;
import org.eyam.internal.ensemble.RunDelivery;
import org.eyam.internal.ensemble.ShownColumns;
import org.eyam.internal.ensemble.SimulationReport;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.language.ScenarioLines;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.report.QuantileTable;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.scenario.PairedRuns;
import org.eyam.internal.scenario.PriorDraws;
import org.eyam.internal.scenario.ScenarioChoice;
import org.eyam.internal.scenario.ScenarioReport;
import org.eyam.internal.scenario.TableDraws;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.eyam.report.SimulatedRun;
import org.eyam.report.Table;

/**
 * Runs of a model under one method. Immutable, and safe to share between threads: each setting gives a new
 * simulation.
 *
 * <pre>{@code
 * Report report = Simulation.of(Model.load("sir"))
 *         .method(Method.SSA).runs(10_000).seed(1).measure("max(I)").run();
 * double meanPeak = report.measure("max(I)").mean();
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
    private static final long DRAWN_RUNS = 1000;
    private static final long LAST_RUN = 1L << 53;
    /** Rounding errors alone are larger than a tolerance below this. */
    private static final double TIGHTEST = 1e-14;

    private final RunOptions options;

    Simulation(RunOptions options) {
        this.options = options;
    }

    /** One run of the differential equations over the model's own span of time. */
    public static Simulation of(Model model) {
        return new Simulation(new RunOptions(model));
    }

    /** The default is {@link Method#ODE}. */
    public Simulation method(Method method) {
        return with(next -> next.method = Objects.requireNonNull(method));
    }

    /** The step of a fixed-step method, or the longest leap of an adaptive approximation. */
    public Simulation dt(double step) {
        require(step > 0 && Double.isFinite(step), "--dt must be a positive number");
        return with(next -> next.dt = step);
    }

    /** The relative tolerance of each adaptive step of a differential equation; 1e-8 by default. */
    public Simulation rtol(double tolerance) {
        require(tolerance >= TIGHTEST && tolerance < 1, "--rtol must be at least 1e-14 and below 1");
        return with(next ->
                next.tolerance = new Tolerance(tolerance, options.tolerance.absolute(), options.tolerance.uniform()));
    }

    /** One absolute tolerance for all states. By default each has its own: 1e-8, times its typical size if that is below 1. */
    public Simulation atol(double tolerance) {
        require(tolerance > 0 && Double.isFinite(tolerance), "--atol must be a positive number");
        return with(next -> next.tolerance = new Tolerance(options.tolerance.relative(), tolerance, true));
    }

    /** The most events or steps that one run may take before the job is stopped; 1e8 by default. */
    public Simulation maxEvents(long events) {
        require(events >= 1, "--max-events must be at least 1");
        return with(next -> next.maxEvents = Math.min(events, LAST_RUN));
    }

    /** The time of the last row. */
    public Simulation until(double time) {
        return at(options.times.withUntil(time));
    }

    /** The date of the last row, on the model's calendar. */
    public Simulation until(LocalDate date) {
        return at(options.times.withUntil(date));
    }

    /** Rows at exactly these dates, instead of {@link #until} and {@link #every}. */
    public Simulation dates(LocalDate... dates) {
        return at(options.times.withDates(List.of(dates)));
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
        return with(next -> next.times = times);
    }

    /** With more than one run, the table {@code summary} takes the place of {@code path}. */
    public Simulation runs(long runs) {
        require(
                runs >= 1 && runs <= MOST_RUNS,
                "--runs must be from 1 to 2,000,000,000; --first-run lets a further job go on from there");
        return with(next -> next.runs = runs);
    }

    /** The number of the first run; 1 by default. */
    public Simulation firstRun(long number) {
        require(number >= 1 && number <= LAST_RUN, "--first-run must be from 1 to 2^53");
        return with(next -> next.firstRun = number);
    }

    /** Without a seed one is drawn, and given in {@link Report#provenance()}. */
    public Simulation seed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** All cores by default. The result is the same for any number. */
    public Simulation threads(int threads) {
        require(threads >= 1, "--threads must be at least 1");
        return with(next -> next.threads = threads);
    }

    /** The listener that receives progress updates. */
    public Simulation progress(Progress progress) {
        return with(next -> next.progress = Objects.requireNonNull(progress));
    }

    /**
     * Adds expressions to report in place of the states, such as {@code I / N}, {@code count(infection)} or {@code rt}. An array's
     * name stands for its elements, and an observed column's name for its expected value.
     */
    public Simulation show(String... expressions) {
        String[] columns = Arrays.stream(expressions)
                .flatMap(text -> ShownColumns.meantBy(options.model.parsed(), text).stream())
                .toArray(String[]::new);
        return with(next -> next.shown = joined(options.shown, columns));
    }

    /**
     * Reports the columns of the model's {@code observe} lines, drawn from their distributions, in place of the states. That
     * makes synthetic data, and runs then differ under a deterministic method too. What is {@link #show}n follows them.
     */
    public Simulation observe() {
        return with(next -> next.observed = true);
    }

    /** Adds measures over each run's whole path, such as {@code max(I)}, or of its parameters, such as {@code r0}, for the table {@code measures}. */
    public Simulation measure(String... measures) {
        return with(next -> next.measures = joined(options.measures, measures));
    }

    /** The infected states, for the measure {@code r0} and for showing {@code rt}. By default they are found from the model's structure. */
    public Simulation infected(String... states) {
        BitSet given = Analysis.of(options.model).infected(states).infectedStates();
        return with(next -> next.infected = given);
    }

    /**
     * Runs these of the model's scenarios beside the baseline, or with no names all of them. Tables then begin with the column {@code
     * scenario}, and measures add the table {@code differences}. A {@link Fit} forecasts each.
     */
    public Simulation scenarios(String... names) {
        ScenarioLines lines = options.model.parsed().scenarios;
        require(
                names.length > 0 || !lines.names().isEmpty(),
                "the model has no scenarios; add a line such as `scenario lockdown from 30: beta = beta / 2`, or use --vary");
        Arrays.stream(names).forEach(lines::find);
        List<String> named = joined(
                options.scenarios.named(),
                names.length > 0 ? names : lines.names().toArray(new String[0]));
        return with(next -> next.scenarios = new ScenarioChoice(named, options.scenarios.axes()));
    }

    /** Adds a scenario for each value of a parameter or an initial value, named as in {@code k=0.2}. Several calls make a grid. */
    public Simulation vary(String name, double... values) {
        String known = options.model.parsed().settable(name);
        require(
                !options.model.parsed().structural().contains(known),
                "`" + known + "` fixes the model's shape, so it cannot be varied; run each value with --set");
        require(
                values.length > 0 && Arrays.stream(values).allMatch(Double::isFinite),
                "--vary needs finite values, as in " + known + "=0.1,0.2");
        require(
                options.scenarios.axes().stream().noneMatch(axis -> axis.name().equals(known)),
                "`" + known + "` is varied twice; list its values together");
        List<ScenarioChoice.Axis> axes = new ArrayList<>(options.scenarios.axes());
        axes.add(new ScenarioChoice.Axis(
                known, Arrays.stream(values).distinct().boxed().toList()));
        return with(next -> next.scenarios = new ScenarioChoice(options.scenarios.named(), List.copyOf(axes)));
    }

    /** Gives each run parameters from their priors or ranges, apart from those that were set. There are then 1,000 runs by default. */
    public Simulation priorDraws() {
        return with(next -> next.draws =
                PriorDraws.of(options.model.scenario(), options.model.parsed().structural()));
    }

    /** Gives each run the parameters in a row of a table, such as a posterior's {@code draws}. There are then 1,000 runs by default. */
    public Simulation draws(Table table) {
        Model model = options.model;
        return with(next -> next.draws = TableDraws.of(
                table, model.scenario(), model.setNames(), model.parsed().structural()));
    }

    /** Adds the table {@code quantiles}, with these levels for every row that has summary columns. */
    public Simulation quantiles(double... levels) {
        require(
                levels.length > 0 && Arrays.stream(levels).allMatch(level -> level > 0 && level < 1),
                "--quantiles takes levels between 0 and 1, as in 0.1,0.9, or the word hub");
        return with(next -> next.quantiles =
                Arrays.stream(levels).sorted().distinct().boxed().toList());
    }

    /** The {@link #quantiles} at the forecast hubs' 23 levels. A dated forecast then has the table {@code hub} too. */
    public Simulation hubQuantiles() {
        return with(next -> next.quantiles = QuantileTable.HUB);
    }

    /** Adds the table {@code paths}, with every row of every run. It is made as it is read. */
    public Simulation paths() {
        return with(next -> next.paths = true);
    }

    /** Replaces each run's rows by their centred moving average over so many rows. */
    public Simulation smooth(int rows) {
        require(rows >= 1, "--smooth must be at least 1");
        return with(next -> next.smooth = rows);
    }

    /**
     * Makes the runs. The report has the table {@code path} for one run or {@code summary} for several, after {@code paths}
     * and {@code measures} if those were asked for.
     */
    public Report run() {
        RunOptions settled = options.withDefaults(Method.ODE, options.draws == null ? 1 : DRAWN_RUNS);
        ReportBuilder report = settled.report("simulate");
        settled.warnOfUnusedOptions(report);
        double[] times = settled.rows(report);
        ShownColumns columns = settled.shownColumns(times);
        CountScaling windows = settled.countScaling(report);
        OutputRequest plain = settled.shownOutput();
        OutputRequest totalled = settled.hasSpread() ? plain.totalled(columns) : plain;
        if (settled.scenarios.isEmpty() && settled.draws == null) {
            Ensemble job = settled.ensemble(plain, times);
            new SimulationReport(
                            job,
                            totalled.equals(plain) ? job : settled.ensemble(totalled, times),
                            columns,
                            windows,
                            settled.smoothing(),
                            settled.paths)
                    .addTo(report);
            return report.build();
        }
        ParsedModel model = settled.model.parsed();
        OutputRequest request = settled.scenarios.isEmpty() ? totalled : totalled.paired();
        Ensemble base = settled.ensemble(request, times);
        PairedRuns runs = new PairedRuns(
                model,
                base,
                request,
                settled.scenarios,
                settled.draws,
                new Smoothing(settled.smooth, base.plan().columns()));
        new ScenarioReport(runs, columns, windows, settled.paths).addTo(report);
        return report.build();
    }

    /**
     * Makes the runs, and hands each to a listener as it finishes, so that none need be kept in memory.
     *
     * <p>Each run comes exactly once, and is the same as the run of that number in {@link #paths}. The order is not fixed, even
     * on one thread. The listener may be called from any of the job's threads, but by one at a time, so it needs no lock; what it
     * has done is visible when this method returns. If it throws, it is not called again, and the job ends with that exception.
     * If a run fails, other runs may have been handed over before the job ends. The runs are made on this machine, and never on
     * a Spark cluster.
     *
     * @return a report with the seed, the warnings and the value {@code runs}, and no table
     */
    public Report forEachRun(Consumer<? super SimulatedRun> listener) {
        Objects.requireNonNull(listener);
        require(
                options.scenarios.isEmpty() && options.draws == null,
                "forEachRun takes neither scenarios nor draws; read the table that paths() adds");
        RunOptions settled = options.withDefaults(Method.ODE, 1);
        ReportBuilder report = settled.report("simulate");
        settled.warnOfUnusedOptions(report);
        new RunDelivery(
                        settled.ensemble(settled.shownOutput(), settled.rows(report)),
                        settled.columnNames(),
                        report.calendar(),
                        settled.smoothing(),
                        listener)
                .run(report);
        return report.build();
    }

    RunOptions options() {
        return options;
    }

    private Simulation with(Consumer<RunOptions> change) {
        RunOptions next = options.copy(options.model);
        change.accept(next);
        return new Simulation(next);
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
