package org.eyam.cli.command;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.option.Option;
import org.eyam.cli.terminal.ErrorMessages;
import org.eyam.cli.terminal.ShellCommandLine;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.InputException;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.eyam.workbench.CommandRunner;
import org.eyam.workbench.PageInputs;

/**
 * The commands as the workbench may use them: those that report on a model or on data. An option is out of its reach
 * unless its description says {@code inWorkbench}.
 */
public final class WorkbenchCommands implements CommandRunner {
    @Override
    public String catalog() {
        return Catalog.json();
    }

    @Override
    public Report run(List<String> words, PageInputs inputs, Progress progress) {
        String name = words.isEmpty() ? "" : words.get(0);
        if (!Commands.has(name)
                || !(Commands.named(name) instanceof ReportCommand command)
                || command instanceof ModelsCommand) {
            throw new InputException("the workbench has no command `" + name + "`");
        }
        command.confine(inputs);
        if (!command.parse(words, Commands::taking)) {
            throw new InputException("`--help` is for the terminal");
        }
        for (Option option : command.options()) {
            if (option.given()
                    && !option.description().positional()
                    && option.description().title().isEmpty()) {
                throw new InputException("`" + option.name() + "` cannot be used in the workbench");
            }
        }
        return command.reportTo(progress);
    }

    @Override
    public String line(List<String> words) {
        return ShellCommandLine.command(words, null);
    }

    @Override
    public String explain(Throwable failure) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(said, true, StandardCharsets.UTF_8);
        ErrorMessages.print(failure, new Terminal(OutputStream.nullOutputStream(), err, false, false, false));
        return said.toString(StandardCharsets.UTF_8).strip().replaceFirst("^error: ", "");
    }
}
