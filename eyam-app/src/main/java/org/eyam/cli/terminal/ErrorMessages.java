package org.eyam.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.error.Problem;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns whatever ended a command into a message and an exit status. */
public final class ErrorMessages {
    public static final int FAILED = 1;
    private static final int WRONG_INPUT = 2;
    private static final int MOST_CAUSES = 10;

    private ErrorMessages() {}

    public static int print(Throwable failure, Terminal terminal) {
        if (terminal.debug()) {
            failure.printStackTrace(terminal.err());
        }
        if (failure instanceof IOException
                && String.valueOf(failure.getMessage()).contains("pipe")) {
            // The reader, such as `head`, has had all that it wants.
            return 0;
        }
        Throwable cause = reason(failure);
        if (cause instanceof InputException input) {
            for (Problem problem : input.problems()) {
                terminal.printError("error: " + problem);
            }
            return WRONG_INPUT;
        }
        String message = explain(cause);
        if (message != null) {
            terminal.printError("error: " + message);
            return FAILED;
        }
        terminal.printError("internal error: " + failure.toString().replace('\n', ' ')
                + "; this is a fault in Eyam, and EYAM_DEBUG=1 shows where");
        return FAILED;
    }

    /** The first cause that means something to the user, or else the failure itself. A thread's failure arrives wrapped. */
    public static Throwable reason(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof InputException || explain(cause) != null) {
                return cause;
            }
        }
        return failure;
    }

    private static @Nullable String explain(Throwable failure) {
        if (failure instanceof ComputationException || failure instanceof UncheckedIOException) {
            return failure.getMessage();
        }
        if (failure instanceof IOException io) {
            return "cannot write the result: " + WholeFile.reason(io);
        }
        if (failure instanceof CancellationException) {
            return "the job was stopped";
        }
        if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "the job needs more than the " + Numbers.count(megabytes) + " MB of memory that it may use; make it"
                    + " smaller, or allow more, as with EYAM_JAVA_OPTS=-Xmx" + (megabytes / 512 + 1) + "g";
        }
        return null;
    }
}
