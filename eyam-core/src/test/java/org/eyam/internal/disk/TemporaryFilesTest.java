package org.eyam.internal.disk;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hidden files of jobs that were killed, and of those that still run. */
class TemporaryFilesTest {
    @TempDir
    Path folder;

    /** Another job, which stays in the middle of its file until its input ends. */
    static final class SlowWriter {
        public static void main(String[] arguments) {
            WholeFile.write(Path.of(arguments[0]), out -> {
                out.write('a');
                System.out.println();
                out.write(System.in.readAllBytes());
            });
        }
    }

    private Process writing(String name) throws IOException {
        Process job = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        SlowWriter.class.getName(),
                        folder.resolve(name).toString())
                .start();
        job.getInputStream().read();
        return job;
    }

    private List<String> hidden() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    private void write(String name) {
        WholeFile.write(folder.resolve(name), out -> out.write('x'));
    }

    @Test
    void aKilledJobsFileIsClearedAndARunningJobsIsNot() throws Exception {
        Process running = writing("running.csv");
        try {
            List<String> inUse = hidden();
            writing("killed.csv").destroyForcibly().waitFor();
            assertEquals(2, hidden().size());
            write("next.csv");
            assertEquals(inUse, hidden());
        } finally {
            running.getOutputStream().close();
        }
        assertEquals(0, running.waitFor());
        assertEquals("a", Files.readString(folder.resolve("running.csv")));
    }

    @Test
    void aWriteInThisProcessLeavesAnothersLockInPlace() throws Exception {
        WholeFile.write(folder.resolve("outer.csv"), out -> {
            write("inner.csv");
            Process other = writing("other.csv");
            other.getOutputStream().close();
            other.onExit().join();
            out.write('o');
        });
        assertEquals("o", Files.readString(folder.resolve("outer.csv")));
    }

    @Test
    void theFirstReleasesFilesAreClearedAfterADayAndTheUsersNever() throws IOException {
        for (String name : List.of(".eyam-1f.tmp", ".eyam-notes.tmp")) {
            Files.setLastModifiedTime(
                    Files.createFile(folder.resolve(name)),
                    FileTime.from(Instant.now().minus(Duration.ofDays(2))));
        }
        Files.createFile(folder.resolve(".eyam-2f.tmp"));
        write("next.csv");
        assertEquals(List.of(".eyam-2f.tmp", ".eyam-notes.tmp"), hidden());
    }
}
