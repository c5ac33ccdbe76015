package org.eyam.cli.worker;

import java.util.function.UnaryOperator;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.ScoreOptions;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Report;

/** The log-likelihood of {@code eyam score} alone, for an optimiser that asks for it again and again. */
public final class LogLikelihoodCommand extends ReportCommand {
    public static final String NAME = "log-likelihood";

    private final ModelArgument argument = new ModelArgument(this);
    private final ScoreOptions options = new ScoreOptions(this);

    public LogLikelihoodCommand() {
        super("Compute the log-likelihood alone, for an optimiser or a sampler of your own.");
    }

    @Override
    public Report report() {
        double value = options.score(argument.load(), progress(), UnaryOperator.identity())
                .logLikelihood();
        return new ReportBuilder(NAME).value("log_likelihood", value).build();
    }
}
