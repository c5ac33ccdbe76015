package org.eyam.cli;

/** The options that choose output times. */
final class TimeOptions {
    final Option until;
    final Option every;
    final Option times;

    TimeOptions(Command command) {
        until = command.option("--until", "T", "The last time (default: the end of the model's time span).");
        every = command.option("--every", "D", "The time between rows (default: a round step for 100 to 500 rows).");
        times = command.option("--times", "A,B,...", "Rows at exactly these times, instead of --until and --every.");
    }

    /** Refuses options that contradict each other. Call it before reading them. */
    void check() {
        times.excludes(until);
        times.excludes(every);
    }
}
