package org.eyam.internal.analyze.sweep;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.simulate.batch.OdeBatch;
import org.eyam.report.Progress;

/** Shares numbered points among threads, a few at a time so that all end together. */
public final class PointScheduler {
    private static final int MOST_PER_CLAIM = OdeBatch.SIZE;

    private PointScheduler() {}

    /** One thread's way of doing points. */
    public interface Worker {
        void visit(int point);

        /** Does those of some points that it can do together, and returns a bit for each, from the first up. */
        default long visitTogether(int from, int to) {
            return 0;
        }
    }

    public static void share(int from, int to, int threads, Progress progress, Supplier<Worker> workers) {
        AtomicLong claimed = new AtomicLong(from);
        AtomicLong done = new AtomicLong();
        // A single thread that reports no progress, as in a cluster's task, can always fill its vector lanes.
        boolean alone = threads == 1 && progress == Progress.NONE;
        int size = alone ? MOST_PER_CLAIM : Math.max(1, Math.min(MOST_PER_CLAIM, (to - from) / threads / 32));
        Workers.run(Math.min(threads, to - from), number -> {
            Worker worker = workers.get();
            for (long first = claimed.getAndAdd(size); first < to; first = claimed.getAndAdd(size)) {
                int end = (int) Math.min(to, first + size);
                long together = worker.visitTogether((int) first, end);
                for (int index = (int) first; index < end; index++) {
                    Interruption.check();
                    if ((together >>> (index - first) & 1) == 0) {
                        worker.visit(index);
                    }
                }
                progress.update("points", done.addAndGet(end - first), to - from);
            }
        });
    }
}
