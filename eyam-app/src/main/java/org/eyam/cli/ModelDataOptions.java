package org.eyam.cli;

import java.nio.file.Path;
import org.eyam.Model;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/** {@code --data} and the options for reading it, for a command that sets a model against data. */
final class ModelDataOptions {
    private final Command command;
    private final Option file;
    private final DataFileOptions reading;

    ModelDataOptions(Command command) {
        this.command = command;
        file = command.option("--data", "FILE", "The data (default: the file that the model names).")
                .in(Option.Section.DATA);
        reading = new DataFileOptions(command);
    }

    /** Whether there are data to use. An option for reading them says so too, and {@link #data} refuses if not. */
    boolean hasData(Model model) {
        return firstGiven() != null || model.hasData();
    }

    /** Refuses these options unless a flag that uses them is given. */
    void need(Option flag) {
        Option given = firstGiven();
        if (given != null && !flag.given()) {
            throw new InputException("`" + given.name() + "` is for `" + flag.name() + "`; add that, or leave it out");
        }
    }

    /** The file that {@code --data} names, if it does. */
    @Nullable
    Path file() {
        return file.given() ? file.path() : null;
    }

    /** The data in the file that {@code --data} names, or else the model's own. */
    Data data(Model model) {
        return file.given() ? command.readData(file, reading.options()) : model.data(reading.options());
    }

    private @Nullable Option firstGiven() {
        if (file.given()) {
            return file;
        }
        for (Option option : reading.all()) {
            if (option.given()) {
                return option;
            }
        }
        return null;
    }
}
