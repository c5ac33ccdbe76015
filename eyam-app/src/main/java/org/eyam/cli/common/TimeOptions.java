package org.eyam.cli.common;

import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.internal.option.OptionDescription;

/** The options that choose output times. */
public final class TimeOptions {
    public final Option until;
    public final Option every;
    public final Option times;

    public TimeOptions(Command command, OptionDescription... own) {
        OwnMeanings meanings = new OwnMeanings(command, own);
        until = meanings.option(Options.UNTIL);
        every = meanings.option(Options.EVERY);
        times = meanings.option(Options.TIMES);
    }

    /** Refuses options that contradict each other. Call it before reading them. */
    public void check() {
        times.excludes(until);
        times.excludes(every);
    }
}
