package org.eyam.job;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eyam.report.Progress;

/** A job on a thread of its own, which another thread follows and any thread may cancel. */
public final class BackgroundJob<T> {
    private static final long STACK_BYTES = 16L << 20;
    private static final long PROGRESS_MILLIS = 100;
    private static final long CANCEL_SECONDS = 30;
    private static final int RESERVE_BYTES = 8 << 20;

    /** The JVM frees this just before it runs out of memory, which warns the follower and leaves it room to answer. */
    private static SoftReference<byte[]> reserve = new SoftReference<>(new byte[RESERVE_BYTES]);

    /** What the job does. */
    public interface Work<T> {
        T run(Progress progress) throws IOException;
    }

    /** What the follower does now and then while the job runs. */
    public interface Follower {
        void stillRunning() throws IOException;
    }

    private final FutureTask<T> task;
    private final CountDownLatch ended = new CountDownLatch(1);

    public BackgroundJob(Work<T> work, Progress progress) {
        task = new FutureTask<>(() -> work.run(progress));
    }

    /** @param atEnd runs on the job's thread when that has nothing more to do */
    public void start(Runnable atEnd) {
        Runnable body = () -> {
            try {
                task.run();
            } finally {
                atEnd.run();
                ended.countDown();
            }
        };
        Thread thread = new Thread(null, body, "eyam-job", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }

    /** Stops the job, or keeps it from starting. */
    public void cancel() {
        task.cancel(true);
    }

    /**
     * Waits for the result.
     *
     * @throws ExecutionException with the job's failure as its cause
     * @throws CancellationException if the job was cancelled, or this thread interrupted
     */
    public T await(Follower follower) throws IOException, ExecutionException {
        try {
            SoftReference<byte[]> watched = reserve();
            while (true) {
                try {
                    return task.get(PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    if (watched.get() == null) {
                        throw outOfMemory();
                    }
                    follower.stillRunning();
                }
            }
        } catch (OutOfMemoryError beforeTheNextUpdate) {
            throw outOfMemory();
        } catch (InterruptedException closing) {
            throw new CancellationException();
        }
    }

    /** Cancels the job and waits a while for it to end, so that its memory and its files are free. */
    public void stop() {
        cancel();
        try {
            ended.await(CANCEL_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** A full heap would kill the follower's own thread at the next request. */
    private ExecutionException outOfMemory() {
        stop();
        return new ExecutionException(new OutOfMemoryError());
    }

    private static synchronized SoftReference<byte[]> reserve() {
        if (reserve.get() == null) {
            // The job that used it up may not have released its memory yet.
            try {
                reserve = new SoftReference<>(new byte[RESERVE_BYTES]);
            } catch (OutOfMemoryError stillShort) {
                return reserve;
            }
        }
        return reserve;
    }
}
