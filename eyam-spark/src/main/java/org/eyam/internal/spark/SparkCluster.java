package org.eyam.internal.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.Partitioned;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.cluster.TaskSerialization;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Does one job's blocks as Spark tasks, and merges their results in a tree, so that the driver gets only one. */
public final class SparkCluster implements Cluster {
    /** Progress moves task by task, so even a small cluster gets this many. */
    private static final int FEWEST_TASKS = 32;

    private static final int TASKS_PER_CORE = 4;
    private static final int FAN_IN = 16;

    private final Supplier<JavaSparkContext> context;
    private final @Nullable String pathsFolder;
    private final Consumer<String> warnings;
    private boolean warnedOfScalar;

    /** @param context asked for only once there is work, so that wrong input is refused at once */
    public SparkCluster(Supplier<JavaSparkContext> context, @Nullable String pathsFolder, Consumer<String> warnings) {
        this.context = context;
        this.pathsFolder = pathsFolder;
        this.warnings = warnings;
    }

    @Override
    public int tasks() {
        return Math.max(FEWEST_TASKS, TASKS_PER_CORE * context.get().defaultParallelism());
    }

    @Override
    @SuppressWarnings("unchecked")
    public <R> R reduce(Reducible<R> work, LongConsumer done) {
        JavaSparkContext spark = context.get();
        Broadcast<byte[]> shipped = broadcast(spark, work);
        SparkTasks tasks = new SparkTasks(spark, work.size(), tasks());
        JavaRDD<byte[]> results = tasks.start(
                spark,
                (task, from, to, threads) -> TaskSerialization.pack(
                        ((Reducible<R>) TaskSerialization.open(shipped.value())).block(from, to, threads)));
        while (results.getNumPartitions() > 1) {
            results = grouped(results).values().mapPartitions(group -> merged(shipped.value(), group));
        }
        return (R) TaskSerialization.open(await(tasks, results, done).get(0));
    }

    private static JavaPairRDD<Integer, byte[]> grouped(JavaRDD<byte[]> results) {
        int groups = (results.getNumPartitions() + FAN_IN - 1) / FAN_IN;
        JavaRDD<Tuple2<Integer, byte[]>> keyed = results.mapPartitionsWithIndex(
                (index, some) -> {
                    List<Tuple2<Integer, byte[]>> pairs = new ArrayList<>();
                    some.forEachRemaining(result -> pairs.add(new Tuple2<>(index % groups, result)));
                    return pairs.iterator();
                },
                false);
        return JavaPairRDD.fromJavaRDD(keyed).partitionBy(new HashPartitioner(groups));
    }

    @SuppressWarnings("unchecked")
    private static <R> Iterator<byte[]> merged(byte[] shipped, Iterator<byte[]> group) {
        if (!group.hasNext()) {
            return Collections.emptyIterator();
        }
        Reducible<R> work = (Reducible<R>) TaskSerialization.open(shipped);
        R all = (R) TaskSerialization.open(group.next());
        while (group.hasNext()) {
            all = work.merge(all, (R) TaskSerialization.open(group.next()));
        }
        return List.of(TaskSerialization.pack(all)).iterator();
    }

    @Override
    @SuppressWarnings("unchecked")
    public boolean writePaths(Partitioned<Table> paths, LongConsumer done) {
        if (pathsFolder == null) {
            warnings.accept("the table `paths` is made on the driver alone; with --out-folder the executors write it");
            return false;
        }
        JavaSparkContext spark = context.get();
        Broadcast<byte[]> shipped = broadcast(spark, paths);
        try (PartsFolder folder = new PartsFolder(pathsFolder, spark.hadoopConfiguration())) {
            PartsFolder.Draft draft = folder.draft();
            SparkTasks tasks = new SparkTasks(spark, paths.size(), tasks());
            JavaRDD<byte[]> written = tasks.start(spark, (task, from, to, threads) -> {
                draft.write(
                        task, ((Partitioned<Table>) TaskSerialization.open(shipped.value())).block(from, to, threads));
                return new byte[0];
            });
            await(tasks, written, done);
            folder.publish(tasks.count());
            return true;
        }
    }

    private List<byte[]> await(SparkTasks tasks, JavaRDD<byte[]> results, LongConsumer done) {
        List<byte[]> collected = tasks.await(context.get(), results, done);
        List<String> scalar = tasks.scalarExecutors();
        if (!scalar.isEmpty() && !warnedOfScalar) {
            warnedOfScalar = true;
            warnings.accept((scalar.size() == 1 ? "executor " : scalar.size() + " executors, among them ")
                    + scalar.get(0) + (scalar.size() == 1 ? "" : ",") + " could not use vector instructions, which may"
                    + " be slower but gives the same result; start Java there with --add-modules=jdk.incubator.vector");
        }
        return collected;
    }

    /** Spark lets go of it by itself, once nothing refers to it. */
    private static Broadcast<byte[]> broadcast(JavaSparkContext spark, Partitioned<?> blocks) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        return spark.broadcast(TaskSerialization.pack(blocks));
    }
}
