package org.eyam.internal.files.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;

/** Gathers text and passes it on in large pieces, as UTF-8. */
final class Utf8Sink {
    private static final int PIECE = 1 << 15;

    final StringBuilder text = new StringBuilder();
    private final OutputStream out;

    Utf8Sink(OutputStream out) {
        this.out = out;
    }

    /** Marks a place at which the text may be passed on, and at which an interrupted job stops. */
    void flushIfFull() throws IOException {
        if (text.length() >= PIECE) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            flush();
        }
    }

    void flush() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
