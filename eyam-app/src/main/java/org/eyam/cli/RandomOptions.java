package org.eyam.cli;

import java.util.OptionalLong;

/** The options of a job that draws random numbers. */
final class RandomOptions {
    private static final int MOST_THREADS = 1024;

    private final Option seed;
    private final Option threads;

    RandomOptions(Command command) {
        seed = command.option("--seed", "N", "The seed of the random numbers (default: one is drawn and reported).");
        threads = command.option("--threads", "N", "How many threads (default: all cores). Results are the same.");
    }

    /** The seed, if one was given. */
    OptionalLong seed() {
        return seed.given() ? OptionalLong.of(seed.whole(Long.MIN_VALUE, Long.MAX_VALUE)) : OptionalLong.empty();
    }

    int threads() {
        return threads.given()
                ? (int) threads.whole(1, MOST_THREADS)
                : Runtime.getRuntime().availableProcessors();
    }
}
