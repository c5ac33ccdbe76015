package org.eyam.workbench;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eyam.error.InputException;
import org.eyam.error.Problem;
import org.eyam.report.Progress;

/**
 * Runs jobs, each on a thread of its own and one to a lane, where a later turn cancels an earlier one. The answer is
 * lines of JSON: any number with {@code progress}, then one with {@code result}, {@code problems} or {@code cancelled}.
 */
final class Lanes {
    private static final int MOST_JOBS = 32;
    private static final long STACK_BYTES = 16L << 20;
    private static final long PULSE_MILLIS = 100;
    private static final long LETTING_GO_SECONDS = 30;
    private static final int RESERVE_BYTES = 8 << 20;

    /** A job, whose result is written as JSON. */
    interface Work {
        Object run(Progress progress) throws IOException;
    }

    private record Running(long turn, FutureTask<byte[]> task, CountDownLatch ended) {}

    private final Shell shell;
    private final Map<String, Running> running = new HashMap<>();
    private final Semaphore room = new Semaphore(MOST_JOBS);

    /** The JVM frees this just before it runs out of memory, which warns the server and leaves it room to answer. */
    private SoftReference<byte[]> reserve = new SoftReference<>(new byte[RESERVE_BYTES]);

    Lanes(Shell shell) {
        this.shell = shell;
    }

    void run(String lane, long turn, Work work, HttpExchange exchange) throws IOException {
        Pulse pulse = new Pulse();
        Running job =
                new Running(turn, new FutureTask<>(() -> Wire.line("result", work.run(pulse))), new CountDownLatch(1));
        try {
            start(lane, job);
            exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
            exchange.sendResponseHeaders(Http.OK, 0);
            exchange.getResponseBody().write(await(job, pulse, exchange.getResponseBody()));
        } finally {
            // A write fails once the page has gone, and then nobody wants the job.
            job.task().cancel(true);
            synchronized (this) {
                running.remove(lane, job);
            }
        }
    }

    /** Cancels a lane's job unless it belongs to a later turn, and tells whether the lane is now free. */
    synchronized boolean cancel(String lane, long turn) {
        Running job = running.get(lane);
        if (job != null && job.turn() > turn) {
            return false;
        }
        if (job != null) {
            job.task().cancel(true);
        }
        return true;
    }

    private synchronized void start(String lane, Running job) {
        // Requests on different connections can overtake each other.
        if (!cancel(lane, job.turn())) {
            job.task().cancel(false);
            return;
        }
        if (!room.tryAcquire()) {
            throw new Refusal(Refusal.BUSY, MOST_JOBS + " jobs are running already; cancel one, or wait");
        }
        running.put(lane, job);
        Runnable body = () -> {
            try {
                job.task().run();
            } finally {
                room.release();
                job.ended().countDown();
            }
        };
        Thread thread = new Thread(null, body, "eyam-job", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }

    private byte[] await(Running job, Pulse pulse, OutputStream out) throws IOException {
        try {
            return follow(job, pulse, out);
        } catch (OutOfMemoryError beforeTheNextPulse) {
            return starved(job);
        }
    }

    private byte[] follow(Running job, Pulse pulse, OutputStream out) throws IOException {
        FutureTask<byte[]> task = job.task();
        SoftReference<byte[]> watched = reserve();
        while (true) {
            try {
                return task.get(PULSE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                if (watched.get() == null) {
                    return starved(job);
                }
                out.write(Wire.line("progress", pulse.latest));
                out.flush();
            } catch (ExecutionException e) {
                return failure(e.getCause() == null ? e : e.getCause());
            } catch (CancellationException | InterruptedException e) {
                return Wire.line("cancelled", true);
            }
        }
    }

    /** The answer waits until the job has let go, since a request that met a full heap would end the server's own thread. */
    private byte[] starved(Running job) {
        job.task().cancel(true);
        try {
            job.ended().await(LETTING_GO_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
        return failure(new OutOfMemoryError());
    }

    private synchronized SoftReference<byte[]> reserve() {
        if (reserve.get() == null) {
            // The job that used it up may not have let go of its memory yet.
            try {
                reserve = new SoftReference<>(new byte[RESERVE_BYTES]);
            } catch (OutOfMemoryError stillShort) {
                return reserve;
            }
        }
        return reserve;
    }

    private byte[] failure(Throwable failure) {
        return Wire.problems(
                failure instanceof InputException input
                        ? input.problems()
                        : List.of(new Problem(null, shell.explain(failure))));
    }

    /** Holds the latest word on a job's progress. */
    private static final class Pulse implements Progress {
        private volatile List<Object> latest = List.of("", 0, 0);

        @Override
        public void update(String task, long done, long total) {
            latest = List.of(task, done, total);
        }
    }
}
