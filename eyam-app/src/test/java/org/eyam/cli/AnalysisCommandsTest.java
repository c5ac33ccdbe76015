package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AnalysisCommandsTest {
    @Test
    void analyzeTakesItsOptions() {
        assertArrayEquals(
                new double[] {0, 450.0 / 7},
                eyam("analyze sis --infected I --plane S,I").column("I"),
                1e-12);
        assertEquals(5, eyam("analyze sis --potential S --table potential").column("drift")[0], 1e-12);
        eyam("analyze sir --plane S").refused("two states");
        eyam("analyze sir --infected J").refused("`J`");
    }

    @Test
    void sweepScoresAGrid() {
        double[] errors = eyam("sweep flu-1978 --vary beta=0.00118..0.00318:21 --vary gamma=0.3404..0.5404:11 --score")
                .column("mean");
        assertEquals(231, errors.length);
        assertEquals(17.26194236, Arrays.stream(errors).min().orElseThrow(), 1e-5);
    }

    @Test
    void sweepReadsListsAndRanges() {
        assertArrayEquals(
                new double[] {0.01, 0.1, 1},
                eyam("sweep sir --vary beta=0.01..1:3:log --measure max(I)").column("beta"));
        assertArrayEquals(
                new double[] {0.5, 0.25},
                eyam("sweep sir --vary gamma=1/2,1/4 --measure max(I)").column("gamma"));
        eyam("sweep sir --vary beta=0.1..1 --measure max(I)").refused("beta=0.1..1:10");
        eyam("sweep sir --vary beta=0.1..1:1e12 --measure max(I)").refused("limit");
        eyam("sweep sir --vary beta=1,2").refused("--measure", "--score", "--equilibria");
        eyam("sweep sir --vary beta=1,2 --measure max(I) --equilibria").refused("--equilibria");
        eyam("sweep sir --vary beta=1,2 --score").refused("--data");
    }

    @Test
    void sensitivityOfAPeakThatDependsOnARatioAlone() {
        double[] elasticity =
                eyam("sensitivity sir --measure max(I) --samples 32 --seed 1").column("elasticity");
        double peak = 50 + 50 * Math.log(50.0 / 90);
        assertArrayEquals(new double[] {(50 - peak) / peak, (peak - 50) / peak}, elasticity, 1e-6);
    }
}
