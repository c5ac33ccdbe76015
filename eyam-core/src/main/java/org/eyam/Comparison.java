package org.eyam;

import java.util.List;
import java.util.Objects;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.ComparisonReport;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Recipe;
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
     * The same, but for what the simulation has been told: its method, step, runs, seed and so on. Its measures, paths and
     * smoothing play no part, and with data neither does what it shows.
     */
    public static Comparison of(Simulation runs) {
        return new Comparison(runs.options(), runs.options().model, Method.ODE, null, 0.05);
    }

    /** The deterministic method that draws the curve. */
    public Comparison baseline(Method method) {
        if (method.isStochastic()) {
            throw new InputException("--baseline must be deterministic: ode, rk4 or euler, not " + method);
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

    /** Sets a parameter or a starting size for the runs alone, whose best values differ from the curve's. */
    public Comparison stochasticWith(String name, double value) {
        return new Comparison(options, stochastic.with(name, value), baseline, data, tolerance);
    }

    /**
     * Makes the curve and the runs. The report has the table {@code comparison}, and with data the values
     * {@code rmse_deterministic} and {@code rmse_stochastic}.
     */
    public Report run() {
        Model model = options.model;
        if (!stochastic.states().equals(model.states())
                || stochastic.scenario().startTime() != model.scenario().startTime()) {
            throw new InputException("--set-stochastic cannot change the model's strata or its start time; use --set");
        }
        RunOptions runs = options.copy(stochastic).settled(Method.SSA, DEFAULT_RUNS);
        runs.measures = List.of();
        RunOptions curve = runs.copy(model);
        curve.method = baseline;
        curve.runs = 1;
        ReportBuilder report = runs.report("compare").modelText(model.text()).run("baseline", baseline.toString());
        if (!curve.tuning().fixedStep()) {
            runs.warnOfIdle(report);
        }
        Data given = data != null || !model.hasData() ? data : model.data(DataOptions.none());
        if (given == null) {
            double[] times = options.times.resolve(model.scenario());
            new ComparisonReport(
                            runs.ensemble(runs.showing(), times),
                            curve.ensemble(curve.showing(), times),
                            runs.columnNames(),
                            null,
                            tolerance)
                    .addTo(report);
            return report.build();
        }
        if (options.times.listed().length > 0 || !Double.isNaN(options.times.every())) {
            report.warning("with data the rows are at the data's times, so --every and --times have no effect");
        }
        Observed observed = Observed.of(model.scenario(), given, options.times.until());
        Recipe sampled = runs.against(Observed.of(stochastic.scenario(), given, options.times.until()));
        double[] times = observed.times();
        new ComparisonReport(
                        runs.ensemble(sampled, times),
                        curve.ensemble(curve.against(observed), times),
                        observed.names(),
                        observed,
                        tolerance)
                .addTo(report);
        return report.build();
    }
}
