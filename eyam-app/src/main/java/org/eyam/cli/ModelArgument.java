package org.eyam.cli;

import java.nio.file.Path;
import java.util.Map;
import org.eyam.Model;

/** The argument MODEL, with {@code --set}. */
final class ModelArgument {
    private final Command command;
    private final Option name;
    private final Option set;

    ModelArgument(Command command) {
        this(command, "MODEL", "A .eyam file, an SBML file or the name of a built-in model.");
    }

    /** For a command whose argument may also be something else. */
    ModelArgument(Command command, String label, String help) {
        this.command = command;
        name = command.argument(label, help);
        set = command.repeatable("--set", "NAME=VALUE", "Set a parameter or a starting size.");
    }

    /** The argument as it was typed. */
    Option name() {
        return name;
    }

    Option set() {
        return set;
    }

    /** Reads the model and sets its values. No output may then overwrite it or a file that it names. */
    Model load() {
        Model model = with(command.readModel(name), set);
        for (Path file : model.files()) {
            command.protect(file);
        }
        return model;
    }

    /** The model with the values of an option like {@code --set}. */
    static Model with(Model model, Option settings) {
        Model changed = model;
        for (Map.Entry<String, String> setting : settings.pairs()) {
            changed = changed.with(setting.getKey(), setting.getValue());
        }
        return changed;
    }
}
