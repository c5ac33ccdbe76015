package org.eyam.workbench;

/** A request that is turned away with an HTTP status, before any job starts. */
final class HttpError extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int UNAUTHORIZED = 401;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int WRONG_METHOD = 405;
    static final int TOO_LARGE = 413;
    static final int TOO_MANY_REQUESTS = 429;

    final int status;

    HttpError(int status, String message) {
        super(message);
        this.status = status;
    }
}
