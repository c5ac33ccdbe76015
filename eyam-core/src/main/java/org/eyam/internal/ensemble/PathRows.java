package org.eyam.internal.ensemble;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The rows of every run, in order. The runs are made again, a batch at a time, whenever the table is read. */
final class PathRows implements Iterator<List<@Nullable Object>> {
    private static final int BATCH_CELLS = 1 << 20;

    private final Ensemble job;
    private final Smoothing smoothing;
    private double[][] batch = {};
    private long batchStart;
    private long run;
    private int row;

    private PathRows(Ensemble job, Smoothing smoothing) {
        this.job = job;
        this.smoothing = smoothing;
    }

    static Table table(Ensemble job, List<String> columns, Smoothing smoothing) {
        return ReportTables.streamed(
                "paths", columns, job.runs() * job.times().length, () -> new PathRows(job, smoothing));
    }

    @Override
    public boolean hasNext() {
        return run < job.runs();
    }

    @Override
    public List<@Nullable Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (run == batchStart + batch.length) {
            makeBatch();
        }
        int columns = job.plan().columns();
        double[] cells = Arrays.copyOfRange(batch[(int) (run - batchStart)], row * columns, (row + 1) * columns);
        List<@Nullable Object> result = EnsembleSummary.around(
                ReportTables.row(job.first() + run, job.times()[row]), EnsembleSummary.cells(cells), List.of());
        if (++row == job.times().length) {
            row = 0;
            run++;
        }
        return result;
    }

    /** Batches start small, since a page shows only the first rows. */
    private void makeBatch() {
        long most = Math.max(
                1, BATCH_CELLS / (job.times().length * Math.max(1L, job.plan().columns())));
        double[][] made = new double[(int) Math.min(Math.min(most, 4 + 4 * run), job.runs() - run)][];
        long first = job.first() + run;
        AtomicInteger next = new AtomicInteger();
        Workers.run(Math.min(job.threads(), made.length), worker -> {
            Recording recording = job.recording();
            for (int i = next.getAndIncrement(); i < made.length; i = next.getAndIncrement()) {
                made[i] = smoothing
                        .apply(recording.record(job.seed(), first + i).rows())
                        .clone();
            }
        });
        batch = made;
        batchStart = run;
    }
}
