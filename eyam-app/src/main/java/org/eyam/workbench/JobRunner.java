package org.eyam.workbench;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import org.eyam.error.InputException;
import org.eyam.error.Problem;
import org.eyam.internal.report.TimeLeft;
import org.eyam.job.BackgroundJob;
import org.eyam.report.Progress;

/**
 * Runs each job on a thread of its own. A channel has one job at a time: a request with a higher sequence number cancels the
 * one before it. The answer is
 * lines of JSON: any number with {@code progress}, then one with {@code result}, {@code problems} or {@code cancelled}.
 */
final class JobRunner {
    private static final int MOST_JOBS = 32;

    /** A job, whose result is written as JSON. */
    interface Work {
        Object run(Progress progress) throws IOException;
    }

    private record Running(long sequence, BackgroundJob<byte[]> task) {}

    private final CommandRunner commands;
    private final Map<String, Running> running = new HashMap<>();
    private final Semaphore freeSlots = new Semaphore(MOST_JOBS);

    JobRunner(CommandRunner commands) {
        this.commands = commands;
    }

    void run(String channel, long sequence, Work work, HttpExchange exchange) throws IOException {
        TimeLeft progress = new TimeLeft();
        Running job =
                new Running(sequence, new BackgroundJob<>(told -> PageJson.line("result", work.run(told)), progress));
        try {
            start(channel, job);
            exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
            exchange.sendResponseHeaders(Http.OK, 0);
            exchange.getResponseBody().write(await(job, progress, exchange.getResponseBody()));
        } finally {
            // A write fails once the page has gone, and then nobody wants the job.
            job.task().cancel();
            synchronized (this) {
                running.remove(channel, job);
            }
        }
    }

    /** Cancels a channel's job unless that has a higher sequence number, and tells whether the channel is now free. */
    synchronized boolean cancel(String channel, long sequence) {
        Running job = running.get(channel);
        if (job != null && job.sequence() > sequence) {
            return false;
        }
        if (job != null) {
            job.task().cancel();
        }
        return true;
    }

    private synchronized void start(String channel, Running job) {
        // Requests on different connections can overtake each other.
        if (!cancel(channel, job.sequence())) {
            job.task().cancel();
            return;
        }
        if (!freeSlots.tryAcquire()) {
            throw new HttpError(
                    HttpError.TOO_MANY_REQUESTS, MOST_JOBS + " jobs are running already; cancel one, or wait");
        }
        running.put(channel, job);
        job.task().start(freeSlots::release);
    }

    private byte[] await(Running job, TimeLeft progress, OutputStream out) throws IOException {
        try {
            return job.task().await(() -> {
                out.write(PageJson.progress(progress));
                out.flush();
            });
        } catch (ExecutionException e) {
            return failure(e.getCause() == null ? e : e.getCause());
        } catch (CancellationException e) {
            return PageJson.line("cancelled", true);
        }
    }

    private byte[] failure(Throwable failure) {
        return PageJson.problems(
                failure instanceof InputException input
                        ? input.problems()
                        : List.of(new Problem(
                                null,
                                failure instanceof HttpError refusal
                                        ? String.valueOf(refusal.getMessage())
                                        : commands.explain(failure))));
    }
}
