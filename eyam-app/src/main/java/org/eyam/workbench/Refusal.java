package org.eyam.workbench;

/** A request that is turned away with an HTTP status, before any job starts. */
final class Refusal extends RuntimeException {
    static final int MALFORMED = 400;
    static final int NO_TOKEN = 401;
    static final int FOREIGN = 403;
    static final int UNKNOWN = 404;
    static final int WRONG_METHOD = 405;
    static final int TOO_LARGE = 413;
    static final int BUSY = 429;

    final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
