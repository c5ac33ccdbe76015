package org.eyam;

import java.util.List;
import java.util.Objects;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.ComparisonReport;
import org.eyam.internal.ensemble.CountScaling;
import org.eyam.internal.ensemble.ShownColumns;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * The deterministic curve, the stochastic runs and the data, side by side. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Simulation daily = Simulation.of(Model.load("flu-1978")).method(Method.CHAIN_BINOMIAL).dt(1);
 * Report report = Comparison.of(daily).baseline(Method.RK4).run();
 * double[] closer = report.table("comparison").numbers("closer");
 * }</pre>
 */
public final class Comparison {
    private static final long DEFAULT_RUNS = 10_000;
    private static final String CHANGED_SHAPE =
            "--set-stochastic cannot change the model's strata or its start time; use --set";

    private final RunOptions options;
    private final Model stochastic;
    private final Method baseline;
    private final @Nullable Data data;
    private final double tolerance;

    private Comparison(RunOptions options, Model stochastic, Method baseline, @Nullable Data data, double tolerance) {
        this.options = options;
        this.stochastic = stochastic;
        this.baseline = baseline;
        this.data = data;
        this.tolerance = tolerance;
    }

    /** 10,000 runs of {@link Method#SSA} against {@link Method#ODE}, and the model's own data if it has any. */
    public static Comparison of(Model model) {
        return of(Simulation.of(model));
    }

    /**
     * The same, but with the simulation's own method, step, runs, seed and so on. Its measures, paths and
     * smoothing play no part, and with data neither does what it shows.
     */
    public static Comparison of(Simulation runs) {
        return new Comparison(runs.options(), runs.options().model, Method.ODE, null, 0.05);
    }

    /** The deterministic method that draws the curve. */
    public Comparison baseline(Method method) {
        if (method.isStochastic()) {
            throw new InputException("--baseline must be deterministic, as "
                    + Method.list(other -> !other.isStochastic()) + " are, and not " + method);
        }
        return new Comparison(options, stochastic, method, data, tolerance);
    }

    /** Data in place of the model's own. */
    public Comparison data(Data other) {
        return new Comparison(options, stochastic, baseline, Objects.requireNonNull(other), tolerance);
    }

    /** How near to the curve a run must be, as a share of it, to count in the column {@code within}; 0.05 by default. */
    public Comparison tolerance(double share) {
        if (!(share >= 0 && Double.isFinite(share))) {
            throw new InputException("--tolerance must be a share, such as 0.05");
        }
        return new Comparison(options, stochastic, baseline, data, share);
    }

    /** Sets a parameter or an initial value for the runs alone, whose best values differ from the curve's. */
    public Comparison stochasticWith(String name, double value) {
        return new Comparison(options, stochastic.with(name, value), baseline, data, tolerance);
    }

    /**
     * Makes the curve and the runs. The report has the table {@code comparison}, and with data the values
     * {@code rmse_deterministic} and {@code rmse_stochastic}.
     */
    public Report run() {
        if (!stochastic.states().equals(options.model.states())) {
            throw new InputException(CHANGED_SHAPE);
        }
        Data given = data != null
                        || !options.model.hasData()
                                && !options.model.parsed().model().needsNoDataFile()
                ? data
                : options.model.data(DataOptions.none());
        RunOptions sampled = options.copy(stochastic);
        RunOptions runs =
                (given == null ? sampled : sampled.onCalendarOf(given)).withDefaults(Method.SSA, DEFAULT_RUNS);
        runs.measures = List.of();
        RunOptions curve = runs.copy(given == null ? options.model : options.model.withCalendarOf(given));
        curve.method = baseline;
        curve.runs = 1;
        if (runs.model.scenario().startTime() != curve.model.scenario().startTime()) {
            throw new InputException(CHANGED_SHAPE);
        }
        ReportBuilder report =
                runs.report("compare").modelText(curve.model.text()).run("baseline", baseline.toString());
        if (!curve.settings().fixedStep()) {
            runs.warnOfUnusedOptions(report);
        }
        if (given == null) {
            double[] times = runs.rows(report);
            ShownColumns columns = runs.shownColumns(times);
            new ComparisonReport(
                            runs.ensemble(runs.shownOutput().totalled(columns), times),
                            curve.ensemble(curve.shownOutput().totalled(columns), times),
                            columns,
                            runs.countScaling(report),
                            null,
                            tolerance)
                    .addTo(report);
            return report.build();
        }
        if (options.times.listed().length > 0 || !Double.isNaN(options.times.every())) {
            report.warning("with data the rows are at the data's times, so --every and --times have no effect");
        }
        ObservedData observed = curve.observed(given);
        double[] times = observed.times();
        new ComparisonReport(
                        runs.ensemble(runs.observedOutput(observed), times),
                        curve.ensemble(curve.observedOutput(observed), times),
                        new ShownColumns(options.model.name(), observed.names(), List.of()),
                        new CountScaling(List.of(), Double.NaN, null),
                        observed,
                        tolerance)
                .addTo(report);
        return report.build();
    }
}
