package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
        int[] page = new int[(int) (job.distinctRuns() >> shift) + 1];
        pages.add(page);
        long first = job.first();
        return run -> {
            collector.accept(run);
            page[(int) ((run.number() - first) >> shift)]++;
        };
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
