package org.eyam.cli.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eyam.Model;
import org.eyam.cli.option.ArgumentParser;
import org.eyam.cli.option.CommandDescription;
import org.eyam.cli.option.Option;
import org.eyam.cli.terminal.Terminal;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.files.Reports;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.files.read.DrawsReader;
import org.eyam.internal.option.OptionDescription;
import org.eyam.report.Table;
import org.eyam.workbench.PageInputs;
import org.jspecify.annotations.Nullable;

/**
 * A command. It declares its arguments and options as fields, in the order of its help, and reads them when it runs.
 * Most commands extend {@link ReportCommand}.
 */
public abstract class Command {
    private final String summary;
    private final List<String> examples;
    private final List<Option> options = new ArrayList<>();
    private final List<Path> read = new ArrayList<>();
    private @Nullable CommandInputs inputs;

    /**
     * @param summary one sentence of at most 80 characters, for the list of commands
     * @param examples whole command lines
     */
    public Command(String summary, String... examples) {
        this.summary = summary;
        this.examples = List.of(examples);
    }

    /** Does the work, once the options have their values. {@code words} is the command line, from the name on. */
    public abstract void run(List<String> words, Terminal terminal) throws IOException;

    /** The files that the command is going to write. */
    public List<Path> outputs() {
        return List.of();
    }

    /** The forms that its first argument chooses, if they differ in their options. */
    protected List<CommandDescription> subcommands() {
        return List.of();
    }

    public final CommandDescription describe(String name) {
        return new CommandDescription(
                name,
                summary,
                examples,
                options.stream().map(Option::description).toList(),
                subcommands());
    }

    /** The arguments and options, in the order of their declaration. */
    public final List<Option> options() {
        return List.copyOf(options);
    }

    /** Declares that the command takes an option or an argument. One that it has declared already is shared. */
    public final Option option(OptionDescription description) {
        for (Option option : options) {
            if (option.name().equals(description.name())) {
                return option;
            }
        }
        Option option = new Option(description);
        options.add(option);
        return option;
    }

    /** The file that an option or argument names for reading, which no output may then overwrite. */
    public final Path input(Option option) {
        if (inputs != null && inputs.holds(option.text())) {
            throw new InputException("`" + option.name() + "` cannot name a file in the workbench");
        }
        Path file = option.path();
        protect(file);
        return file;
    }

    /** The model that an argument names. */
    final Model readModel(Option name) {
        return inputs == null ? Model.load(name.text()) : inputs.model();
    }

    /** The data in the file that an option or argument names. */
    public final Data readData(Option file, DataOptions reading) {
        return inputs != null && inputs.holds(file.text())
                ? inputs.data(file.text(), reading)
                : Data.read(input(file), reading);
    }

    /** The draws of parameters in the file that an option names. */
    public final Table readDraws(Option file) {
        Folder held = inputs != null && inputs.holds(file.text()) ? inputs.folder() : null;
        return held != null ? DrawsReader.read(held, file.text()) : Reports.readDraws(input(file));
    }

    /** The only files that the command may read, or null if it may read any. */
    public final @Nullable Folder allowedFolder() {
        return inputs == null ? null : inputs.folder();
    }

    /** Lets the command read these inputs and no others. */
    public final void confine(PageInputs only) {
        supply(new CommandInputs() {
            @Override
            public Model model() {
                return only.model().get();
            }

            @Override
            public boolean holds(String name) {
                return true;
            }

            @Override
            public Data data(String name, DataOptions reading) {
                return only.data(name, reading);
            }

            @Override
            public Folder folder() {
                return only.folder();
            }
        });
    }

    /** Hands the command its model, and tables in place of files. */
    public final void supply(CommandInputs given) {
        inputs = given;
    }

    /** For outputs that are named only after the job has read its inputs. */
    final void protectAgain() {
        read.forEach(this::refuseToOverwrite);
    }

    /** Refuses to go on if an output would overwrite this input. Call it before the job starts. */
    final void protect(Path input) {
        read.add(input);
        refuseToOverwrite(input);
    }

    private void refuseToOverwrite(Path input) {
        for (Path output : outputs()) {
            try {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new InputException(
                            "`--out " + output + "` would overwrite the input `" + input + "`; choose another name");
                }
            } catch (IOException e) {
                throw new InputException("cannot read `" + input + "`: " + WholeFile.reason(e));
            }
        }
    }

    /**
     * Gives the options their values, and returns false if help was asked for instead.
     *
     * @param commandsTaking the commands that take an option, for the message about one that this command lacks
     */
    public final boolean parse(List<String> words, Function<String, List<String>> commandsTaking) {
        return new ArgumentParser(describe(words.get(0)))
                .parse(words.subList(1, words.size()), options, commandsTaking);
    }

    /** Runs a command line, or prints the help that it asks for. */
    public final void execute(List<String> words, Terminal terminal, Function<String, List<String>> commandsTaking)
            throws IOException {
        if (parse(words, commandsTaking)) {
            run(words, terminal);
            return;
        }
        String asked = String.join(" ", words.subList(0, 2));
        terminal.print(new ArgumentParser(subcommands().stream()
                        .filter(one -> one.name().equals(asked))
                        .findFirst()
                        .orElse(describe(words.get(0))))
                .help());
    }
}
