package org.eyam.internal.summary;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link StreamingSummary} for each cell of a run. Runs wait in a batch and are then added cell by cell, so that a summary is fetched
 * from memory once for many values. For one thread.
 */
public final class SummaryCells implements Serializable {
    /** The most that a batch takes, unless one run is larger. */
    public static final int BATCH_BYTES = 1 << 23;

    private static final long serialVersionUID = 1;
    private static final int MOST_RUNS = 128;

    private final StreamingSummary[] summaries;
    private transient double @Nullable [] batch;
    private transient int waiting;

    public SummaryCells(int count, int capacity) {
        summaries = new StreamingSummary[count];
        Arrays.setAll(summaries, cell -> new StreamingSummary(capacity));
    }

    /** Takes a value for each cell. */
    public void add(double[] run) {
        int width = summaries.length;
        if (batch == null) {
            int runs = Math.min(MOST_RUNS, BATCH_BYTES / Double.BYTES / Math.max(1, width));
            batch = new double[Math.max(1, runs) * width];
        }
        System.arraycopy(run, 0, batch, waiting++ * width, width);
        if (waiting * width == batch.length) {
            flush();
        }
    }

    /** Takes the values of many runs, which lie together for each cell, the cells a stride apart. */
    public void addAll(double[] values, int stride, int runs) {
        for (int cell = 0; cell < summaries.length; cell++) {
            summaries[cell].addAll(values, cell * stride, 1, runs);
        }
    }

    private void flush() {
        for (int cell = 0; batch != null && waiting > 0 && cell < summaries.length; cell++) {
            summaries[cell].addAll(batch, cell, summaries.length, waiting);
        }
        waiting = 0;
    }

    public int size() {
        return summaries.length;
    }

    public StreamingSummary get(int cell) {
        flush();
        return summaries[cell];
    }

    public void merge(SummaryCells other) {
        for (int cell = 0; cell < summaries.length; cell++) {
            summaries[cell].merge(other.get(cell));
        }
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        flush();
        out.defaultWriteObject();
    }
}
