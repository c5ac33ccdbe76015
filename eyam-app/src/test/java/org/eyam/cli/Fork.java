package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts a JVM of its own, for what cannot be tried inside the tests': a small heap, signals and real streams. */
final class Fork {
    /** Only a guard against hanging. */
    static final int PATIENCE_SECONDS = 120;

    private Fork() {}

    /** The command that runs a class of the tests' class path, as the launcher would. */
    static List<String> java(int heapMegabytes, Class<?> main, String... words) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-Xss16m",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(words));
        return command;
    }

    /** Waits for a process that prints little, and gives its status and its errors. */
    static Run end(Process process) throws IOException, InterruptedException {
        try {
            assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the command hangs");
            return new Run(
                    process.exitValue(),
                    "",
                    new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
        } finally {
            process.destroyForcibly();
        }
    }
}
