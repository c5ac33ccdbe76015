package org.eyam.cli;

import java.util.Map;
import org.eyam.Comparison;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.report.Report;

/** {@code eyam compare}. */
final class CompareCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final Option setStochastic =
            repeatable("--set-stochastic", "NAME=VALUE", "Set a value for the runs alone.");
    private final MethodOptions how = new MethodOptions(this, "ssa", "10000");
    private final Option baseline = option("--baseline", "ode|rk4|euler", "The method of the curve (default: ode).");
    private final Option tolerance =
            option("--tolerance", "X", "The share of the curve that the column `within` allows (default: 0.05).");
    private final ModelDataOptions data = new ModelDataOptions(this);
    private final SparkOptions spark = new SparkOptions(this);

    CompareCommand() {
        super(
                "Set the deterministic curve, the stochastic runs and the data side by side.",
                "eyam compare flu-1978 --out report.html",
                "eyam compare flu-1978 --method chain-binomial --baseline rk4 --dt 1");
    }

    @Override
    Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        Model model = argument.load();
        Comparison job = Comparison.of(how.simulation(model, progress()));
        Model stochastic = ModelArgument.with(model, setStochastic);
        for (Map.Entry<String, String> setting : setStochastic.pairs()) {
            job = job.stochasticWith(setting.getKey(), stochastic.value(setting.getKey()));
        }
        job = baseline.given() ? job.baseline(Method.named(baseline.text())) : job;
        job = tolerance.given() ? job.tolerance(tolerance.number()) : job;
        return (data.hasData(model) ? job.data(data.data(model)) : job).run();
    }
}
