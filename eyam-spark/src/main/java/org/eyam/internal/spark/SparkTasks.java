package org.eyam.internal.spark;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.TaskSerialization;
import org.eyam.internal.compile.VectorSupport;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one Spark job. Each tells the driver when it has ended. An error in the model goes the same way, so Spark sees
 * a task that succeeded and does not try it again.
 */
final class SparkTasks {
    private static final long POLL_MILLIS = 50;
    private static final String INTERRUPT = "spark.job.interruptOnCancel";

    /** What a task does on its executor. */
    @FunctionalInterface
    interface Body extends Serializable {
        byte[] run(int task, long from, long to, int threads);
    }

    /** @param scalarExecutor its executor's name, if that has no vector instructions */
    private record Outcome(
            int task,
            @Nullable String scalarExecutor,
            @Nullable RuntimeException failure) {}

    private final long size;
    private final int count;
    private final CollectionAccumulator<byte[]> endings;
    private final BitSet ended = new BitSet();
    private final SortedSet<String> scalarExecutors = new TreeSet<>();
    private int heard;
    private long done;
    private int failedTask = Integer.MAX_VALUE;
    private @Nullable RuntimeException failure;

    /** For so many runs or points, in at most so many tasks. */
    SparkTasks(JavaSparkContext spark, long size, int most) {
        this.size = size;
        count = (int) Math.min(size, most);
        endings = spark.sc().collectionAccumulator();
    }

    /** Where a task's block starts. Blocks shrink steadily, so that all cores end together. */
    static long boundary(int task, int count, long size) {
        double left = 1 - (double) task / count;
        return task + (long) ((double) (size - count) * (1 - left * left));
    }

    int count() {
        return count;
    }

    /** The tasks' results, one to a partition; a task that met an error in the model has none. */
    JavaRDD<byte[]> start(JavaSparkContext spark, Body body) {
        return results(spark, body, count, size, endings);
    }

    private static JavaRDD<byte[]> results(
            JavaSparkContext spark, Body body, int count, long size, CollectionAccumulator<byte[]> endings) {
        return spark.parallelize(IntStream.range(0, count).boxed().toList(), count)
                .flatMap(task -> {
                    String scalar =
                            VectorSupport.available() ? null : SparkEnv.get().executorId();
                    try {
                        long from = boundary(task, count, size);
                        long to = boundary(task + 1, count, size);
                        byte[] result = body.run(task, from, to, threads());
                        endings.add(TaskSerialization.pack(new Outcome(task, scalar, null)));
                        return List.of(result).iterator();
                    } catch (InputException | ComputationException wrong) {
                        endings.add(TaskSerialization.pack(new Outcome(task, scalar, wrong)));
                        return Collections.emptyIterator();
                    }
                });
    }

    /** Its successor is not in earlier releases of Spark 4. */
    @SuppressWarnings("deprecation")
    private static int threads() {
        return Math.max(1, TaskContext.get().cpus());
    }

    /** Runs the job that gives these results, which come from the tasks. */
    List<byte[]> await(JavaSparkContext spark, JavaRDD<byte[]> results, LongConsumer progress) {
        JavaFutureAction<List<byte[]>> job = submit(spark, results);
        try {
            while (true) {
                List<byte[]> collected = poll(job);
                listen(progress);
                if (failure != null && ended.nextClearBit(0) > failedTask) {
                    throw failure;
                }
                if (collected != null) {
                    if (ended.cardinality() < count) {
                        throw new IllegalStateException("a task ended without reporting its result");
                    }
                    return collected;
                }
            }
        } finally {
            if (!job.isDone() && !spark.sc().isStopped()) {
                job.cancel(true);
            }
        }
    }

    private static JavaFutureAction<List<byte[]>> submit(JavaSparkContext spark, JavaRDD<byte[]> results) {
        String earlier = spark.getLocalProperty(INTERRUPT);
        spark.setLocalProperty(INTERRUPT, "true");
        try {
            return results.collectAsync();
        } finally {
            spark.setLocalProperty(INTERRUPT, earlier);
        }
    }

    private static @Nullable List<byte[]> poll(JavaFutureAction<List<byte[]>> job) {
        try {
            return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException running) {
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            throw SparkErrors.of("Spark gave up on the job", e);
        }
    }

    private void listen(LongConsumer progress) {
        List<byte[]> all = endings.value();
        for (; heard < all.size(); heard++) {
            Outcome ending = (Outcome) TaskSerialization.open(all.get(heard));
            int task = ending.task();
            if (ending.scalarExecutor() != null) {
                scalarExecutors.add(ending.scalarExecutor());
            }
            if (ending.failure() != null && task < failedTask) {
                failedTask = task;
                failure = ending.failure();
            }
            // A task ends twice if its result was lost with its executor.
            if (!ended.get(task)) {
                ended.set(task);
                done += boundary(task + 1, count, size) - boundary(task, count, size);
                progress.accept(done);
            }
        }
    }

    /** The executors that had no vector instructions. */
    List<String> scalarExecutors() {
        return List.copyOf(scalarExecutors);
    }
}
