package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    @Test
    void oneRunIsATableOfTheStates() {
        Run run = Run.eyam("simulate sir --every 25");
        assertEquals("time,S,I,R", run.output().lines().findFirst().orElseThrow());
        assertEquals(82.756987683, run.column("R")[2], 1e-5);
    }

    @Test
    void pathsAndMeasuresComeFirst() {
        String job = "simulate sir --method ssa --runs 3 --seed 1 --times 1,2 ";
        assertArrayEquals(
                new double[] {1, 1, 2, 2, 3, 3}, Run.eyam(job + "--paths").column("run"));
        assertArrayEquals(new double[] {1}, Run.eyam(job + "--measure max(I)").column("defined"));
    }

    @Test
    void aForgottenMethodIsPointedOut() {
        assertTrue(Run.eyam("simulate sir --runs 100").err().contains("--method ssa"));
    }

    @Test
    void slipsAreRefused() {
        Run.eyam("simulate sir --set bta=1").refused("bta", "beta");
        Run.eyam("simulate sir --method gillespie").refused("ssa");
        Run.eyam("simulate sir --show J").refused("--show", "J");
        Run.eyam("simulate sir --measure peak(I)").refused("max");
    }

    @Test
    void compareReadsTheBuiltInData(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("report.html");
        Run run = Run.eyam("compare flu-1978 --runs 100 --seed 1 --set-stochastic I=0 --out", page);
        assertEquals(291, run.column("data")[5]);
        assertEquals(286.8456857, run.column("deterministic")[5], 1e-4);
        assertEquals(0, run.column("mean")[5]);
        assertTrue(Files.readString(page).contains("in_bed"));
    }
}
