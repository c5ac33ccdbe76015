package org.eyam.cli.worker;

import java.util.ArrayList;
import java.util.List;
import org.eyam.Model;
import org.eyam.cli.command.Commands;
import org.eyam.cli.common.Command;
import org.eyam.cli.common.CommandInputs;
import org.eyam.cli.option.Option;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The command that a job asks for. A job has a {@code command}, its {@code arguments}, the client's {@code directory}, a
 * {@code model} if it needs one, and the {@code tables} that arguments name in place of files.
 */
final class WorkerCommand implements CommandInputs {
    final Command command;
    private final WorkerRequest job;
    private final WorkerModels models;
    private List<String> words = List.of();

    WorkerCommand(WorkerRequest job, WorkerModels models) {
        this.job = job;
        this.models = models;
        String name = job.text("command");
        command = name.equals(LogLikelihoodCommand.NAME) ? new LogLikelihoodCommand() : Commands.named(name);
        command.supply(this);
        parse(job.object("arguments"));
    }

    /** Gives the command these arguments, in place of any that it had. */
    void parse(WorkerRequest arguments) {
        List<OptionDescription> options =
                command.options().stream().map(Option::description).toList();
        String source = job.object("model").text("source");
        // The name tells a model from a matrix, and a command line that is shown should run.
        String modelName = source.endsWith(".eyam") || source.matches("[\\w-]+") ? source : "model.eyam";
        for (OptionDescription option : options) {
            if (job.has("model") && (option.type() == ValueType.MODEL || option.type() == ValueType.MODEL_OR_TABLE)) {
                arguments = arguments.with(OptionWords.argument(option), modelName);
            }
        }
        List<String> all = new ArrayList<>(List.of(job.text("command")));
        all.addAll(OptionWords.of(
                options,
                arguments,
                name -> holds(name) || job.has("model") && name.equals(modelName)
                        ? name
                        : job.resolve(name).toString()));
        if (!command.parse(all, Commands::taking)) {
            throw new InputException("`--help` is for the terminal");
        }
        words = all;
    }

    List<String> words() {
        return words;
    }

    /** Whether the words would do the same job in a terminal. */
    boolean isRepeatable() {
        return job.object("tables").members().isEmpty()
                && (!job.has("model") || words.contains(job.object("model").text("source")));
    }

    @Override
    public Model model() {
        if (!job.has("model")) {
            throw new InputException("this job needs a model; load it first, and give that in place of its name");
        }
        return models.get(job.object("model"));
    }

    @Override
    public boolean holds(String name) {
        return job.object("tables").has(name);
    }

    @Override
    public Data data(String name, DataOptions options) {
        return Data.read(WorkerModels.folder(job.object("tables"), null), name, options);
    }

    @Override
    public @Nullable Folder folder() {
        return job.has("model") || !job.object("tables").members().isEmpty()
                ? WorkerModels.folder(job.object("tables"), null)
                : null;
    }
}
