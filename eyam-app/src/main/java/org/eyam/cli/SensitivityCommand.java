package org.eyam.cli;

import org.eyam.Sensitivity;
import org.eyam.report.Report;

/** {@code eyam sensitivity}. */
final class SensitivityCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);
    private final Option measure = repeatable("--measure", "M", "One measure over each run's path, such as max(I).");
    private final Option samples =
            option("--samples", "N", "How many samples of the ranges (default: 4096, or 1024 if stochastic).");
    private final MethodOptions how = new MethodOptions(this, "ode", "50 at each point, if stochastic");
    private final SparkOptions spark = new SparkOptions(this);

    SensitivityCommand() {
        super(
                "Rank the parameters that have ranges by how much they matter to a measure.",
                "eyam sensitivity sir --measure 'max(I)' --out bars.png");
    }

    @Override
    Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        Sensitivity job = Sensitivity.of(
                how.simulation(model.load(), progress()).measure(measure.texts().toArray(new String[0])));
        return (samples.given() ? job.samples(samples.smallCount()) : job).run();
    }
}
