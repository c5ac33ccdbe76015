package org.eyam.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;

/** An agency's file of a million rows, in no order, read whole in a small heap. */
final class ReadingBenchmark implements Benchmark {
    private static final int[] ROWS = {100_000, 1_000_000};

    /** It shares no factor with the numbers of rows, so its multiples shuffle them. */
    private static final long SHUFFLE = 7919;

    @Override
    public void run(Bench bench) {
        Runnable[] tasks = new Runnable[ROWS.length];
        for (int i = 0; i < ROWS.length; i++) {
            int rows = ROWS[i];
            Path file = write(bench.file(rows + ".csv"), rows);
            tasks[i] = () -> bench.agree(
                    "the number of rows read",
                    Double.parseDouble(bench.eyam("-Xmx512m", "data " + file + " --table values")
                            .replaceAll("\\D", "")),
                    rows,
                    0);
        }
        List<Timing> timings = bench.interleave(3, tasks);
        for (int i = 0; i < ROWS.length; i++) {
            bench.say("  %,d rows in a 512 MB heap: %s", ROWS[i], timings.get(i));
        }
        bench.atMost(
                "cost of ten times the rows",
                timings.get(1).median() / timings.get(0).median(),
                11);
    }

    private static Path write(Path file, int rows) {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("Daily bulletin;;;;;\ndate;region;cases;deaths;tests;positivity\n");
            for (long k = 0; k < rows; k++) {
                long day = k * SHUFFLE % rows;
                out.write(LocalDate.of(1900, 1, 1).plusDays(day) + ";North;" + day % 977 + ";"
                        + (day % 50 == 0 ? "n.d." : Long.toString(day % 13)) + ";" + day + ";0," + day % 97 + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
