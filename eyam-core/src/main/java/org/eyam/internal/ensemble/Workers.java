package org.eyam.internal.ensemble;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Does one piece of work on each of several threads. */
public final class Workers {
    private static final long STACK_BYTES = 16L << 20;

    private Workers() {}

    /**
     * Returns when all are done. If one fails, or the caller is interrupted, the rest are interrupted and waited for, and
     * the first failure is thrown.
     *
     * @param work gets the worker's number, from 0
     */
    public static void run(int threads, IntConsumer work) {
        if (threads <= 1) {
            work.accept(0);
            return;
        }
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Thread[] workers = new Thread[threads];
        Consumer<Throwable> abort = thrown -> {
            if (failure.compareAndSet(null, thrown)) {
                Arrays.stream(workers).forEach(Thread::interrupt);
            }
        };
        for (int i = 0; i < threads; i++) {
            int number = i;
            workers[i] = new Thread(
                    null,
                    () -> {
                        if (failure.get() == null) {
                            work.accept(number);
                        }
                    },
                    "eyam-worker-" + i,
                    STACK_BYTES);
            workers[i].setDaemon(true);
            workers[i].setUncaughtExceptionHandler((thread, thrown) -> abort.accept(thrown));
        }
        Arrays.stream(workers).forEach(Thread::start);
        awaitAll(workers, abort);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    /** Does numbered pieces of work, each on whichever thread is free. */
    public static void each(int threads, int count, IntConsumer work) {
        AtomicInteger claimed = new AtomicInteger();
        run(Math.min(threads, count), worker -> {
            for (int k = claimed.getAndIncrement(); k < count; k = claimed.getAndIncrement()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                work.accept(k);
            }
        });
    }

    private static void awaitAll(Thread[] workers, Consumer<Throwable> abort) {
        boolean interrupted = false;
        for (Thread worker : workers) {
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    abort.accept(new CancellationException());
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
