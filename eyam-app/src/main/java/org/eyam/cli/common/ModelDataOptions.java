package org.eyam.cli.common;

import org.eyam.Model;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/** {@code --data} and the options for reading it, for a command that sets a model against data. */
public final class ModelDataOptions {
    private final Command command;
    private final Option file;
    private final DataFileOptions reading;

    public ModelDataOptions(Command command) {
        this.command = command;
        file = command.option(Options.DATA);
        reading = new DataFileOptions(command);
    }

    /** Whether there are data to use. An option for reading them says so too, and {@link #data} refuses if not. */
    public boolean hasData(Model model) {
        return firstGiven() != null || model.hasData();
    }

    /** Refuses these options unless a flag that uses them is given. */
    public void need(Option flag) {
        Option given = firstGiven();
        if (given != null && !flag.given()) {
            throw new InputException("`" + given.name() + "` is for `" + flag.name() + "`; add that, or leave it out");
        }
    }

    /** The data in the file that {@code --data} names, or else the model's own. */
    public Data data(Model model) {
        return file.given()
                ? command.readData(file, model.onCalendar(reading.options()))
                : model.data(reading.options());
    }

    private @Nullable Option firstGiven() {
        return file.given()
                ? file
                : reading.dataOnly().filter(Option::given).findFirst().orElse(null);
    }
}
