package org.eyam.internal.spark;

import org.eyam.error.ComputationException;

/** Turns a failure of Spark or of its file system into one line for the user. */
final class SparkErrors {
    private static final int MOST_CAUSES = 10;

    private SparkErrors() {}

    /** @param what the start of the message */
    static ComputationException of(String what, Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; root.getCause() != null && depth < MOST_CAUSES; depth++) {
            root = root.getCause();
        }
        String reason = root instanceof OutOfMemoryError
                ? "it ran out of memory; make the job smaller, or raise spark.executor.memory"
                : root instanceof Error || root.getMessage() == null ? root.toString() : root.getMessage();
        ComputationException told = new ComputationException(
                what + ": " + reason.strip().lines().findFirst().orElse(""));
        told.initCause(failure);
        return told;
    }
}
