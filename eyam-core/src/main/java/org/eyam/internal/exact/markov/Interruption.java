package org.eyam.internal.exact.markov;

import java.util.concurrent.CancellationException;

/** Lets long loops be cancelled. */
public final class Interruption {
    private Interruption() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the job was cancelled");
        }
    }
}
