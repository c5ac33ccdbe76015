package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.simulate.Batch;
import org.eyam.internal.simulate.Recording;

/**
 * Counts an ensemble's finished runs, stretch by stretch. Which run fails first depends on the threads and the lanes, and
 * with these counts the failure with the lowest number is found without making every earlier run again.
 */
final class Ledger {
    private static final int STRETCH_BITS = 12;

    private final Ensemble job;
    private final int shift;
    private final List<int[]> pages = new ArrayList<>();

    Ledger(Ensemble job) {
        this.job = job;
        shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(job.distinctRuns()) - STRETCH_BITS);
    }

    /** Counts one thread's runs on their way to its collector. */
    synchronized Consumer<Recording> counting(Collector<?> collector) {
        Page page = new Page(collector);
        pages.add(page.counts);
        return page;
    }

    private final class Page implements Consumer<Recording>, Batch.Sink {
        final int[] counts = new int[(int) (job.distinctRuns() >> shift) + 1];
        private final Collector<?> collector;

        Page(Collector<?> collector) {
            this.collector = collector;
        }

        @Override
        public void accept(Recording run) {
            collector.accept(run);
            count(run.number());
        }

        @Override
        public boolean acceptAll(Batch batch) {
            boolean taken = collector.acceptAll(batch);
            for (int i = 0; taken && i < batch.runs(); i++) {
                count(batch.numbers()[i]);
            }
            return taken;
        }

        private void count(long number) {
            counts[(int) ((number - job.first()) >> shift)]++;
        }
    }

    /** Once the threads have ended, makes the unfinished stretches among so many runs in order, up to the first failure. */
    synchronized void failAgain(long runs) {
        Recording recording = job.recording();
        for (long from = 0; from < runs; from += 1L << shift) {
            long to = Math.min(runs, from + (1L << shift));
            long finished = 0;
            for (int[] page : pages) {
                finished += page[(int) (from >> shift)];
            }
            for (long k = from; k < to && finished < to - from; k++) {
                recording.record(job.seed(), job.first() + k);
            }
        }
    }
}
