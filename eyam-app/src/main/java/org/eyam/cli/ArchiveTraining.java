package org.eyam.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eyam.cli.terminal.Terminal;

/** Runs a small job of each usual kind, so that a launcher can list the classes that they load, and archive those. */
final class ArchiveTraining {
    private static final List<String> JOBS = List.of(
            "simulate sir --method ssa --runs 50 --measure max(I)",
            "simulate seir-ages --method ssa --runs 2 --until 20",
            "score flu-1978 --method euler-binomial --dt 1 --particles 50 --runs 50",
            "sweep sir --vary beta=0.4,0.5 --measure final(R)",
            "fit flu-1978 --estimate beta,gamma");

    private ArchiveTraining() {}

    public static void main(String[] arguments) {
        Terminal terminal = new Terminal(
                OutputStream.nullOutputStream(),
                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                false,
                false,
                false);
        System.exit(JOBS.stream()
                .mapToInt(job -> Main.run(List.of(job.split(" ", -1)), terminal))
                .max()
                .orElseThrow());
    }
}
