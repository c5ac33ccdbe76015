package org.eyam.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.eyam.cli.worker.Worker;
import tools.jackson.core.JacksonException;
import tools.jackson.jr.ob.JSON;

/**
 * The target of {@code .ci/fuzz} for the worker: whatever lines it is sent, it answers each request once and in order, in
 * well-formed lines, and meets no fault of its own.
 */
public final class WorkerFuzzer {
    /** A job that takes longer is cancelled by the next line, as a client would do. */
    private static final long PATIENCE_MILLIS = 300;

    private static final Set<String> ENDINGS = Set.of("result", "error", "cancelled");
    private static final Pattern REQUEST = Pattern.compile("\\d{1,18} (?!cancel )[^ ]* .*", Pattern.DOTALL);

    /** The worker does what it is told, so it is told nothing that writes a file or names a cluster. */
    private static final Set<String> OUTWARD = Set.of("out", "out_folder", "checkpoint", "spark");

    /** Nor is it given an option as a value, or a path that leaves the working directory. */
    private static final Pattern OUTSIDE = Pattern.compile("^-\\D|(^|[^\\w )\\]])/|\\\\|^\\.\\.");

    private WorkerFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
        List<String> requests =
                lines.stream().filter(REQUEST.asMatchPredicate()).toList();
        if (!requests.stream().allMatch(WorkerFuzzer::staysInside)) {
            return;
        }
        Answers answers = new Answers();
        new Worker(answers).serve(new Client(lines.iterator(), answers.flushed));
        List<String> answered = new ArrayList<>();
        for (String line :
                answers.toString(StandardCharsets.UTF_8).lines().skip(1).toList()) {
            String[] parts = line.split(" ", 3);
            if (parts[1].equals("bytes")) {
                Base64.getDecoder().decode(parts[2]);
            } else if (JSON.std.mapFrom(parts[2]).get("message") instanceof String message
                    && message.startsWith("internal error")) {
                throw new AssertionError(message);
            } else if (ENDINGS.contains(parts[1])) {
                answered.add(parts[0]);
            } else if (!parts[1].equals("progress")) {
                throw new AssertionError("an unknown line: " + line);
            }
        }
        if (!answered.equals(
                requests.stream().map(line -> line.split(" ", 2)[0]).toList())) {
            throw new AssertionError("the answers were to " + answered);
        }
    }

    private static boolean staysInside(String request) {
        try {
            return isInside(JSON.std.anyFrom(request.split(" ", 3)[2]));
        } catch (JacksonException refusedByTheWorkerToo) {
            return true;
        }
    }

    private static boolean isInside(Object json) {
        if (json instanceof Map<?, ?> members) {
            return members.keySet().stream().noneMatch(OUTWARD::contains)
                    && isInside(List.copyOf(members.keySet()))
                    && isInside(new ArrayList<>(members.values()));
        }
        return json instanceof List<?> items
                ? items.stream().allMatch(WorkerFuzzer::isInside)
                : !(json instanceof String text && OUTSIDE.matcher(text).find());
    }

    /** The worker flushes after its greeting, a line of progress, and the end of an answer. */
    private static final class Answers extends ByteArrayOutputStream {
        private final Semaphore flushed = new Semaphore(0);
        private int seen;

        @Override
        public void flush() {
            String fresh = new String(buf, seen, count - seen, StandardCharsets.UTF_8);
            seen = count;
            if (fresh.lines().anyMatch(line -> ENDINGS.contains(line.split(" ", 3)[1]))) {
                flushed.release();
            }
        }
    }

    /** Gives a line at a time, and after a request waits a while for the answer. */
    private static final class Client extends InputStream {
        private final Iterator<String> lines;
        private final Semaphore answered;
        private InputStream line = InputStream.nullInputStream();
        private boolean waiting;

        Client(Iterator<String> lines, Semaphore answered) {
            this.lines = lines;
            this.answered = answered;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            if (line.available() == 0) {
                try {
                    waiting = waiting && !answered.tryAcquire(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                }
                if (!lines.hasNext()) {
                    return -1;
                }
                String next = lines.next();
                waiting = REQUEST.matcher(next).matches();
                line = new ByteArrayInputStream((next + "\n").getBytes(StandardCharsets.UTF_8));
            }
            return line.read(into, from, length);
        }
    }
}
