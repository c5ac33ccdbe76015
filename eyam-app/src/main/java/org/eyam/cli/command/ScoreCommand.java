package org.eyam.cli.command;

import org.eyam.cli.common.DerivedOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.ScoreOptions;
import org.eyam.cli.option.Options;
import org.eyam.report.Report;

/** {@code eyam score}. */
final class ScoreCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final DerivedOptions derived = new DerivedOptions(
            this,
            false,
            Options.SHOW.withHelp(
                    "Give this over time, such as I or the reproduction number rt. Stochastic runs are conditioned on the data."),
            Options.MEASURE.withHelp("Give this at the model's values, such as r0, 1/gamma or max(I)."));
    private final ScoreOptions options = new ScoreOptions(
            this,
            Options.EVERY
                    .withHelp("Has no effect, since the rows are at the data's times.")
                    .withDefaultRule(""),
            Options.TIMES
                    .withHelp("Has no effect, since the rows are at the data's times.")
                    .withDefaultRule(""),
            Options.PARTICLES.withDefaultRule("10000"));

    ScoreCommand() {
        super(
                "Compute a model's errors and log-likelihood against data.",
                "eyam score flu-1978",
                "eyam score eyam-1666 --method ssa");
    }

    @Override
    public Report report() {
        return options.score(argument.load(), progress(), derived::apply).run();
    }
}
