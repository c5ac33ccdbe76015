package org.eyam.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Goes just past each limit of docs/limits.md, in one JVM with a small heap. Each refusal must state its figure, and so
 * must the page. The limits that take seconds to reach are left to {@code .ci/limits}.
 */
class LimitsTest {
    private static final int HEAP_MEGABYTES = 256;
    private static final int MEGA = 1 << 20;

    @TempDir
    static Path folder;

    private static Process small;

    /** Runs each line of its input as a command, and answers with a line of the status and the errors. */
    static final class Commands {
        public static void main(String[] none) {
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
                Run run = Run.eyam(line);
                System.out.println(run.status() + " " + run.err().replace('\n', ' '));
            });
        }
    }

    @BeforeAll
    static void start() throws IOException {
        small = new ProcessBuilder(Fork.java(HEAP_MEGABYTES, Commands.class))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        write("many.eyam", "dim d = 1 .. 501\nparam k[d] = 1 in 0 .. 2\nstate X = 1\nX -> @ sum(k) * X\ntime 0 .. 1");
        write("wide.eyam", "param n = 99\ndim d = 1 .. n\nstate X[d] = 1\n[i in d]: X[i] -> @ X[i]\ntime 0 .. 1");
        write("walk.eyam", "param n = 10000\nstate X = n\nX -> @ 1");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        small.destroyForcibly().waitFor();
    }

    private static Run run(String command) throws IOException {
        small.outputWriter(UTF_8).append(command).append('\n').flush();
        // Ending the JVM frees the read, and spares the later tests the same wait.
        CompletableFuture<Void> guard = CompletableFuture.runAsync(
                small::destroyForcibly, CompletableFuture.delayedExecutor(Fork.PATIENCE_SECONDS, TimeUnit.SECONDS));
        String answer = small.inputReader(UTF_8).readLine();
        guard.cancel(false);
        assertNotNull(answer, "the command hangs, or has ended the JVM");
        return new Run(Integer.parseInt(answer.substring(0, 1)), "", answer.substring(2));
    }

    private static void refused(String command, String figure) throws IOException {
        Run run = run(command);
        run.refused();
        Pattern whole = Pattern.compile("(?<![\\d,])" + Pattern.quote(figure) + "(?!,?\\d)");
        assertTrue(whole.matcher(run.err()).find(), run.err());
        assertTrue(run.err().length() < 1000, "the refusal is too long to read");
        String page = Files.readString(Path.of("..", "docs", "limits.md"));
        assertTrue(whole.matcher(page).find(), "docs/limits.md does not state " + figure);
    }

    private static String write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return name;
    }

    private static String checking(String text) throws IOException {
        return "check " + write("model.eyam", text);
    }

    private static String joined(int count, String between, IntFunction<String> part) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(between));
    }

    /** A file that takes no room on the disk. */
    private static String sparse(String name, String start, long size) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve(write(name, start)).toFile(), "rw")) {
            file.setLength(size);
        }
        return name;
    }

    /** An archive that starts as a workbook, with a part of so many million spaces. */
    private static String workbook(String part, String start, int millions) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("book.xlsx")))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write("<workbook><sheet name='A' id='a'/></workbook>".getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("xl/_rels/workbook.xml.rels"));
            zip.write("<Relationship Id='a' Target='worksheets/sheet1.xml'/>".getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry(part));
            zip.write(start.getBytes(UTF_8));
            byte[] million = " ".repeat(1_000_000).getBytes(UTF_8);
            for (int i = 0; i < millions; i++) {
                zip.write(million);
            }
            zip.write(' ');
        }
        return "book.xlsx";
    }

    private static String sbml(String math) throws IOException {
        return sbml("", math);
    }

    private static String sbml(String functions, String math) throws IOException {
        return write("model.xml", """
                <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>%s
                <listOfParameters><parameter id="x" value="1" constant="false"/></listOfParameters>
                <listOfRules><rateRule variable="x"><math xmlns="http://www.w3.org/1998/Math/MathML">%s</math>
                </rateRule></listOfRules></model></sbml>""".formatted(functions, math));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulate sir --until 1e7 --every 1                                          | 10,000,000
            simulate sir --until 1e300 --every 1e-300                                   | 10,000,000
            simulate wide.eyam --set n=100 --until 1e6 --every 1                        | 100,000,000
            simulate wide.eyam --set n=100 --until 2e4 --every 1 --method ssa --runs 2  | 2,000,000
            simulate sir --method ssa --runs 2000000001                                 | 2,000,000,000
            simulate sir --threads 1025                                                 | 1,024
            simulate sir --method euler --dt 1 --until 100000001                        | 100,000,000
            simulate walk.eyam --method ssa --set n=9007199254740994 --until 1          | 2^53
            exact transient sir --max-states 500000001                                  | 500,000,000
            exact final walk.eyam --of X --max-states 10000                             | --max-states
            chain walk.eyam                                                             | 10,000
            chain walk.eyam --set n=99 --until 5e5 --every 1                            | 50,000,000
            analyze wide.eyam --set n=5001                                              | 5,000
            sweep sir --measure max(I) --vary beta=0..1:10000001                        | 10,000,000
            sweep sir --measure max(I) --vary beta=0..1:11 --vary gamma=0..1:909091     | 10,000,000
            sweep sir --measure max(I) --vary beta=0..1:1e6 --vary gamma=0..1:1e7       | 10,000,000
            sweep sir --equilibria --vary beta=0..1:10001                               | 10,000
            sensitivity many.eyam --measure final(X)                                    | 500
            sensitivity sir --measure max(I) --samples 2500001                          | 10,000,000
            score flu-1978 --method ssa --particles 100000001                           | 100,000,000
            score flu-1978 --method ssa --likelihood particle --particles 1e8           | memory
            fit flu-1978 --estimate beta --starts 1001                                  | 1,000
            fit flu-1978 --estimate beta --by posterior --chains 65                     | 64
            fit flu-1978 --estimate beta --by posterior --draws 1000001                 | 1,000,000
            fit flu-1978 --estimate beta --forecast 20015                               | 20,000
            fit flu-1978 --estimate beta --method ssa --passes 100001                   | 100,000
            backtest flu-1978 --origins 1..1001:1 --horizon 3                           | 1,000
            simulate sir --vary beta=0..1:11 --vary gamma=0..1:10                       | 100
            """)
    void jobs(String command, String figure) throws IOException {
        refused(command, figure);
    }

    @Test
    void unknowns() throws IOException {
        String model = write(
                "seen.eyam", Files.readString(folder.resolve("many.eyam")).replace("501", "2001") + "\nobserve n = X");
        String data = write("seen.csv", "t,n\n1,1\n");
        refused("fit " + model + " --data " + data + " --estimate k", "2,000");
    }

    @Test
    void aModelsText() throws IOException {
        refused("check " + sparse("large.eyam", "state X = 1\n", 16 * MEGA + 1), "16 MB");
        refused("check " + sparse("large.xml", "<sbml>", 16 * MEGA + 1), "16 MB");
        refused(checking("state X = " + "(".repeat(201) + "1" + ")".repeat(201)), "200");
        refused(checking("state X = " + "-".repeat(100_000) + "1"), "200");
        String chain = joined(1001, "\n", i -> "let a" + i + " = sin(a" + (i - 1) + ")");
        refused(checking("state a0 = 1\n" + chain + "\na0 -> @ a1001"), "1,000");
    }

    @Test
    void aModelsSize() throws IOException {
        String pairs = "dim a = 1 .. 101\ndim b = 1 .. 9901\n";
        refused(checking("dim d = 1 .. 1000001\nstate X[d] = 0"), "1,000,000");
        refused(checking(pairs + "state X[a, b] = 0"), "1,000,000");
        refused(checking(pairs + "state X = 0\n[i in a, j in b]: X -> @ X"), "1,000,000");
        refused(checking(pairs + "state X = 0\nwhen[i in a, j in b] X > i: X = j"), "1,000,000");
        refused(checking("state X = 1\nX -> after erlang(1, 1001)"), "1,000");
        String all = "dim d = 1 .. 8000\nstate X[d] = 1\n";
        refused(checking(all + "[i in d]: X[i] -> @ sum(j in d, X[j] * i)"), "5,000,000");
        refused(checking(all + "[i in d, j in d if i == j]: X[i] -> @ X[j]"), "50,000,000");
    }

    @Test
    void delaysAndSingleObservations() throws IOException {
        String stays = "dim d = 1 .. 501\nstate X[d] = 1\n[i in d]: X[i] -> after i";
        refused("simulate --until 1 " + write("model.eyam", stays), "500");
        String brief = write("model.eyam", "state X = 1\ndX/dt = -lag(X, 1e-8)\ntime 0 .. 1.1");
        refused("simulate " + brief, "100,000,000");
        refused("simulate --method tau --until 0.02 " + brief, "100,000,000");
        refused(checking("dim d = 1 .. 5001\nstate X = 1\nobserve[i in d] at i: 1 ~ poisson(X)"), "5,000");
    }

    @Test
    void sbmlsNesting() throws IOException {
        // Five levels lie above the formula.
        refused("check " + sbml("<apply><abs/>".repeat(595) + "<ci>x</ci>" + "</apply>".repeat(595)), "600");
        refused("check " + sbml("<apply><abs/>".repeat(500_000)), "600");
        refused("check " + sbml("<apply><abs/>".repeat(594) + "<ci>x</ci>" + "</apply>".repeat(594)), "200");
        String calls = joined(
                101, "", i -> """
                <functionDefinition id="f%d"><math xmlns="http://www.w3.org/1998/Math/MathML">
                <lambda>%s</lambda></math></functionDefinition>""".formatted(i, i == 101 ? "<cn>1</cn>" : "<apply><ci>f" + (i + 1) + "</ci></apply>"));
        String functions = "<listOfFunctionDefinitions>" + calls + "</listOfFunctionDefinitions>";
        refused("check " + sbml(functions, "<apply><ci>f1</ci></apply>"), "100");
    }

    @Test
    void aTablesSize() throws IOException {
        refused("data " + sparse("large.csv", "t,n\n", 1_000_000_001), "1,000 MB");
        refused("data " + write("table.csv", "t,n\n1," + "x".repeat(1_000_001)), "1,000,000");
        refused("data " + write("table.csv", "1,".repeat(10_001)), "10,000");
        refused("data " + write("table.csv", "t,n" + ",".repeat(9_998) + "\n" + "1,1\n".repeat(3_001)), "30,000,000");
        refused("data --cases " + write("table.csv", "day,id\n0,a\n5000000,b\n"), "5,000,000");
    }

    @Test
    void aWorkbooksSize() throws IOException {
        refused("data " + sparse("large.xlsx", "PK\3\4", 100_000_001), "100 MB");
        refused("data " + workbook("xl/sharedStrings.xml", "", 100), "100 MB");
        refused("data " + workbook("xl/worksheets/sheet1.xml", "<sheetData><row><c><v>", 11), "10 MB");
    }

    @Test
    void anEndlessFile() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/zero")));
        refused("check /dev/zero", "16 MB");
        run("data /dev/zero").refused("binary");
        run("chain /dev/zero").refused("binary");
        run(checking("dim d = 1 .. 2\nstate X[d] = table(\"/dev/zero\")")).refused("binary");
        run("fit flu-1978 --estimate beta --checkpoint /dev/zero").refused("not an ordinary file");
    }

    @Test
    @EnabledIfSystemProperty(named = "eyam.slow", matches = "true")
    void slowlyReachedLimits() throws IOException {
        try (Writer rows = Files.newBufferedWriter(folder.resolve("long.csv"))) {
            rows.write("t,n\n");
            for (int i = 0; i <= 5_000_000; i++) {
                rows.write(i + ",1\n");
            }
        }
        refused("data long.csv", "5,000,000");
        refused("exact final walk.eyam --of X --set n=20000000", "--max-states");
        String ring = "state X = 0\nstate Y = 3000\nX -> Y @ X * (2 + sin(t))\nY -> X @ Y";
        refused("exact transient " + write("ring.eyam", ring) + " --until 1e6 --max-states 3001", "--max-states");
        refused("data " + workbook("xl/worksheets/sheet1.xml", "", 1000), "1,000 MB");
        refused(
                "simulate " + write("busy.eyam", "state X = 0\n-> X @ 1") + " --method ssa --until 1.01e8",
                "100,000,000");
    }
}
