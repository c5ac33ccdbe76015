package org.eyam.cli.command;

import java.util.Map;
import org.eyam.Comparison;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.cli.common.MethodOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ModelDataOptions;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.common.SummaryOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.data.Data;
import org.eyam.report.Report;

/** {@code eyam compare}. */
final class CompareCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final Option setStochastic = option(Options.SET_STOCHASTIC);
    private final MethodOptions how = new MethodOptions(
            this,
            Options.METHOD
                    .withHelp("The method of the runs that are set against the curve.")
                    .withDefault(Method.SSA.toString()),
            Options.RUNS.withHelp("The number of stochastic runs.").withDefault("10000"),
            Options.UNTIL
                    .withHelp("The last time or date. Later data are left out.")
                    .withDefaultRule("the end of the data, or of the model's time span"),
            Options.EVERY.withHelp("The time between rows, if there are no data."),
            Options.TIMES.withHelp("Give rows at exactly these times or dates, if there are no data."));
    private final Option baseline = option(Options.BASELINE);
    private final Option tolerance = option(Options.TOLERANCE);
    private final SummaryOptions summary = new SummaryOptions(this, false);
    private final ModelDataOptions data = new ModelDataOptions(this);
    private final SparkOptions spark = new SparkOptions(this);

    CompareCommand() {
        super(
                "Compare the ODE solution with the stochastic runs and the data.",
                "eyam compare flu-1978 --out report.html",
                "eyam compare flu-1978 --method chain-binomial --baseline rk4 --dt 1");
    }

    @Override
    public Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        Model loaded = argument.load();
        Data given = data.hasData(loaded) ? data.data(loaded) : null;
        Model model = given == null ? loaded : loaded.withCalendarOf(given);
        Comparison job = Comparison.of(summary.apply(how.simulation(model, progress())));
        Model stochastic = ModelArgument.with(model, setStochastic);
        for (Map.Entry<String, String> setting : setStochastic.pairs()) {
            job = job.stochasticWith(setting.getKey(), stochastic.value(setting.getKey()));
        }
        job = baseline.given() ? job.baseline(Method.named(baseline.text())) : job;
        job = tolerance.given() ? job.tolerance(tolerance.number()) : job;
        return (given != null ? job.data(given) : job).run();
    }
}
