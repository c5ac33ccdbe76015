package org.eyam.cli;

import org.eyam.report.Report;

/** {@code eyam check}. */
final class CheckCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);

    CheckCommand() {
        super("Check a model, and say what it holds.", "eyam check sir", "eyam check flu-1978 --table transitions");
    }

    @Override
    Report report() {
        return model.load().check();
    }
}
