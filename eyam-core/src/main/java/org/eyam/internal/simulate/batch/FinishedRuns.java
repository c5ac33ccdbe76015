package org.eyam.internal.simulate.batch;

/**
 * Runs that have rows and nothing else to tell: no measures, no stop and no warning. The arrays are only lent.
 *
 * @param numbers those of the runs, from 1
 * @param cells a cell's values for all the runs lie together, and the cells a stride apart
 */
public record FinishedRuns(long[] numbers, int runs, double[] cells, int stride) {
    /** A sink of runs that may be quicker to take many at once. */
    public interface Sink {
        /** Takes them all, or else says that it wants them one by one. */
        boolean acceptAll(FinishedRuns batch);
    }
}
