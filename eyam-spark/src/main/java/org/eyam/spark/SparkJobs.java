package org.eyam.spark;

import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.eyam.Comparison;
import org.eyam.Sensitivity;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.spark.SparkCluster;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs jobs on your own Spark context. Each gives the report, or the error, that it gives on one machine. Immutable, and
 * safe to share between threads.
 *
 * <pre>{@code
 * SparkJobs spark = SparkJobs.on(context);
 * Simulation runs = Simulation.of(Model.load("sir")).method(Method.SSA).runs(100_000).seed(1).measure("max(I)");
 * double[] peaks = spark.run(Sweep.of(runs).vary("beta", 0.1, 1, 1000)).table("sweep").numbers("mean");
 * }</pre>
 *
 * <p>The executors need Eyam on their class path, but none of the model's files. The context is left running with its
 * settings as they were, and a report stays usable once it has stopped. An executor that has no vector instructions is named in
 * Spark's log, at the level WARN. If Spark gives up on a job, that is a {@link org.eyam.error.ComputationException};
 * interrupting the calling thread cancels the job, with a {@link java.util.concurrent.CancellationException}.
 */
public final class SparkJobs {
    private final JavaSparkContext context;

    private SparkJobs(JavaSparkContext context) {
        this.context = context;
    }

    /** On a context. */
    public static SparkJobs on(JavaSparkContext context) {
        return new SparkJobs(context);
    }

    /** On a context, such as a session's {@code sparkContext()}. */
    public static SparkJobs on(SparkContext context) {
        return on(JavaSparkContext.fromSparkContext(context));
    }

    /** As {@link Simulation#run()}. A table {@code paths} is made on the driver as it is read; see {@link #writePaths}. */
    public Report run(Simulation job) {
        return run(null, job::run);
    }

    /** As {@link Comparison#run()}. */
    public Report run(Comparison job) {
        return run(null, job::run);
    }

    /** As {@link Sweep#run()}. */
    public Report run(Sweep job) {
        return run(null, job::run);
    }

    /** As {@link Sensitivity#run()}. */
    public Report run(Sensitivity job) {
        return run(null, job::run);
    }

    /** As {@link Sweep#score()}. */
    public Report score(Sweep job) {
        return run(null, job::score);
    }

    /** As {@link Sweep#score(Data)}. */
    public Report score(Sweep job, Data data) {
        return run(null, () -> job.score(data));
    }

    /** As {@link Sweep#equilibria()}. */
    public Report equilibria(Sweep job) {
        return run(null, job::equilibria);
    }

    /**
     * Has the executors write the table {@code paths} as CSV files, and returns the rest of the simulation's report. Each file
     * has the header, and in the order of their names they hold each row once, in order.
     *
     * @param folder a path or a Hadoop address that all machines share; it must not exist, and appears only once it is whole
     */
    public Report writePaths(Simulation job, String folder) {
        return run(folder, job.paths()::run);
    }

    private Report run(@Nullable String folder, Supplier<Report> job) {
        return CurrentCluster.on(
                new SparkCluster(() -> context, folder, LoggerFactory.getLogger(SparkJobs.class)::warn), job);
    }
}
