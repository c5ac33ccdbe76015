package org.eyam.cli.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * Where a command writes.
 *
 * @param out for the result alone
 * @param err for warnings, errors and progress
 * @param outIsScreen whether a person reads {@code out}, rather than a file or a program
 * @param debug whether failures show their stack traces
 */
public record Terminal(OutputStream out, PrintStream err, boolean outIsScreen, boolean errIsScreen, boolean debug) {
    public void print(String result) throws IOException {
        out.write(result.getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    /** Writes a line to standard error. */
    public void printError(String message) {
        err.print(message + "\n");
    }
}
