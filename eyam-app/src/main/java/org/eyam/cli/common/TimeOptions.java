package org.eyam.cli.common;

import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;

/** The options that choose output times. */
public final class TimeOptions {
    public final Option until;
    public final Option every;
    public final Option times;

    public TimeOptions(Command command) {
        until = command.option(Options.UNTIL);
        every = command.option(Options.EVERY);
        times = command.option(Options.TIMES);
    }

    /** Refuses options that contradict each other. Call it before reading them. */
    public void check() {
        times.excludes(until);
        times.excludes(every);
    }
}
