package org.eyam.cli.command;

import org.eyam.Sensitivity;
import org.eyam.cli.common.MethodOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.report.Report;

/** {@code eyam sensitivity}. */
final class SensitivityCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);
    private final Option measure = option(
            Options.MEASURE.withHelp("The one measure whose sensitivity is wanted, such as max(I), final(R) or r0."));
    private final Option samples = option(Options.SAMPLES.withHelp(
            "The number of samples for the Sobol indices, from the parameters that have ranges."));
    private final MethodOptions how = new MethodOptions(
            this,
            Options.RUNS
                    .withHelp("How many runs of a stochastic method are averaged at each point.")
                    .withDefaultRule("50"),
            Options.UNTIL.withHelp("The time or date up to which the measure is taken."),
            Options.EVERY
                    .withHelp("Has no effect, since a measure follows the whole trajectory.")
                    .withDefaultRule(""),
            Options.TIMES.withHelp("Take the measure up to the last of these times or dates."),
            Options.SEED.withHelp("The seed of the samples, and of a stochastic method's runs."));
    private final SparkOptions spark = new SparkOptions(this);

    SensitivityCommand() {
        super(
                "Rank the parameters by their elasticities and Sobol indices.",
                "eyam sensitivity sir --measure 'max(I)' --out bars.png",
                "eyam sensitivity sir --measure 'final(R)' --until 30 --samples 256 --seed 1");
    }

    @Override
    public Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        Sensitivity job = Sensitivity.of(
                how.simulation(model.load(), progress()).measure(measure.texts().toArray(new String[0])));
        return (samples.given() ? job.samples(samples.smallCount()) : job).run();
    }
}
