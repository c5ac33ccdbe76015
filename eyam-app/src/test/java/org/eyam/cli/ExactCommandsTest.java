package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExactCommandsTest {
    @TempDir
    Path folder;

    @Test
    void eachQuestionPrintsItsTable() {
        assertTrue(Run.eyam("exact transient sis --every 100").output().startsWith("time,variable,mean,sd,"));
        assertEquals(1, Run.eyam("exact final sis --of I").column("probability")[0], 1e-12);
        assertEquals(100, Run.eyam("exact quasi-stationary sis --of I").column("value").length);
        assertTrue(Run.eyam("exact stationary sis --of I").err().contains("quasi-stationary"));
        assertEquals(
                0.2671978106,
                Run.eyam("exact hitting sir --when I>=30 --times 1000").column("probability")[0],
                1e-9);
    }

    @Test
    void optionsThatDoNotFitAreRefused() {
        Run.eyam("exact final sir").refused("--of");
        Run.eyam("exact hitting sir").refused("--when");
        Run.eyam("exact final sir --when I==0").refused("hitting");
        Run.eyam("exact final sir --of R --until 5").refused("--until");
        Run.eyam("exact transient sir --dt 1").refused("--dt");
        Run.eyam("exact transient sir --max-states 50").refused("--max-states", "eyam simulate sir");
    }

    @Test
    void aChainComesFromATableOrAModel() throws IOException {
        Path table = Files.writeString(folder.resolve("p.csv"), ";ill;well\nwell;0,1;0,9\nill;1/2;1/2\n");
        assertArrayEquals(
                new double[] {1, 0, 0.9, 0.1},
                Run.eyam("chain", table, "--steps 1 --table distribution").column("probability"),
                1e-15);
        Run.eyam("chain", table, "--set a=1").refused("--set");
        Run.eyam("chain", table, "--out", table).refused("overwrite");
        assertEquals(4, Run.eyam("chain sis --set S=2 --set I=1").column("mean_time").length);
    }
}
