package org.eyam.cli.common;

import java.util.List;
import org.eyam.cli.option.Option;
import org.eyam.internal.option.OptionDescription;

/** Declares a group's options for a command that gives some of them a help or a default of its own. */
record OwnMeanings(Command command, List<OptionDescription> own) {
    OwnMeanings(Command command, OptionDescription... own) {
        this(command, List.of(own));
    }

    /** Declares the command's own description of an option if it has one, and otherwise this one. */
    Option option(OptionDescription usual) {
        for (OptionDescription description : own) {
            if (description.name().equals(usual.name())) {
                return command.option(description);
            }
        }
        return command.option(usual);
    }
}
