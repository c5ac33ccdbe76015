package org.eyam.cli;

import java.nio.file.Path;
import org.eyam.Model;
import org.eyam.data.Data;
import org.jspecify.annotations.Nullable;

/** {@code --data} and the options for reading it, for a command that sets a model against data. */
final class ModelDataOptions {
    private final Command command;
    private final Option file;
    private final DataFileOptions reading;

    ModelDataOptions(Command command) {
        this.command = command;
        file = command.option("--data", "FILE", "The data (default: the file that the model names).");
        reading = new DataFileOptions(command);
    }

    /** Whether {@link #data} has a file to read. */
    boolean hasData(Model model) {
        return file.given() || model.hasData();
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
}
