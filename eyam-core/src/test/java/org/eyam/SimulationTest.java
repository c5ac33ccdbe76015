package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.builtIn;
import static org.eyam.Jobs.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

class SimulationTest {
    @Test
    void theLastRowIsAtTheEnd() {
        assertArrayEquals(
                new double[] {0, 0.1, 0.2, 0.3}, path(builtIn("sir").until(0.3).every(0.1), "time"));
        assertArrayEquals(
                new double[] {0, 3, 6, 7}, path(builtIn("sir").until(7).every(3), "time"));
        assertArrayEquals(new double[] {0}, path(builtIn("sir").until(0), "time"));
        assertEquals(1900.7, path(Jobs.of("state X = 1; time 1900 .. 1901").every(0.1), "time")[7]);
    }

    @Test
    void theDefaultStepGivesAHundredToFiveHundredRows() {
        for (double span = 0.003; span < 1e7; span *= 1.37) {
            long rows = Jobs.of("state X = 1").until(span).run().table("path").size();
            assertTrue(rows >= 100 && rows <= 500, span + " gives " + rows);
        }
    }

    @Test
    void wrongRequestsNameTheirMend() {
        assertFails(InputException.class, () -> Jobs.of("state X = 1").run(), "--until");
        assertFails(InputException.class, () -> builtIn("sir").until(-1).run(), "before the model starts");
        assertFails(InputException.class, () -> builtIn("sir").times(2, 1), "rise");
        assertFails(InputException.class, () -> builtIn("sir").every(1e-9).run(), "rows", "--every");
        assertFails(
                InputException.class, () -> builtIn("sir").every(1e-5).runs(2).run(), "cells", "--every");
        assertFails(
                InputException.class, () -> builtIn("sir").method(Method.EULER).run(), "--dt");
        assertFails(
                InputException.class,
                () -> builtIn("sir").method(Method.EULER).dt(1e-12).run(),
                "--max-events");
        assertFails(
                InputException.class,
                () -> Jobs.of("state X = 1; every 1e-9: X = 2").until(1).run(),
                "period");
        assertFails(InputException.class, () -> Method.named("rk5"), "rk4");
    }

    @Test
    void aStateMayBeCalledTime() {
        assertEquals(
                List.of("time", "`time`"),
                Jobs.of("state time = 4").until(1).run().table("path").columns());
    }

    @Test
    void aSummaryIsThatOfItsPaths() {
        Report report = builtIn("sir")
                .method(Method.SSA)
                .runs(200)
                .times(10)
                .show("I")
                .paths()
                .run();
        double[] sorted = report.table("paths").numbers("I");
        Arrays.sort(sorted);
        double mean = Arrays.stream(sorted).average().orElseThrow();
        double sd = Math.sqrt(Arrays.stream(sorted)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / 199);
        double[] row = EnsembleSummary.COLUMNS.stream()
                .mapToDouble(column -> report.table("summary").numbers(column)[0])
                .toArray();
        assertArrayEquals(
                new double[] {mean, sd, sorted[4], sorted[49], sorted[99], sorted[149], sorted[194]}, row, 1e-12);
    }

    @Test
    void aDrawnSeedRepeatsTheRun() {
        Simulation job = Simulation.of(Model.load("sir")).method(Method.SSA);
        Report first = job.run();
        assertEquals(
                Jobs.rows(first),
                Jobs.rows(job.seed((Long) first.provenance().get("seed")).run()));
    }

    @Test
    void anInterruptedJobEnds() {
        for (int threads : new int[] {1, 3}) {
            Thread.currentThread().interrupt();
            assertThrows(
                    CancellationException.class,
                    () -> builtIn("sir")
                            .method(Method.SSA)
                            .runs(2_000_000_000)
                            .threads(threads)
                            .run());
            assertTrue(Thread.interrupted());
        }
    }
}
