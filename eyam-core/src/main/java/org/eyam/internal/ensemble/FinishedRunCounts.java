package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.simulate.batch.FinishedRuns;
import org.eyam.internal.simulate.run.Recording;

/**
 * Counts an ensemble's finished runs, in blocks of consecutive numbers. Which run fails first depends on the threads and the lanes, and
 * with these counts the failure with the lowest number is found without making every earlier run again.
 */
final class FinishedRunCounts {
    private static final int STRETCH_BITS = 12;

    private final Ensemble job;
    private final int shift;
    private final List<int[]> threadCounts = new ArrayList<>();

    FinishedRunCounts(Ensemble job) {
        this.job = job;
        shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(job.distinctRuns()) - STRETCH_BITS);
    }

    /** Counts one thread's runs on their way to its collector. */
    synchronized Consumer<Recording> counting(Collector<?> collector) {
        ThreadCounts page = new ThreadCounts(collector);
        threadCounts.add(page.counts);
        return page;
    }

    private final class ThreadCounts implements Consumer<Recording>, FinishedRuns.Sink {
        final int[] counts = new int[(int) (job.distinctRuns() >> shift) + 1];
        private final Collector<?> collector;

        ThreadCounts(Collector<?> collector) {
            this.collector = collector;
        }

        @Override
        public void accept(Recording run) {
            collector.accept(run);
            count(run.number());
        }

        @Override
        public boolean acceptAll(FinishedRuns batch) {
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

    /** Once the threads have ended, repeats the unfinished blocks among the first so many runs, in order, up to the first failure. */
    synchronized void throwLowestFailure(long runs) {
        Recording recording = job.recording();
        for (long from = 0; from < runs; from += 1L << shift) {
            long to = Math.min(runs, from + (1L << shift));
            long finished = 0;
            for (int[] page : threadCounts) {
                finished += page[(int) (from >> shift)];
            }
            for (long k = from; k < to && finished < to - from; k++) {
                recording.record(job.seed(), job.first() + k);
            }
        }
    }
}
