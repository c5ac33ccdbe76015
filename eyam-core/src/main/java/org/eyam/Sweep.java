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
import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.analyze.sweep.ParameterGrid;
import org.eyam.internal.analyze.sweep.SweepReport;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Report;

/**
 * Measures, the error against data, or equilibria, over a grid of parameters and initial values. Immutable, and safe to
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

    private final RunOptions options;
    private final ParameterGrid grid;

    private Sweep(RunOptions options, ParameterGrid grid) {
        this.options = options;
        this.grid = grid;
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
        return new Sweep(runs.options(), new ParameterGrid(List.of(), List.of()));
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
        return new Sweep(options, new ParameterGrid(List.copyOf(names), List.copyOf(axes)));
    }

    /** Takes the simulation's measures at each point, into the table {@code sweep}. */
    public Report run() {
        if (options.measures.isEmpty()) {
            throw new InputException(
                    "say what to sweep: a measure such as --measure 'max(I)', or --score, or --equilibria");
        }
        RunOptions settled = settled(options.measures.size(), ParameterGrid.MOST_RESULTS);
        return report(settled, Experiments.measuring(settled), List.of());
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
        RunOptions settled = new Sweep(options.onCalendarOf(data), grid).settled(1, ParameterGrid.MOST_RESULTS);
        ObservedData observed = settled.observed(data);
        return report(settled, Experiments.scoring(settled, observed), observed.warnings());
    }

    /** The equilibria at each value of one name, into the table {@code sweep}: a bifurcation diagram. */
    public Report equilibria() {
        if (grid.names().size() > 1) {
            throw new InputException("--equilibria follows one name; give one --vary, and fix the others with --set");
        }
        RunOptions settled = settled(1, BifurcationDiagram.MOST_POINTS);
        Model model = options.model;
        ReportBuilder report = model.report("sweep");
        if (settled.method() != Method.ODE) {
            report.warning("equilibria are those of the differential equations, so --method has no effect");
        }
        new BifurcationDiagram(
                        model.parsed(),
                        model.scenario(),
                        grid,
                        settled.threads,
                        settled.progress,
                        CurrentCluster.current())
                .addTo(report);
        return report.build();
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
        if (settled.method().isStochastic()) {
            report.value("runs", settled.runs);
        }
        new SweepReport(grid, experiment, experiment.run(grid)).addTo(report);
        return report.build();
    }
}
