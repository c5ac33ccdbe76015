package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that meet a full disk, a closed pipe, too little memory or Ctrl-C. None may harm an earlier file. */
@EnabledOnOs(OS.LINUX)
@Timeout(Fork.PATIENCE_SECONDS)
class FaultsTest {
    private static final String PATHS = "simulate sir --method ssa --set S=5 --paths --seed 1 --runs 500";
    private static final String FIT =
            "fit flu-1978 --estimate beta,gamma --by posterior --seed 1 --checkpoint kept.checkpoint";

    @TempDir
    Path folder;

    private Path earlier;
    private final List<Process> started = new ArrayList<>();

    @BeforeEach
    void writeAnEarlierFile() throws IOException {
        earlier = Files.writeString(folder.resolve("kept.csv"), "earlier");
    }

    @AfterEach
    void nothingIsLostOrLeft() throws IOException {
        started.forEach(Process::destroyForcibly);
        assertEquals("earlier", Files.readString(earlier));
        assertEquals(List.of(), strays());
    }

    private List<Path> strays() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("kept."))
                    .toList();
        }
    }

    /** Starts a command after a line of shell, which can set limits and redirect. */
    private Process start(String shell, int heapMegabytes, String words) throws IOException {
        List<String> command = new ArrayList<>(List.of("bash", "-c", shell + "; exec \"$@\"", "bash"));
        command.addAll(Fork.java(heapMegabytes, Main.class, words.split(" ")));
        started.add(new ProcessBuilder(command).directory(folder.toFile()).start());
        return started.get(started.size() - 1);
    }

    private static void failsInOneLine(Process process, String... naming) throws Exception {
        Run run = Fork.end(process);
        run.failed(naming);
        assertEquals(1, run.err().lines().count(), run.err());
    }

    private static void interruptWhen(Process process, Callable<Boolean> ready) throws Exception {
        // A shell starts its background jobs deaf to Ctrl-C, and their children inherit that.
        String ignored = Files.readString(Path.of("/proc/self/status")).split("SigIgn:\\s*")[1];
        boolean deaf = (Long.parseUnsignedLong(ignored.substring(0, 16), 16) & 2) != 0;
        while (!ready.call()) {
            assertTrue(process.isAlive(), "the job ended before it could be stopped");
            Thread.sleep(5);
        }
        new ProcessBuilder("bash", "-c", "kill -" + (deaf ? "TERM " : "INT ") + process.pid())
                .start()
                .waitFor();
        Run run = Fork.end(process);
        assertEquals(deaf ? 143 : 130, run.status());
        assertEquals("", run.err().replace("error: the job was stopped\n", ""));
    }

    @Test
    void aFullDiskUnderStandardOutput() throws Exception {
        assumeTrue(new File("/dev/full").exists());
        failsInOneLine(start("exec >/dev/full", 64, PATHS), "no space left");
    }

    @Test
    void aFileThatCannotGrow() throws Exception {
        failsInOneLine(start("ulimit -f 4", 64, PATHS + " --out kept.csv"), "`kept.csv`", "too large");
    }

    @Test
    void aCheckpointThatCannotGrowIsTakenUpLater() throws Exception {
        failsInOneLine(start("ulimit -f 2", 128, FIT + " --draws 200"), "`kept.checkpoint`", "too large");
        String elsewhere = FIT.replace(" --checkpoint kept.checkpoint", " --draws 200");
        assertEquals(
                Run.eyam(elsewhere).output(),
                Run.eyam(elsewhere, "--checkpoint", folder.resolve("kept.checkpoint"))
                        .output());

        byte[] whole = Files.readAllBytes(folder.resolve("kept.checkpoint"));
        Fork.end(start("ulimit -f 2", 128, FIT + " --draws 200"));
        assertArrayEquals(whole, Files.readAllBytes(folder.resolve("kept.checkpoint")));
    }

    @Test
    void aClosedPipe() throws Exception {
        Process process = start("true", 64, PATHS);
        assertEquals("run,time,S,I,R", process.inputReader().readLine());
        process.getInputStream().close();
        assertEquals(new Run(0, "", ""), Fork.end(process));
    }

    @Test
    void tooLittleMemory() throws Exception {
        String job = "simulate sir --method ssa --runs 1000 --seed 1 --threads 4 --every 0.001 --out kept.csv";
        failsInOneLine(start("true", 32, job), "MB of memory", "-Xmx");
    }

    @Test
    void ctrlCWhileAFileIsWritten() throws Exception {
        interruptWhen(start("true", 64, PATHS + " --runs 5e4 --out kept.csv"), () -> !strays().isEmpty());
    }

    @Test
    void ctrlCDuringAFitWithACheckpoint() throws Exception {
        Path checkpoint = folder.resolve("kept.checkpoint");
        interruptWhen(
                start("true", 256, FIT + " --draws 1e6"),
                () -> Files.exists(checkpoint) && (Files.size(checkpoint) > 2000 || !strays().isEmpty()));
        // Only a checkpoint that is whole can be told to be another fit's.
        Run.eyam("fit flu-1978 --estimate beta --checkpoint", checkpoint).refused("belongs to another fit");
    }

    @Test
    void aPathThatCannotBeWritten() {
        for (Path place :
                List.of(earlier.resolve("a.csv"), Path.of("/proc/a.csv"), folder.resolve("a".repeat(300) + ".csv"))) {
            Run.eyam(PATHS, "--out", place).refused("cannot write `" + place);
            Run.eyam("fit flu-1978 --estimate beta --checkpoint", place).refused(place.toString());
        }
    }

    @Test
    void aReadOnlyFile() {
        assertTrue(earlier.toFile().setReadOnly());
        assumeFalse(Files.isWritable(earlier), "root may write anything");
        Run.eyam(PATHS, "--out", earlier).refused("read-only");
    }
}
