package org.eyam.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Spark's overhead on a job of two minutes, the costs of a task and of a merge, and what those say of larger clusters. The
 * system property {@code eyam.bench.spark.seconds} sets another length.
 */
final class SparkBenchmark implements Benchmark {
    private static final String JOB = "simulate sir --set S=9990 --method ssa --until 200 --every 1 --seed 1 --runs ";

    /** As in eyam-spark. */
    private static final int TASKS_PER_CORE = 4;

    private static final int FAN_IN = 16;

    /** From Spark's event log, in seconds; {@code busy} is the part of {@code whole} that the executor accounts for. */
    private record Task(int stage, int index, double whole, double busy) {}

    /** In seconds. */
    private record Costs(double start, double task, double dispatch, double merge) {}

    @Override
    public void run(Bench bench) {
        int seconds = Integer.getInteger("eyam.bench.spark.seconds", 120);
        int cores = Runtime.getRuntime().availableProcessors();
        String spark = " --spark local[" + cores + "]";
        bench.eyam("", JOB + 2 + spark);
        long runs = runsLasting(bench, seconds);
        String[] printed = new String[2];
        List<Timing> timings = bench.interleave(
                seconds < 60 ? 1 : 3,
                () -> printed[0] = bench.eyam("", JOB + runs),
                () -> printed[1] = bench.eyam("", JOB + runs + spark));
        if (!printed[0].equals(printed[1])) {
            throw new IllegalStateException("Spark's result is not the local one");
        }
        bench.say("  %,d runs without Spark: %s", runs, timings.get(0));
        bench.say("  %,d runs on local[%d]: %s", runs, cores, timings.get(1));
        bench.atMost(
                "Spark's overhead, %",
                100 * (timings.get(1).median() / timings.get(0).median() - 1), 15);

        Costs costs = costs(bench, spark, seconds < 60 ? 32 : 256);
        bench.say("  start s: %.1f s", costs.start());
        bench.say("  task t: %.0f ms", 1e3 * costs.task());
        bench.say("  dispatch d: %.1f ms", 1e3 * costs.dispatch());
        bench.say("  merge m: %.0f ms", 1e3 * costs.merge());
        for (double work : new double[] {cores * timings.get(0).median(), 1000 * 3600}) {
            for (int many : new int[] {100, 10_000}) {
                estimate(bench, costs, work, many);
            }
        }
    }

    /** From the difference of two short jobs, which leaves out the start and the warm-up. */
    private static long runsLasting(Bench bench, int seconds) {
        long few = 1000L * seconds;
        List<Timing> timings =
                bench.interleave(1, () -> bench.eyam("", JOB + few), () -> bench.eyam("", JOB + 4 * few));
        double larger = timings.get(1).median();
        double each = Math.max(larger - timings.get(0).median(), larger / 4) / (3.0 * (double) few);
        return Math.max(1, Math.round(seconds / each / 1000)) * 1000;
    }

    /** Blocks shrink to one run, so the last tasks of a job cost what a task does besides its runs. */
    private static Costs costs(Bench bench, String spark, int count) {
        double start = bench.interleave(1, () -> bench.eyam("", JOB + 2 + spark))
                .get(0)
                .median();
        List<Task> tasks =
                logged(bench, "-Dspark.default.parallelism=" + count / TASKS_PER_CORE, JOB + 500 * count + spark);
        List<Task> last = tasks.stream()
                .filter(task -> task.stage() == 0 && task.index() >= count - count / 8)
                .toList();
        bench.agree("the number of last tasks", last.size(), count / 8.0, 0);
        double merging = tasks.stream()
                .filter(task -> task.stage() == 1)
                .mapToDouble(Task::whole)
                .sum();
        return new Costs(
                start, mean(last, Task::whole), mean(last, task -> task.whole() - task.busy()), merging / count);
    }

    private static double mean(List<Task> tasks, ToDoubleFunction<Task> part) {
        return tasks.stream().mapToDouble(part).average().orElseThrow();
    }

    private static List<Task> logged(Bench bench, String javaOptions, String words) {
        try {
            Path folder = Files.createDirectory(bench.file("spark-events"));
            bench.eyam(
                    javaOptions + " -Dspark.eventLog.enabled=true -Dspark.eventLog.compress=false"
                            + " -Dspark.eventLog.rolling.enabled=false -Dspark.eventLog.dir=" + folder.toUri(),
                    words);
            List<Task> tasks = new ArrayList<>();
            try (Stream<Path> logs = Files.list(folder)) {
                for (Path log :
                        logs.filter(file -> !file.toString().endsWith(".crc")).toList()) {
                    Files.readAllLines(log).stream()
                            .filter(line -> line.contains("\"SparkListenerTaskEnd\""))
                            .forEach(line -> tasks.add(task(line)));
                }
            }
            return tasks;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Task task(String event) {
        return new Task(
                (int) field(event, "Stage ID"),
                (int) field(event, "Index"),
                (field(event, "Finish Time") - field(event, "Launch Time")) / 1e3,
                (field(event, "Executor Deserialize Time") + field(event, "Executor Run Time")) / 1e3);
    }

    private static double field(String event, String name) {
        Matcher value = Pattern.compile("\"" + name + "\":(\\d+)").matcher(event);
        if (!value.find()) {
            throw new IllegalStateException("no " + name + " in " + event);
        }
        return Double.parseDouble(value.group(1));
    }

    /** The formula of docs/cluster.md. */
    private static void estimate(Bench bench, Costs costs, double work, int cores) {
        int tasks = TASKS_PER_CORE * cores;
        int levels = 0;
        for (int left = tasks; left > 1; left = (left + FAN_IN - 1) / FAN_IN) {
            levels++;
        }
        double running = (work + tasks * costs.task()) / cores;
        double dispatching = tasks * costs.dispatch();
        double merging = levels * FAN_IN * costs.merge();
        double total = costs.start() + running + dispatching + merging;
        bench.say(
                "  estimate for %.4g core-hours on %,d cores: %,.0f s, %,.0f times one core"
                        + " (start %.1f, tasks %,.1f, dispatch %.1f, merges %.1f)",
                work / 3600, cores, total, work / total, costs.start(), running, dispatching, merging);
    }
}
