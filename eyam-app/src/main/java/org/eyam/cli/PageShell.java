package org.eyam.cli;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.eyam.workbench.Inputs;
import org.eyam.workbench.Shell;

/**
 * The commands as the workbench may use them: those that report on a model or on data. A new option is out of its reach
 * until it is listed here.
 */
final class PageShell implements Shell {
    private static final Set<String> OPTIONS = Set.of("""
            set method dt runs until every seed show measure of when steps infected plane \
            vary score equilibria estimate by likelihood particles forecast data time sheet where from to column \
            start unit dates decimal encoding increments cases""".split(" ", -1));

    @Override
    public Report run(List<String> words, Inputs inputs, Progress progress) {
        String name = words.isEmpty() ? "" : words.get(0);
        if (!Commands.has(name)
                || !(Commands.named(name) instanceof ReportCommand command)
                || command instanceof ModelsCommand) {
            throw new InputException("the workbench has no command `" + name + "`");
        }
        for (Option option : command.confine(words, inputs)) {
            if (option.given()
                    && option.name().startsWith("--")
                    && !OPTIONS.contains(option.name().substring(2))) {
                throw new InputException("`" + option.name() + "` cannot be used in the workbench");
            }
        }
        return command.reportTo(progress);
    }

    @Override
    public String line(List<String> words) {
        return Reproduction.command(words, null);
    }

    @Override
    public String explain(Throwable failure) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(said, true, StandardCharsets.UTF_8);
        Failures.tell(failure, new Terminal(OutputStream.nullOutputStream(), err, false, false, false));
        return said.toString(StandardCharsets.UTF_8).strip().replaceFirst("^error: ", "");
    }
}
