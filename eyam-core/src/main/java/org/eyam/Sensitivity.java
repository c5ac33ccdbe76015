package org.eyam;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.sensitivity.DependentParameters;
import org.eyam.internal.analyze.sensitivity.RunCount;
import org.eyam.internal.analyze.sensitivity.SaltelliDesign;
import org.eyam.internal.analyze.sensitivity.SensitivityAnalysis;
import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.analyze.sweep.ParameterGrid;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;

/**
 * How much each parameter that has a range matters to a measure: its elasticity at the model's own values, and its Sobol
 * indices with all parameters spread evenly over their ranges. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Simulation peak = Simulation.of(Model.load("sir")).measure("max(I)").seed(1);
 * double[] total = Sensitivity.of(peak).run().table("sensitivity").numbers("total");
 * }</pre>
 */
public final class Sensitivity {
    private static final int LEAST_SAMPLES = 32;
    private static final int MOST_PARAMETERS = 500;
    private static final long DEFAULT_RUNS = 50;

    /** A difference of two results needs more digits, or more runs, than a variance of many. */
    private static final double LOCAL_TOLERANCE = 1e-12;

    private static final long LOCAL_RUNS = 10_000;

    private final RunOptions options;
    private final int samples;

    private Sensitivity(RunOptions options, int samples) {
        this.options = options;
        this.samples = samples;
    }

    /** Of a simulation's one measure. Under a stochastic method that is its mean, by default over 50 runs at each point. */
    public static Sensitivity of(Simulation runs) {
        return new Sensitivity(runs.options(), 0);
    }

    /**
     * How many samples of the ranges to take: by default 4,096, or 1,024 under a stochastic method. Each costs two more
     * points than there are parameters. Powers of two do best.
     */
    public Sensitivity samples(int count) {
        if (count < LEAST_SAMPLES) {
            throw new InputException("--samples must be at least " + LEAST_SAMPLES);
        }
        return new Sensitivity(options, count);
    }

    /** Works out the table {@code sensitivity}, which has a row for each parameter. */
    public Report run() {
        if (options.measures.size() != 1) {
            throw new InputException("sensitivity is that of one measure; give one, such as --measure 'max(I)'");
        }
        boolean random = options.method != null && options.method.isStochastic();
        RunOptions settled = options.withDefaults(Method.ODE, random ? DEFAULT_RUNS : 1);
        ReportBuilder report = settled.report("sensitivity").run("seed", settled.seed());
        settled.warnOfUnusedOptions(report);
        SaltelliDesign design = design(samples > 0 ? samples : random ? 1024 : 4096, settled.seed(), report);
        RunOptions local = settled.copy(settled.model);
        local.runs = Math.max(settled.runs, LOCAL_RUNS);
        long localRuns = random ? local.runs : 1;
        long wideRuns = random ? settled.runs : 1;
        RunCount count = new RunCount(
                settled.progress,
                design.size() * wideRuns
                        + SensitivityAnalysis.LOCAL_POINTS
                                * localRuns
                                * design.names().size());
        settled.progress.suggest(random ? "use fewer --samples or --runs, or --method ode" : "use fewer --samples");
        local.progress = count.ofPoints(localRuns);
        settled.progress = count.ofPoints(wideRuns);
        Experiment wide = Experiments.measuring(settled, null);
        if (!random) {
            double relative = Math.min(LOCAL_TOLERANCE, settled.tolerance.relative());
            local.tolerance = new Tolerance(
                    relative, Math.min(LOCAL_TOLERANCE, settled.tolerance.absolute()), settled.tolerance.uniform());
        }
        new SensitivityAnalysis(Experiments.measuring(local, null), design, wide.run(design), count).addTo(report);
        return report.build();
    }

    private SaltelliDesign design(int count, long seed, ReportBuilder report) {
        Scenario scenario = options.model.scenario();
        List<String> names = new ArrayList<>();
        List<double[]> ranges = new ArrayList<>();
        for (Parameter parameter : scenario.model().parameters()) {
            Range range = parameter.range();
            if (range == null) {
                continue;
            }
            double[] ends = {
                range.from().evaluate(scenario.parameters()), range.to().evaluate(scenario.parameters())
            };
            if (options.model.parsed().structural().contains(parameter.name())) {
                report.warning("`" + parameter.name() + "` is left out, since it shapes the model");
            } else if (!Double.isFinite(ends[1] - ends[0])) {
                report.warning("`" + parameter.name() + "` is left out, since its range is not finite");
            } else {
                names.add(parameter.name());
                ranges.add(ends);
            }
        }
        if (names.isEmpty()) {
            throw new InputException(
                    "sensitivity covers the parameters that have ranges, and this model has none that can be"
                            + " varied; add one, as in `param beta = 0.5 in 0.1 .. 1`");
        }
        long points = (long) count * (names.size() + 2);
        if (names.size() > MOST_PARAMETERS || points > ParameterGrid.MOST_RESULTS) {
            throw new InputException(
                    Numbers.count(count) + " samples of " + Numbers.count(names.size()) + " parameters make "
                            + Numbers.count(points) + " points; the limits are " + MOST_PARAMETERS + " parameters and "
                            + Numbers.count(ParameterGrid.MOST_RESULTS)
                            + " points, so lower --samples or give fewer parameters a range");
        }
        report.warnings(DependentParameters.warnings(scenario, names));
        return new SaltelliDesign(names, ranges, count, seed);
    }
}
