package org.eyam.cli.common;

import java.nio.file.Path;
import java.util.Map;
import org.eyam.Model;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.data.DataOptions;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;

/** The argument MODEL, with {@code --set} and the options of the model's calendar. */
public final class ModelArgument {
    public static final OptionDescription START =
            ReadingOption.START.description().in(OptionDescription.Section.JOB);
    public static final OptionDescription UNIT =
            ReadingOption.UNIT.description().in(OptionDescription.Section.JOB);

    public final Option name;
    public final Option set;
    public final Option start;
    public final Option unit;
    private final Command command;

    public ModelArgument(Command command) {
        this(command, Options.MODEL, START);
    }

    /** For a command whose argument may also be a table, and whose {@code --start} may also be a state. */
    public ModelArgument(Command command, OptionDescription argument, OptionDescription starting) {
        this.command = command;
        name = command.option(argument);
        set = command.option(Options.SET);
        start = command.option(starting);
        unit = command.option(UNIT);
    }

    /** Reads the model and sets its values. No output may then overwrite it or a file that it names. */
    public Model load() {
        Model model = command.readModel(name);
        model = unit.given() ? model.withUnit(unit.constant(DataOptions.Unit.class)) : model;
        // A data file's reader knows more spellings of a date, and gives the model its calendar.
        boolean takenElsewhere = start.description().type() != ValueType.DATE
                || command.options().stream().anyMatch(option -> option.name().equals("--data"));
        model = start.given() && (start.isDate() || !takenElsewhere) ? model.withStart(start.date()) : model;
        model = with(model, set);
        for (Path file : model.files()) {
            command.protect(file);
        }
        return model;
    }

    /** The model with the values of an option like {@code --set}. */
    public static Model with(Model model, Option settings) {
        Model changed = model;
        for (Map.Entry<String, String> setting : settings.pairs()) {
            changed = changed.with(setting.getKey(), setting.getValue());
        }
        return changed;
    }
}
