package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eyam.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check} and {@code models}, and the argument that they share with the other commands. */
class ModelCommandsTest {
    @TempDir
    Path folder;

    @Test
    void aBuiltInModelsTextCanBeSavedAndChecked() throws IOException {
        assertEquals(
                Model.builtIns().size() + 1, Run.eyam("models").output().lines().count());
        Path copy = folder.resolve("my β.eyam");
        assertEquals(
                Model.load("sir").text(), Run.eyam("models sir --out", copy).output());
        assertEquals(Run.eyam("check sir").output(), Run.eyam("check", copy).output());
    }

    @Test
    void theFormatFollowsTheReader() {
        assertTrue(Run.eyam("models").output().startsWith("name,description\n"));
        assertTrue(Run.onScreen("models").output().startsWith("Built-in models\n"));
    }

    @Test
    void setReachesWhatDependsOnIt() throws IOException {
        Path model = Files.writeString(folder.resolve("m.eyam"), "param n = 100\nstate X = n / 2\n");
        assertTrue(Run.eyam("check", model, "--set n=2*20").output().contains("\nX,20"));
    }

    @Test
    void slipsGetTheirMend() throws IOException {
        Run.eyam("chekc sir").refused("did you mean `check`?");
        Run.eyam("--set x=1").refused("a command must come before");
        Run.eyam("models sirr").refused("`sirr`", "did you mean");
        Run.eyam("models --out", folder.resolve("a.eyam")).refused("name the model");
        Run.eyam("check sir --set bta=1").refused("`bta`", "`beta`");
        Path model = Files.writeString(folder.resolve("m.eyam"), "param gamma = 1\nstate I = 1\nI -> @ gama * I\n");
        Run.eyam("check", model).refused("m.eyam:3:8", "`gamma`", "^^^^");
    }

    @Test
    void aModelsDataIsNotOverwritten() throws IOException {
        Path data = Files.writeString(folder.resolve("cases.csv"), "time,X\n0,1\n");
        Path model = Files.writeString(folder.resolve("m.eyam"), "state X = 1\ndata \"cases.csv\"\nobserve X = X\n");
        Run.eyam("check", model, "--out", data).refused("would overwrite");
        assertEquals("time,X\n0,1\n", Files.readString(data));
    }

    @Test
    void nothingIsWrittenIfAPictureHasNoFigure() {
        Run.eyam("models --out", folder.resolve("a.csv"), "--out", folder.resolve("a.png"))
                .refused("no figure");
        assertFalse(Files.exists(folder.resolve("a.csv")));
    }
}
