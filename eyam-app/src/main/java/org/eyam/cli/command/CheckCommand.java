package org.eyam.cli.command;

import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.report.Report;

/** {@code eyam check}. */
final class CheckCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);

    CheckCommand() {
        super(
                "Check a model, and list its states, parameters and transitions.",
                "eyam check sir",
                "eyam check seir --out flows.pdf",
                "eyam check flu-1978 --table transitions");
    }

    @Override
    public Report report() {
        return model.load().check();
    }
}
