package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CycleCommandsTest {
    @Test
    void cyclesComeFirstWhenTheyAreAskedFor() {
        assertArrayEquals(
                new double[] {70, 40}, eyam("analyze lotka-volterra --cycles").column("mean"), 1e-6);
        assertArrayEquals(
                new double[] {100, 300},
                eyam("sweep rosenzweig-macarthur --vary K=50,350 --cycles --table bifurcations")
                        .column("K"),
                1e-6);
    }

    @Test
    void seasonsAlternateLargeAndSmallEpidemics() {
        assertEquals(2, eyam("analyze seir-seasonal --forcing 1 --cycles").column("period")[0]);
        double[] yearly =
                eyam("sweep seir-seasonal --vary amplitude=0.2 --strobe I --forcing 1 --after 100 --until 102")
                        .column("value");
        assertEquals(1, yearly[2] / yearly[0], 1e-4);
        assertEquals(2, Math.abs(Math.log(yearly[1] / yearly[0])), 1);
    }

    @Test
    void optionsThatDoNotGoTogetherAreRefused() {
        eyam("sweep sir --vary beta=1,2 --equilibria --after 3").refused("--after", "--strobe");
        eyam("sweep sir --vary beta=1,2 --cycles --strobe I").refused("--strobe", "--cycles");
        eyam("sweep sir --vary beta=1,2 --vary gamma=1,2 --cycles").refused("--cycles", "one name");
        eyam("analyze seir-seasonal --forcing 1.5").refused("`infection`", "does not repeat every 1.5");
    }
}
