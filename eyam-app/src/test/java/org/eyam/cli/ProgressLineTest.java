package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.eyam.cli.terminal.ProgressLine;
import org.eyam.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;

/** What a screen and a log are told of a job, on a clock that the test moves. */
class ProgressLineTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private long seconds;

    private ProgressLine line(boolean screen) {
        ProgressLine line = new ProgressLine(
                new Terminal(err, new PrintStream(err), screen, screen, false), () -> seconds * 1_000_000_000);
        line.suggest("use fewer --runs");
        return line;
    }

    private String steady(boolean screen, long until, long total) {
        try (ProgressLine line = line(screen)) {
            for (seconds = 1; seconds <= until; seconds++) {
                line.update("runs", seconds, total);
            }
        }
        return err.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aLogIsToldNothingOfAShortJob() {
        assertEquals("", steady(false, 59, 59));
    }

    @Test
    void aLogGetsPlainLinesOfALongJob() {
        assertEquals("""
                note: this job will take about 10 min; for a quicker answer, use fewer --runs
                note: still working after 5 min; runs: 302 of 600, about 5 min left
                """, steady(false, 600, 600));
    }

    @Test
    void aJobThatTellsNothingIsNotSilent() {
        try (ProgressLine line = line(false)) {
            for (seconds = 1; seconds < 400; seconds++) {
                line.refresh();
            }
        }
        assertEquals("""
                note: still working after 60 s; for a quicker answer, use fewer --runs
                note: still working after 6 min
                """, err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void aScreenGetsTheNoteOnALineOfItsOwn() {
        String shown = steady(true, 2, 600);
        assertTrue(shown.contains(" \rnote: this job will take about 10 min;"), shown);
        assertTrue(shown.contains("--runs\n\r[....................] 0%  runs: 2 of 600, about 10 min left"), shown);
    }
}
