package org.eyam.cli.command;

import org.eyam.cli.common.DerivedOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.ScoreOptions;
import org.eyam.report.Report;

/** {@code eyam score}. */
final class ScoreCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final DerivedOptions derived = new DerivedOptions(this, false);
    private final ScoreOptions options = new ScoreOptions(this);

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
