package org.eyam;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.continuation.BifurcationDiagram;
import org.eyam.internal.analyze.cycles.OrbitEquations;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.analyze.sweep.ParameterGrid;
import org.eyam.internal.analyze.sweep.StroboscopicDiagram;
import org.eyam.internal.analyze.sweep.SweepReport;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * Measures, the error against data, equilibria or cycles, over a grid of parameters and initial values. Immutable, and safe to
 * share between threads.
 *
 * <pre>{@code
 * Simulation runs = Simulation.of(Model.load("sir")).method(Method.SSA).runs(1000).seed(1).measure("max(I)");
 * double[] peaks = Sweep.of(runs).vary("beta", 0.1, 1, 10).run().table("sweep").numbers("mean");
 * }</pre>
 *
 * <p>Every point makes the same numbered runs, so the points share their random numbers. A point that fails leaves empty
 * cells and a warning.
 */
public final class Sweep {
    private static final long DEFAULT_RUNS = 1000;

    /** With no end in sight, a stroboscopic diagram lets so many periods pass, and then takes so many more. */
    private static final int TRANSIENT = 200;

    private static final int SAMPLED = 50;

    private final RunOptions options;
    private final ParameterGrid grid;
    private final @Nullable Forcing forcing;

    private Sweep(RunOptions options, ParameterGrid grid, @Nullable Forcing forcing) {
        this.options = options;
        this.grid = grid;
        this.forcing = forcing;
    }

    /** Under the differential equations and with no measure, which suits {@link #score()} and {@link #equilibria()}. */
    public static Sweep of(Model model) {
        return of(Simulation.of(model));
    }

    /**
     * With a simulation's method, end, runs, seed and measures; what it shows, its paths and its smoothing play no part. A
     * stochastic method makes 1,000 runs a point by default.
     */
    public static Sweep of(Simulation runs) {
        return new Sweep(runs.options(), new ParameterGrid(List.of(), List.of()), null);
    }

    /** Adds a name with so many evenly spaced values, the ends included. */
    public Sweep vary(String name, double from, double to, int count) {
        double[] values = emptyAxis(name, from, to, count);
        Arrays.setAll(values, k -> k == count - 1 ? to : TimeGrid.at(from, (to - from) / (count - 1), k));
        return varyOver(name, values);
    }

    /** Adds a name with so many values, each the same multiple of the one before. */
    public Sweep varyLogarithmically(String name, double from, double to, int count) {
        if (!(from > 0 && to > 0)) {
            throw new InputException("a logarithmic range of `" + name + "` needs two ends above 0");
        }
        double[] values = emptyAxis(name, from, to, count);
        MathContext digits = new MathContext(14);
        Arrays.setAll(
                values,
                k -> k == count - 1
                        ? to
                        : k == 0
                                ? from
                                : new BigDecimal(from * StrictMath.pow(to / from, k / (count - 1.0)), digits)
                                        .doubleValue());
        return varyOver(name, values);
    }

    private double[] emptyAxis(String name, double from, double to, int count) {
        double points = count;
        for (double[] axis : grid.values()) {
            points *= axis.length;
        }
        if (points > ParameterGrid.MOST_RESULTS) {
            throw ParameterGrid.tooLarge(points, ParameterGrid.MOST_RESULTS);
        }
        if (!Double.isFinite(to - from) || count < (from == to ? 1 : 2)) {
            throw new InputException(
                    "a range of `" + name + "` needs two finite ends and at least 2 values, as in 0.1..1:10");
        }
        return new double[count];
    }

    /** Adds a name with these values. The name that is added last changes fastest in the table. */
    public Sweep varyOver(String name, double... values) {
        String known = options.model.parsed().settable(name);
        if (grid.names().contains(known)) {
            throw new InputException("`" + known + "` is varied twice; give all its values in one --vary");
        }
        if (options.model.parsed().structural().contains(known)) {
            throw new InputException(
                    "`" + known + "` shapes the model (a dimension, an index, a coefficient or a number of"
                            + " stages), so it cannot be varied; run once for each value, with --set");
        }
        double[] own = Arrays.stream(values).map(value -> value + 0.0).toArray();
        double[] sorted = Arrays.stream(own).sorted().toArray();
        if (sorted.length == 0
                || IntStream.range(0, sorted.length)
                        .anyMatch(k -> !Double.isFinite(sorted[k]) || k > 0 && sorted[k] == sorted[k - 1])) {
            throw new InputException(
                    "the values of `" + known + "` must be one or more finite numbers, each given once");
        }
        List<String> names = new ArrayList<>(grid.names());
        List<double[]> axes = new ArrayList<>(grid.values());
        names.add(known);
        axes.add(own);
        return new Sweep(options, new ParameterGrid(List.copyOf(names), List.copyOf(axes)), forcing);
    }

    /** Says that the rates and the events repeat with this period, which is checked. It serves {@link #cycles}, {@link #strobe} and the measure {@code r0}. */
    public Sweep forcing(double period) {
        return new Sweep(options, grid, new Forcing(period));
    }

    /** Takes the simulation's measures at each point, into the table {@code sweep}. */
    public Report run() {
        if (options.measures.isEmpty()) {
            throw new InputException(
                    "say what to sweep: a measure such as --measure 'max(I)', or --score, --equilibria, --cycles or --strobe");
        }
        RunOptions settled = settled(options.measures.size(), ParameterGrid.MOST_RESULTS);
        if (forcing != null && settled.measuresR0()) {
            forcing.check(settled.model.scenario());
        }
        return report(settled, Experiments.measuring(settled, forcing), List.of());
    }

    /** The error against the model's own data, as in {@link #score(Data)}. */
    public Report score() {
        return score(options.model.data(DataOptions.none()));
    }

    /**
     * The root mean squared error against data at each point, as the measure {@code rmse}; under a stochastic method, its
     * mean over the runs. The values {@code rmse} and {@code best_NAME} give the best point.
     */
    public Report score(Data data) {
        RunOptions settled =
                new Sweep(options.onCalendarOf(data), grid, forcing).settled(1, ParameterGrid.MOST_RESULTS);
        ObservedData observed = settled.observed(data);
        return report(settled, Experiments.scoring(settled, observed), observed.warnings());
    }

    /**
     * A bifurcation diagram along one name. The table {@code sweep} has the equilibria at each value, and {@code bifurcations}
     * the points between at which their branches fold, cross or change stability.
     */
    public Report equilibria() {
        return diagram(false);
    }

    /**
     * The same with the branches of cycles too, which are in the tables {@code cycles} and {@code multipliers} at each value. A
     * model that depends on time needs its {@link #forcing}, and has no table {@code sweep}.
     */
    public Report cycles() {
        return diagram(true);
    }

    private Report diagram(boolean cycles) {
        requireOneName(cycles ? "--cycles" : "--equilibria");
        RunOptions settled = settled(1, BifurcationDiagram.MOST_POINTS);
        Model model = options.model;
        ReportBuilder report = model.report("sweep");
        if (settled.method() != Method.ODE) {
            report.warning((cycles ? "cycles" : "equilibria")
                    + " are those of the differential equations, so --method has no effect");
        }
        BifurcationDiagram diagram = new BifurcationDiagram(model.parsed(), model.scenario(), grid, settled.progress);
        OrbitEquations orbits = cycles ? diagram.orbitEquations(forcing) : null;
        if (orbits == null || !orbits.isForced()) {
            diagram.followEquilibria(settled.threads, CurrentCluster.current());
            if (forcing != null) {
                report.warning(cycles ? Forcing.UNUSED : "--forcing has no effect without --cycles or --strobe");
            }
        } else if (forcing != null) {
            report.run("forcing", forcing.period());
        }
        if (orbits != null) {
            diagram.followCycles(orbits);
        }
        diagram.addTo(report);
        return report.build();
    }

    private void requireOneName(String option) {
        if (grid.names().size() > 1) {
            throw new InputException(option + " follows one name; give one --vary, and fix the others with --set");
        }
    }

    /** As {@link #strobe(String, double)}, from halfway to the end. Without an end it lets 200 periods pass. */
    public Report strobe(String expression) {
        Scenario scenario = options.model.scenario();
        double period = requireForcing().period();
        double span = options.times.on(options.model).end(scenario) - scenario.startTime();
        double periods = Double.isNaN(span) ? TRANSIENT : Math.max(0, Math.floor(span / period / 2));
        return strobe(expression, TimeGrid.at(scenario.startTime(), period, periods));
    }

    /**
     * Samples an expression once in each period of the {@link #forcing}, at each value of one name, into the table
     * {@code strobe}. Each value has one run. The samples go on to the simulation's end, or for 50 periods if the model's own
     * span has ended by the first.
     *
     * @param after the time of the first sample
     */
    public Report strobe(String expression, double after) {
        requireOneName("--strobe");
        Forcing repeating = requireForcing();
        RunOptions settled = settled(1, ParameterGrid.MOST_RESULTS);
        Scenario scenario = options.model.scenario();
        double period = repeating.period();
        if (!(after >= scenario.startTime() && Double.isFinite(after))) {
            throw new InputException("--after needs a time from the model's start, "
                    + Numbers.brief(scenario.startTime()) + ", on, not " + Numbers.brief(after));
        }
        if (settled.times.listed().length > 0 || !Double.isNaN(settled.times.every())) {
            throw new InputException("--strobe samples once a period, so leave out --times and --every");
        }
        double given = settled.times.until();
        if (given < after) {
            throw new InputException("--until " + Numbers.brief(given) + " is before --after " + Numbers.brief(after)
                    + ", which leaves no sample; give a later end");
        }
        double end = !Double.isNaN(given)
                ? given
                : scenario.endTime() > after ? scenario.endTime() : after + SAMPLED * period;
        double count = Math.floor((end - after) / period + 1e-9) + 1;
        if (count * grid.size() > ParameterGrid.MOST_RESULTS) {
            throw ParameterGrid.tooLarge(count * grid.size(), ParameterGrid.MOST_RESULTS);
        }
        // A count is of the events since the row before, so there is one a period earlier where the span allows.
        int first = after - period >= scenario.startTime() ? -1 : 0;
        double[] times = IntStream.range(first, (int) count)
                .mapToDouble(k -> TimeGrid.at(after, period, k))
                .toArray();
        for (int point : new int[] {0, grid.size() / 2, grid.size() - 1}) {
            repeating.checkUntil(scenario.with(grid.names(), grid.point(point)), end);
        }
        RunOptions one = settled.copy(settled.model);
        one.shown = List.of(expression);
        one.measures = List.of();
        one.observed = false;
        one.runs = 1;
        ReportBuilder report = one.report("sweep").run("forcing", period);
        one.warnOfUnusedOptions(report);
        if (options.runs > 1) {
            report.warning("--strobe makes one run at each value, so --runs has no effect");
        }
        new StroboscopicDiagram(
                        grid,
                        expression,
                        one.ensemble(one.shownOutput(), times),
                        (int) count,
                        options.model.parsed()::check)
                .addTo(report);
        return report.build();
    }

    private Forcing requireForcing() {
        if (forcing == null) {
            throw new InputException("--strobe samples once a period, so it needs that period, as in --forcing 365");
        }
        return forcing;
    }

    private RunOptions settled(int resultsEach, int most) {
        if (grid.names().isEmpty()) {
            throw new InputException("a sweep needs something to vary, as in --vary beta=0.1..1:10");
        }
        grid.limit(resultsEach, most);
        return options.withDefaults(
                Method.ODE, options.method != null && options.method.isStochastic() ? DEFAULT_RUNS : 1);
    }

    private Report report(RunOptions settled, Experiment experiment, List<String> warnings) {
        ReportBuilder report = settled.report("sweep").warnings(warnings);
        settled.warnOfUnusedOptions(report);
        if (forcing != null && settled.measuresR0()) {
            report.run("forcing", forcing.period());
        } else if (forcing != null) {
            report.warning("--forcing has no effect without --cycles, --strobe or --measure r0");
        }
        if (settled.method().isStochastic()) {
            report.value("runs", settled.runs);
        }
        settled.progress.suggest(
                settled.method().isStochastic()
                        ? "use fewer --runs, or fewer values in --vary"
                        : "use fewer values in --vary");
        new SweepReport(grid, experiment, experiment.run(grid)).addTo(report);
        return report.build();
    }
}
