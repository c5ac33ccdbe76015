package org.eyam.error;

import org.jspecify.annotations.Nullable;

/** The computation failed, as on a NaN rate. The message is written for the user; the command exits with 1. */
public final class ComputationException extends RuntimeException {
    public ComputationException(String message) {
        super(message);
    }

    public ComputationException(@Nullable Place place, String message) {
        super(new Problem(place, message).toString());
    }
}
