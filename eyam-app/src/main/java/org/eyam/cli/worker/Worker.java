package org.eyam.cli.worker;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.InputException;
import org.eyam.internal.report.TimeLeft;
import org.eyam.job.BackgroundJob;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * Takes jobs from one stream and answers on another, one job at a time, until the first stream ends.
 *
 * <p>The protocol is private to the packages, which come with the worker of their own version. Every message is a line of
 * UTF-8, {@code ID KIND PAYLOAD}, since R reads a process only as text. The worker starts with {@code 0 ready} and its
 * {@link #PROTOCOL}. A request has a number as its ID, a kind that {@link WorkerJobs} knows, and a JSON object. Any line
 * cancels the job before it, and the kind {@code cancel} does no more than that.
 *
 * <p>The answer's lines have the request's ID, so a client that was interrupted passes over what is left of an old one. Any
 * number of {@code progress} lines come first, then {@code bytes} lines in Base64, and last {@code result}, {@code error} or
 * {@code cancelled}, with JSON.
 */
public final class Worker {
    public static final int PROTOCOL = 1;

    private static final String HELP = """
            Usage: eyam worker

            Serve the Python and R packages over the standard streams. The packages start it by themselves, and its
            protocol is private to them. It opens no port, and ends when its input ends or its parent does.
            """;

    /** A request, with its job. The last one has no job. */
    private record Pending(String id, @Nullable BackgroundJob<WorkerReply> job, TimeLeft progress) {}

    private final WorkerJobs jobs = new WorkerJobs();
    private final BlockingQueue<Pending> queue = new LinkedBlockingQueue<>();
    private final WorkerOutput out;

    public Worker(OutputStream out) {
        this.out = new WorkerOutput(out);
    }

    /** The command. */
    public static void run(List<String> words, Terminal terminal) throws IOException {
        if (words.contains("--help") || words.contains("-h") || terminal.outIsScreen()) {
            terminal.print(HELP);
            return;
        }
        if (words.size() > 1) {
            throw new InputException("`eyam worker` takes no options; see `eyam worker --help`");
        }
        // Whatever a library prints must not pass for an answer.
        System.setOut(System.err);
        // A process that the parent forked may keep the input open after the parent has gone.
        ProcessHandle.current().parent().ifPresent(Worker::endWith);
        new Worker(terminal.out()).serve(System.in);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void endWith(ProcessHandle parent) {
        parent.onExit().thenRun(() -> System.exit(0));
    }

    /** Returns when the input has ended, which cancels the job that is running. */
    public void serve(InputStream in) throws IOException {
        out.json("0", "ready", Map.of("protocol", PROTOCOL, "version", Report.version()));
        Thread reader = new Thread(() -> read(in), "eyam-requests");
        reader.setDaemon(true);
        reader.start();
        try {
            for (Pending next = queue.take(); next.job() != null; next = queue.take()) {
                answer(next.id(), next.job(), next.progress());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** It never waits for a job or for the output, so a client can always finish writing. */
    private void read(InputStream in) {
        BackgroundJob<WorkerReply> latest = null;
        try {
            BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (latest != null) {
                    latest.cancel();
                }
                String[] parts = line.split(" ", 3);
                if (parts.length == 3 && parts[0].matches("\\d{1,18}") && !parts[1].equals("cancel")) {
                    TimeLeft progress = new TimeLeft();
                    latest = new BackgroundJob<>(told -> jobs.run(parts[1], parts[2], told), progress);
                    queue.add(new Pending(parts[0], latest, progress));
                }
            }
        } catch (IOException closed) {
            // The client has gone, as at the end of the input.
        } finally {
            if (latest != null) {
                latest.cancel();
            }
            queue.add(new Pending("0", null, new TimeLeft()));
        }
    }

    private void answer(String id, BackgroundJob<WorkerReply> job, TimeLeft progress) throws IOException {
        job.start(() -> {});
        try {
            out.reply(id, job.await(() -> out.json(id, "progress", status(progress))));
        } catch (ExecutionException failed) {
            out.error(id, failed.getCause() == null ? failed : failed.getCause());
        } catch (CancellationException cancelled) {
            job.stop();
            out.json(id, "cancelled", Map.of());
        }
    }

    private static Map<String, Object> status(TimeLeft progress) {
        TimeLeft.Status status = progress.status();
        String text = status.task().isEmpty() ? "working for " + TimeLeft.duration(status.elapsed()) : status.count();
        return Map.of(
                "seconds", status.elapsed(),
                "text", status.left().isEmpty() ? text : text + ", " + status.left(),
                "notice", status.notice() == null ? "" : status.notice());
    }
}
