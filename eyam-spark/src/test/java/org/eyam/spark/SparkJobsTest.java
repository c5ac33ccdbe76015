package org.eyam.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.eyam.Comparison;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Sensitivity;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.files.Format;
import org.eyam.files.Reports;
import org.eyam.internal.cluster.Partitioned;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.spark.SparkCluster;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each job on a local master, held against the same job without Spark. */
class SparkJobsTest {
    private static final Simulation FLU =
            Simulation.of(Model.load("flu-1978")).method(Method.SSA).seed(7);

    /** The rate turns negative in the few runs that pass 16, each at a time of its own. */
    private static final String RISKY = "param top = 16.5\nstate X = 0\n-> X @ if(X < top, 1, -1)\ntime 0 .. 10";

    private static final AtomicInteger TASKS = new AtomicInteger();
    private static final AtomicInteger RETRIES = new AtomicInteger();
    private static JavaSparkContext context;
    private static SparkJobs spark;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start() {
        context = new JavaSparkContext(new SparkConf()
                .setMaster("local[2,3]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1"));
        context.sc().addSparkListener(new SparkListener() {
            @Override
            public void onTaskStart(SparkListenerTaskStart start) {
                TASKS.incrementAndGet();
                RETRIES.addAndGet(start.taskInfo().attemptNumber() > 0 ? 1 : 0);
            }
        });
        spark = SparkJobs.on(context.sc());
    }

    @BeforeEach
    void forgetEarlierTasks() throws TimeoutException {
        heard(TASKS);
    }

    @AfterAll
    static void stop() {
        context.stop();
    }

    private static int heard(AtomicInteger counter) throws TimeoutException {
        context.sc().listenerBus().waitUntilEmpty(60_000);
        return counter.getAndSet(0);
    }

    private static String written(Report report, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Reports.of(report).write(format, out);
        return out.toString(StandardCharsets.UTF_8).replaceAll("\"seconds\": [^,}]*", "");
    }

    /** The whole report is the same, and Spark had a part in it. */
    private static Report assertSame(Report local, Report remote) throws IOException, TimeoutException {
        assertEquals(written(local, Format.JSON), written(remote, Format.JSON));
        assertTrue(heard(TASKS) > 1);
        return remote;
    }

    @Test
    void ensemblesAndComparisonsAreTheSame() throws Exception {
        Simulation job =
                FLU.runs(500).firstRun(11).show("I", "I / (S + R)").smooth(3).measure("max(I)", "time_of_max(I)");
        assertSame(job.run(), spark.run(job));
        Simulation few = FLU.method(Method.CHAIN_BINOMIAL).dt(4).runs(3);
        assertFalse(assertSame(few.run(), spark.run(few)).warnings().isEmpty());
        Comparison compared = Comparison.of(FLU.runs(200)).stochasticWith("I", 2);
        assertSame(compared.run(), spark.run(compared));
    }

    @Test
    void theModelTravelsWithoutItsFiles() throws Exception {
        Files.writeString(folder.resolve("u.csv"), "time,u\n0,1\n2,20\n");
        Files.writeString(folder.resolve("n.csv"), "group,n\na,30\nb,70\n");
        Path file = Files.writeString(folder.resolve("m.eyam"), """
                dim g = a, b
                param k = 2
                param r = 1
                param mean = 2 * r
                param N[g] = table("n.csv", "n")
                input u = series("u.csv", "u", linear)
                state X[g] = N[g]
                state Y = 0
                state Z = 0
                move[i in g]: X[i] -> Y @ 0.01 * u * X[i]
                Y -> Z after erlang(mean, k)
                time 0 .. 4
                """);
        Model model = Model.load(file).with("k", 3).with("Y", 5).with("r", 0.5);
        for (String name : List.of("u.csv", "n.csv", "m.eyam")) {
            Files.delete(folder.resolve(name));
        }
        Simulation job =
                Simulation.of(model).method(Method.SSA).runs(40).seed(1).measure("final(Z)");
        assertSame(job.run(), spark.run(job));
        Sweep sweep = Sweep.of(job).varyOver("r", -1, 1, 2);
        assertTrue(assertSame(sweep.run(), spark.run(sweep)).warnings().get(0).contains("the mean of a delay"));
        Data data = Data.at(1, 3).with("Z", 2, 30);
        assertSame(sweep.score(data), spark.score(sweep, data));
    }

    @Test
    void sweepsAndSensitivitiesAreTheSame() throws Exception {
        Sweep surface =
                Sweep.of(Model.load("flu-1978")).vary("beta", 0.001, 0.003, 20).vary("gamma", 0.3, 0.6, 20);
        assertSame(surface.score(), spark.score(surface));
        Sweep branches = Sweep.of(Model.load("sis")).vary("beta", 0.01, 0.2, 9);
        Report remote = assertSame(branches.equilibria(), spark.equilibria(branches));
        assertEquals(written(branches.equilibria(), Format.SVG), written(remote, Format.SVG));
        Sensitivity ranks =
                Sensitivity.of(FLU.runs(4).until(2).measure("max(I)")).samples(64);
        assertSame(ranks.run(), spark.run(ranks));
    }

    @Test
    void pointsThatFailLeaveTheSameWarnings() throws Exception {
        Simulation job = Simulation.of(Model.parse(RISKY))
                .method(Method.SSA)
                .runs(60)
                .seed(2)
                .measure("first_time(X > 9)");
        for (int points : new int[] {5, 300}) {
            Sweep sweep = Sweep.of(job).vary("top", 12.5, 40, points);
            assertEquals(2, assertSame(sweep.run(), spark.run(sweep)).warnings().size());
        }
        Sweep hopeless = Sweep.of(job).varyOver("X", 0.5, 1.5);
        assertEquals(
                assertThrows(InputException.class, hopeless::run).problems(),
                assertThrows(InputException.class, () -> spark.run(hopeless)).problems());
    }

    @Test
    void anErrorIsThatOfTheLowestRunAndIsNotRetried() throws Exception {
        Simulation job = Simulation.of(Model.parse(RISKY)).method(Method.SSA).seed(3);
        String lowest = null;
        for (int run = 1; lowest == null; run++) {
            try {
                job.firstRun(run).run();
            } catch (ComputationException failure) {
                lowest = failure.getMessage();
            }
        }
        heard(RETRIES);
        for (Simulation many : List.of(job.runs(300).threads(8), job.runs(100_000))) {
            assertEquals(
                    lowest, assertThrows(ComputationException.class, many::run).getMessage());
            assertEquals(
                    lowest,
                    assertThrows(ComputationException.class, () -> spark.run(many))
                            .getMessage());
        }
        String paths = folder.resolve("paths").toString();
        assertEquals(
                lowest,
                assertThrows(ComputationException.class, () -> spark.writePaths(job.runs(300), paths))
                        .getMessage());
        assertFalse(Files.exists(Path.of(paths)));
        assertEquals(0, heard(RETRIES));
    }

    @Test
    void executorsWriteEachRowOnceIntoANewFolder() throws Exception {
        Simulation job = FLU.runs(50).every(1);
        Path paths = folder.resolve("all paths");
        assertSame(job.run(), spark.writePaths(job, paths.toString()));
        assertEquals(written(job.paths().run(), Format.CSV).lines().toList(), joined(paths));
        assertThrows(InputException.class, () -> spark.writePaths(job, paths.toString()));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(paths), files.toList());
        }
    }

    @Test
    void aKilledJobsFolderIsClearedAndALiveOnesIsKept() throws Exception {
        Path killed = Files.createDirectories(folder.resolve(".eyam-" + UUID.randomUUID() + ".tmp/parts"));
        Path live = Files.createDirectories(folder.resolve(".eyam-" + UUID.randomUUID() + ".tmp/parts"));
        for (Path old : List.of(killed, killed.getParent(), live.getParent())) {
            Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofDays(2))));
        }
        spark.writePaths(FLU.runs(2).every(7), folder.resolve("paths").toString());
        assertEquals(List.of(false, true), List.of(Files.exists(killed.getParent()), Files.exists(live)));
    }

    /** Each block's first attempt fails after many of its rows have reached the disk. */
    private record Faltering(long size) implements Partitioned<Table> {
        @Override
        public Table block(long from, long to, int threads) {
            return ReportTables.computed("paths", List.of("row"), (int) (to - from), row -> {
                if (TaskContext.get().attemptNumber() == 0 && from + row == to - 1) {
                    throw new IllegalStateException("the disk hiccups");
                }
                return ReportTables.row(from + row);
            });
        }
    }

    @Test
    void aRetriedTaskDuplicatesNoRow() throws Exception {
        Path paths = folder.resolve("paths");
        heard(RETRIES);
        new SparkCluster(() -> context, paths.toString(), text -> {}).writePaths(new Faltering(200_000), done -> {});
        assertEquals(32, heard(RETRIES));
        List<String> lines = joined(paths);
        assertEquals(200_001, lines.size());
        for (int row = 0; row < 200_000; row++) {
            assertEquals(Integer.toString(row), lines.get(row + 1));
        }
    }

    private static List<String> joined(Path parts) throws IOException {
        List<String> all = new ArrayList<>();
        try (Stream<Path> files = Files.list(parts)) {
            for (Path part : files.sorted().toList()) {
                List<String> lines = Files.readAllLines(part);
                all.addAll(lines.subList(all.isEmpty() ? 0 : 1, lines.size()));
            }
        }
        return all;
    }

    @Test
    void progressRisesToTheEndAndAnInterruptCancels() throws TimeoutException {
        List<Long> steps = new ArrayList<>();
        spark.run(FLU.runs(100).progress((task, done, total) -> steps.add(done)));
        assertEquals(steps.stream().distinct().sorted().toList(), steps);
        assertEquals(100, steps.get(steps.size() - 1));
        heard(TASKS);
        Simulation endless = FLU.runs(2_000_000_000);
        try {
            Thread caller = Thread.currentThread();
            SparkListener interrupter = new SparkListener() {
                private @Nullable Thread waiting = caller;

                @Override
                public void onTaskStart(SparkListenerTaskStart start) {
                    if (waiting != null) {
                        waiting.interrupt();
                    }
                    waiting = null;
                }
            };
            context.sc().addSparkListener(interrupter);
            assertThrows(CancellationException.class, () -> spark.run(endless));
        } finally {
            Thread.interrupted();
        }
        assertNull(context.getLocalProperty("spark.job.interruptOnCancel"));
        // Both cores are free again, or this would wait for hours.
        assertEquals(2, spark.run(FLU.runs(2)).number("runs"));
    }
}
