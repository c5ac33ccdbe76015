package org.eyam;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.reproduction.ReproductionNumberSource;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.data.DataAccess;
import org.eyam.internal.ensemble.ClusterRuns;
import org.eyam.internal.ensemble.CountScaling;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.OutputRequest;
import org.eyam.internal.ensemble.PortableRuns;
import org.eyam.internal.ensemble.PortableScenario;
import org.eyam.internal.ensemble.ShownColumns;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.fit.derived.DerivedRequest;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.scenario.ParameterDraws;
import org.eyam.internal.scenario.ScenarioChoice;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link Simulation}, with null, NaN or 0 for those that were not given. Changed only while it is being copied. */
final class RunOptions {
    final Model model;

    @Nullable
    Method method;

    double dt = Double.NaN;
    Tolerance tolerance = Tolerance.DEFAULT;
    long maxEvents = MethodSettings.DEFAULT_MAX_EVENTS;
    OutputTimes times = OutputTimes.DEFAULT;
    long runs;
    long firstRun = 1;

    @Nullable
    Long seed;

    int threads;
    Progress progress = Progress.NONE;
    List<String> shown = List.of();
    List<String> measures = List.of();
    BitSet infected = new BitSet();
    ScenarioChoice scenarios = ScenarioChoice.NONE;

    @Nullable
    ParameterDraws draws;

    List<Double> quantiles = List.of();
    boolean paths;
    boolean observed;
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
        copy.infected = infected;
        copy.scenarios = scenarios;
        copy.draws = draws;
        copy.quantiles = quantiles;
        copy.paths = paths;
        copy.observed = observed;
        copy.smooth = smooth;
        return copy;
    }

    /** A copy whose model is on the calendar that it shares with some data. */
    RunOptions onCalendarOf(Data data) {
        return copy(model.withCalendarOf(data));
    }

    /** Of {@link #withDefaults} options that are {@link #onCalendarOf} these data. */
    ObservedData observed(Data data) {
        return ObservedData.of(
                model.scenario(), DataAccess.columns(data).on(model.parsed().calendar()), times.until());
    }

    /** The times of the rows that {@link #shownOutput} makes. */
    double[] rows(ReportBuilder report) {
        boolean chain = settings().fixedStep() && method().isStochastic();
        return shownOutput().plan(model.parsed()).showsCounts()
                ? times.resolveForCounts(model.scenario(), chain ? dt : Double.NaN, report)
                : times.resolve(model.scenario());
    }

    /** With steps that meet the rows, where these are the data's or show a count. */
    MethodSettings settingsFor(CompiledModel plan, double[] rows, boolean data) {
        boolean openEnd = !data && times.listed().length == 0;
        return data || plan.showsCounts()
                ? settings().meeting(model.scenario(), rows, plan.showsCounts(), openEnd)
                : settings();
    }

    /** A copy with a job's defaults filled in, and a seed drawn if none was given. */
    RunOptions withDefaults(Method defaultMethod, long defaultRuns) {
        RunOptions copy = copy(model);
        copy.times = times.on(model);
        copy.method = Objects.requireNonNullElse(method, defaultMethod);
        copy.runs = runs > 0 ? runs : defaultRuns;
        copy.seed = seed != null ? seed : ThreadLocalRandom.current().nextLong(1, 1_000_000_000);
        copy.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        return copy;
    }

    /** Of {@link #withDefaults} options. */
    Method method() {
        return Objects.requireNonNull(method);
    }

    /** Of {@link #withDefaults} options. */
    long seed() {
        return Objects.requireNonNull(seed);
    }

    MethodSettings settings() {
        String name = method().toString();
        List<Expr> noises = method().isStochastic() ? model.parsed().model().noises() : List.of();
        if (!noises.isEmpty() && Double.isNaN(dt)) {
            throw new InputException("the noise `" + noises.get(0).name() + "` is drawn afresh at every step, so `"
                    + name + "` needs the length of one, as in --dt 1");
        }
        MethodSettings settings = new MethodSettings(
                method().description(),
                method().description().step() == MethodDescription.StepRule.NONE && noises.isEmpty() ? Double.NaN : dt,
                tolerance,
                maxEvents);
        if (settings.fixedStep() && Double.isNaN(dt)) {
            throw new InputException("the method `" + name + "` takes fixed steps; give their length, as in --dt 1");
        }
        return settings;
    }

    /** The names of the columns of a row: what was asked for, or else the populations. */
    List<String> columnNames() {
        if (!observed) {
            return shown.isEmpty() ? model.states() : shown;
        }
        List<String> names =
                new ArrayList<>(OutputRequest.drawnColumns(model.parsed().model()));
        names.addAll(shown);
        return names;
    }

    /** Whether the runs differ, so that the totals of arrays cannot be had from a summary of their elements. */
    boolean hasSpread() {
        return runs > 1 && (method().isStochastic() || draws != null);
    }

    /** The {@link #columnNames} with their arrays, which have totals unless those would take a summary past its limit. */
    ShownColumns shownColumns(double[] rowTimes) {
        ShownColumns all = ShownColumns.of(model.name(), model.parsed(), columnNames(), !observed);
        try {
            EnsembleSummary.cellCount(
                    hasSpread() ? rowTimes.length : 0,
                    all.width() * scenarios.variants(model.parsed()).size());
            return all;
        } catch (InputException tooMany) {
            return ShownColumns.of(model.name(), model.parsed(), columnNames(), false);
        }
    }

    CountScaling countScaling(ReportBuilder report) {
        boolean counts = shownOutput().plan(model.parsed()).showsCounts();
        return new CountScaling(
                counts ? shownOutput().columns(model.parsed()) : List.of(), times.every(), report.calendar());
    }

    Smoothing smoothing() {
        return new Smoothing(smooth, columnNames().size());
    }

    /** Shows the {@link #columnNames} and takes the measures. */
    OutputRequest shownOutput() {
        return new OutputRequest(
                method().description(),
                observed ? OutputRequest.Rows.DRAWN : OutputRequest.Rows.SHOWN,
                shown,
                measures,
                new ReproductionNumberSource(infected));
    }

    /** Takes the measures alone. */
    OutputRequest measuredOutput(@Nullable Forcing forcing) {
        return new OutputRequest(
                method().description(),
                OutputRequest.Rows.NOTHING,
                List.of(),
                measures,
                new ReproductionNumberSource(infected, forcing));
    }

    boolean measuresR0() {
        return measures.stream().anyMatch(text -> model.parsed().isUndefinedName(text, "r0"));
    }

    /** Shows the model's predictions of the observed columns. */
    OutputRequest observedOutput(ObservedData observed) {
        return OutputRequest.predicting(method().description(), observed);
    }

    /** The model compiled to predict the observed columns. */
    CompiledModel observing(ObservedData observed) {
        return observedOutput(observed).plan(model.parsed());
    }

    /** What a fit or a score is to show and to measure, or null if nothing. */
    @Nullable
    DerivedRequest derived() {
        return shown.isEmpty() && measures.isEmpty()
                ? null
                : new DerivedRequest(
                        shown,
                        shown.stream()
                                .map(text -> OutputRequest.column(model.parsed(), text))
                                .toList(),
                        measures.stream().map(model.parsed()::measure).toList(),
                        new ReproductionNumberSource(infected));
    }

    /** The runs, on the calling thread's cluster if it has one. */
    Ensemble ensemble(OutputRequest request, double[] rowTimes) {
        CompiledModel plan = request.plan(model.parsed());
        Scenario scenario = model.scenario();
        MethodSettings settings = settingsFor(plan, rowTimes, request.rows() == OutputRequest.Rows.OBSERVED);
        progress.suggest(quicker());
        Cluster cluster = CurrentCluster.current();
        ClusterRuns remote = cluster == null
                ? null
                : new ClusterRuns(
                        cluster,
                        new PortableRuns(
                                PortableScenario.of(model.parsed(), scenario),
                                request,
                                settings,
                                rowTimes,
                                seed(),
                                firstRun));
        return new Ensemble(plan, settings, scenario, rowTimes, seed(), firstRun, runs, threads, progress, remote);
    }

    /** What would make these runs quicker. */
    private String quicker() {
        String fewer = runs > 1 && method().isStochastic() ? "fewer --runs, or " : "";
        if (settings().fixedStep()) {
            return "use " + fewer + "a longer --dt";
        }
        if (method() == Method.SSA) {
            return "use " + fewer + "--method " + Method.TAU + " if the populations are large";
        }
        return "use " + fewer + (method().isStochastic() ? "--method " + Method.ODE : "a looser --rtol");
    }

    /** Starts a job's report with how it is run. */
    ReportBuilder report(String job) {
        boolean simulated = job.equals("simulate");
        if (!simulated
                && (draws != null || !scenarios.axes().isEmpty() || !scenarios.isEmpty() && !job.equals("fit"))) {
            throw new InputException(
                    "`" + job + "` cannot use these scenarios or draws of the parameters; run them as a simulation");
        }
        ReportBuilder report = model.report(job).quantiles(quantiles).run("method", method().toString());
        if (!Double.isNaN(settings().dt())) {
            report.run("dt", dt);
        }
        if (method().isStochastic() || observed || draws != null) {
            report.run("seed", seed());
        }
        if (shown.stream().anyMatch(text -> model.parsed().isUndefinedName(text, "rt")) || measuresR0()) {
            List<String> taken =
                    new ReproductionNumberSource(infected).of(model.scenario()).infected();
            report.note("Infection", "Taken as infected: " + Spelling.list(taken) + " (--infected overrules this).");
        }
        if (!method().isStochastic()) {
            report.warnings(MethodWarnings.ofCentres(model.parsed().model(), "`" + method + "`"));
        }
        return report;
    }

    /** Warns of options that the method has no use for, which usually means that --method was forgotten. */
    void warnOfUnusedOptions(ReportBuilder report) {
        if (!Double.isNaN(dt) && Double.isNaN(settings().dt())) {
            report.warning("--dt has no effect, since `" + method + "` chooses its own steps");
        }
        if (runs > 1 && !method().isStochastic() && !observed && draws == null) {
            report.warning(
                    "`" + method + "` is deterministic, so all runs are the same; for random runs use --method ssa");
        }
        if (method().isStochastic()) {
            report.warnings(
                    observed
                            ? List.of()
                            : MethodWarnings.ofChance(model.scenario().model(), method().toString()));
            report.warnings(MethodWarnings.ofUnits(model.scenario(), model.text()));
        }
    }
}
