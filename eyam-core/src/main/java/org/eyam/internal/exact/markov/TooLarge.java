package org.eyam.internal.exact.markov;

/** A chain is past a limit. The message says which, as a clause about the chain; the job adds what to do instead. */
public final class TooLarge extends RuntimeException {
    public TooLarge(String reason) {
        super(reason);
    }
}
