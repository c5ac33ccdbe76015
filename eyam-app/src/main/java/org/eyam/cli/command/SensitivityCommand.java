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
    private final Option measure =
            option(Options.MEASURE.withHelp("The one measure whose sensitivity is wanted, such as max(I)."));
    private final Option samples = option(Options.SAMPLES);
    private final MethodOptions how = new MethodOptions(
            this, Options.METHOD, Options.RUNS.withDefaultRule("50 at each point under a stochastic method"));
    private final SparkOptions spark = new SparkOptions(this);

    SensitivityCommand() {
        super(
                "Rank the parameters by their elasticities and Sobol indices.",
                "eyam sensitivity sir --measure 'max(I)' --out bars.png");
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
