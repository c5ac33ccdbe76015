package org.eyam.cli;

import org.eyam.report.Report;

/** {@code eyam score}. */
final class ScoreCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final ScoreOptions options = new ScoreOptions(this);

    ScoreCommand() {
        super(
                "Judge a model against data: its errors and its likelihood.",
                "eyam score flu-1978",
                "eyam score eyam-1666 --method ssa");
    }

    @Override
    Report report() {
        return options.score(argument.load(), progress()).run();
    }
}
