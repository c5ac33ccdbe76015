package org.eyam.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eyam.Model;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;
import org.eyam.workbench.Inputs;
import org.jspecify.annotations.Nullable;

/**
 * A command. It declares its arguments and options as fields, in the order of its help, and reads them when it runs.
 * Most commands extend {@link ReportCommand}.
 */
abstract class Command {
    private final String summary;
    private final List<String> examples;
    private final List<Option> options = new ArrayList<>();
    private @Nullable Inputs inputs;

    /**
     * @param summary one sentence of at most 80 characters, for the list of commands
     * @param examples whole command lines
     */
    Command(String summary, String... examples) {
        this.summary = summary;
        this.examples = List.of(examples);
    }

    /** Does the work, once the options have their values. {@code words} is the command line, from the name on. */
    abstract void run(List<String> words, Terminal terminal) throws IOException;

    /** The files that the command is going to write. */
    List<Path> outputs() {
        return List.of();
    }

    /** The help that answers a command line. */
    String help(List<String> words) {
        return new Syntax(words.get(0), options).help(summary, examples);
    }

    final String summary() {
        return summary;
    }

    /** The arguments and options, in the order of their declaration. */
    final List<Option> options() {
        return List.copyOf(options);
    }

    /** An argument that must be given, such as MODEL. */
    final Option argument(String label, String help) {
        return add(new Option(Option.Kind.ARGUMENT, label, label, help));
    }

    final Option optionalArgument(String label, String help) {
        return add(new Option(Option.Kind.OPTIONAL_ARGUMENT, label, label, help));
    }

    /** An option with a value, as in {@code option("--runs", "N", "How many runs (default: 1).")}. The last counts. */
    final Option option(String name, String label, String help) {
        return add(new Option(Option.Kind.SINGLE, name, label, help));
    }

    final Option repeatable(String name, String label, String help) {
        return add(new Option(Option.Kind.REPEATABLE, name, label, help + " Repeatable."));
    }

    final Option flag(String name, String help) {
        return add(new Option(Option.Kind.FLAG, name, "", help));
    }

    /** The file that an option or argument names for reading, which no output may then overwrite. */
    final Path input(Option option) {
        if (inputs != null) {
            throw new InputException("`" + option.name() + "` cannot name a file in the workbench");
        }
        Path file = option.path();
        protect(file);
        return file;
    }

    /** The model that an argument names. */
    final Model readModel(Option name) {
        return inputs == null ? Model.load(name.text()) : inputs.model().get();
    }

    /** The data in the file that an option or argument names. */
    final Data readData(Option file, DataOptions reading) {
        return inputs == null ? Data.read(input(file), reading) : inputs.data(file.text(), reading);
    }

    /** The only files that the command may read, or null if it may read any. */
    final @Nullable Folder confinement() {
        return inputs == null ? null : inputs.folder();
    }

    /** Reads a command line that may reach these inputs and no others, and returns its options. */
    final List<Option> confine(List<String> words, Inputs only) {
        inputs = only;
        if (!new Syntax(words.get(0), options).parse(words.subList(1, words.size()))) {
            throw new InputException("`--help` is for the terminal");
        }
        return options();
    }

    /** Refuses to go on if an output would overwrite this input. Call it before the job starts. */
    final void protect(Path input) {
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

    final void execute(List<String> words, Terminal terminal) throws IOException {
        if (new Syntax(words.get(0), options).parse(words.subList(1, words.size()))) {
            run(words, terminal);
        } else {
            terminal.print(help(words));
        }
    }

    private Option add(Option option) {
        options.add(option);
        return option;
    }
}
