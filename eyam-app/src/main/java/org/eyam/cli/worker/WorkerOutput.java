package org.eyam.cli.worker;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.eyam.cli.command.WorkbenchCommands;
import org.eyam.cli.terminal.ErrorMessages;
import org.eyam.error.InputException;
import org.eyam.job.ProblemJson;
import tools.jackson.jr.ob.JSON;

/** Writes the lines of the worker's answers. For one thread. */
final class WorkerOutput {
    /** A multiple of 3, so that only the last line of Base64 is padded, and lines can be decoded apart or together. */
    private static final int LINE_BYTES = 3 << 13;

    private static final JSON WRITER =
            JSON.builder().enable(JSON.Feature.WRITE_NULL_PROPERTIES).build();

    private final OutputStream out;
    private final byte[] line = new byte[LINE_BYTES];

    WorkerOutput(OutputStream out) {
        this.out = new BufferedOutputStream(out, 1 << 16);
    }

    void json(String id, String kind, Object payload) throws IOException {
        write(id, kind, WRITER.asBytes(payload));
        out.flush();
    }

    void reply(String id, WorkerReply reply) throws IOException {
        int filled = 0;
        for (ByteBuffer part : reply.bytes()) {
            while (part.hasRemaining()) {
                int count = Math.min(part.remaining(), LINE_BYTES - filled);
                part.get(line, filled, count);
                filled = (filled + count) % LINE_BYTES;
                if (filled == 0) {
                    write(id, "bytes", Base64.getEncoder().encode(line));
                }
            }
        }
        if (filled > 0) {
            write(id, "bytes", Base64.getEncoder().encode(Arrays.copyOf(line, filled)));
        }
        json(id, "result", reply.result());
    }

    /** A mistake in the input has problems, and any other failure has none. */
    void error(String id, Throwable failure) throws IOException {
        if (ErrorMessages.reason(failure) instanceof InputException input) {
            String message = String.valueOf(input.getMessage());
            json(id, "error", Map.of("message", message, "problems", ProblemJson.of(input.problems())));
            return;
        }
        json(id, "error", Map.of("message", new WorkbenchCommands().explain(failure), "problems", List.of()));
    }

    private void write(String id, String kind, byte[] payload) throws IOException {
        out.write((id + " " + kind + " ").getBytes(StandardCharsets.UTF_8));
        out.write(payload);
        out.write('\n');
    }
}
