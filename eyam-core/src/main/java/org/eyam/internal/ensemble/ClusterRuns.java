package org.eyam.internal.ensemble;

import java.util.List;
import java.util.function.Function;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.Partitioned;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Progress;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** An ensemble's runs, and the cluster that is to make them. */
public record ClusterRuns(Cluster cluster, PortableRuns runs) {
    <C extends Collector<C>> C collect(long count, Function<Ensemble, C> collectors, Progress progress) {
        return cluster.reduce(new Collecting<>(runs, count, collectors), done -> progress.update("runs", done, count));
    }

    /** Has the cluster write every row of every run, and says whether it had a folder for them. */
    boolean writePaths(
            long count, List<String> columns, Smoothing smoothing, @Nullable Calendar calendar, Progress progress) {
        return cluster.writePaths(
                new Listing(runs, count, columns, smoothing, calendar), done -> progress.update("paths", done, count));
    }

    private record Collecting<C extends Collector<C>>(PortableRuns runs, long size, Function<Ensemble, C> collectors)
            implements Reducible<C> {
        @Override
        public C block(long from, long to, int threads) {
            return runs.open(from, to, threads).gather(collectors);
        }

        @Override
        public C merge(C some, C more) {
            some.merge(more);
            return some;
        }
    }

    private record Listing(
            PortableRuns runs,
            long size,
            List<String> columns,
            Smoothing smoothing,
            @Nullable Calendar calendar) implements Partitioned<Table> {
        @Override
        public Table block(long from, long to, int threads) {
            return ReportTables.dated(PathRows.table(runs.open(from, to, threads), columns, smoothing), calendar);
        }
    }
}
