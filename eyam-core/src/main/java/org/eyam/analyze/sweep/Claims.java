package org.eyam.analyze.sweep;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.eyam.ensemble.Workers;
import org.eyam.report.Progress;

/** Shares numbered points among threads, a few at a time so that all end together. */
final class Claims {
    private static final int MOST_PER_CLAIM = 256;

    private Claims() {}

    /** @param workers makes each thread's way of doing one point */
    static void share(int from, int to, int threads, Progress progress, Supplier<IntConsumer> workers) {
        AtomicLong claimed = new AtomicLong(from);
        AtomicLong done = new AtomicLong();
        int size = Math.max(1, Math.min(MOST_PER_CLAIM, (to - from) / threads / 128));
        Workers.run(Math.min(threads, to - from), number -> {
            IntConsumer worker = workers.get();
            for (long first = claimed.getAndAdd(size); first < to; first = claimed.getAndAdd(size)) {
                int end = (int) Math.min(to, first + size);
                for (int index = (int) first; index < end; index++) {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new CancellationException();
                    }
                    worker.accept(index);
                }
                progress.update("points", done.addAndGet(end - first), to - from);
            }
        });
    }
}
