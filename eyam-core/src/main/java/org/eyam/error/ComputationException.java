package org.eyam.error;

import org.jspecify.annotations.Nullable;

/** The computation failed, as on a NaN rate. The message is written for the user; the command exits with 1. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A failure that has no place in a text. */
    public ComputationException(String message) {
        super(message);
    }

    /** A failure whose message shows the line of the model that caused it, if there is one. */
    public ComputationException(@Nullable Place place, String message) {
        super(new Problem(place, message).toString());
    }
}
