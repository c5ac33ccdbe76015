package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandsTest {
    private static final String MODEL = """
            # A comment that stays
            param k   = 2 in 0.01 .. 5   # and another
            input u = series("push.csv", "u", step)
            state X = 100
            X -> @ k * u * X
            data "cases.csv"
            observe y ~ poisson(X)
            """;

    @TempDir
    Path folder;

    private Path model() throws IOException {
        Files.writeString(folder.resolve("push.csv"), "time,u\n0,1\n9,1\n");
        Files.writeString(folder.resolve("cases.csv"), "date,y\n2021-03-01,100\n2021-03-02,61\n2021-03-03,37\n");
        return Files.writeString(folder.resolve("decay.eyam"), MODEL);
    }

    @Test
    void aSavedFitKeepsItsLayoutAndFindsItsFiles() throws IOException {
        Path saved = Files.createDirectory(folder.resolve("results")).resolve("fitted.eyam");
        String k = eyam("fit", model(), "--estimate k --out", saved)
                .output()
                .lines()
                .toList()
                .get(1)
                .split(",")[1];
        assertEquals(
                MODEL.replace("= 2", "= " + k).replace("\"push", "\"../push").replace("\"cases", "\"../cases")
                        + "calendar \"2021-03-01\"\n",
                Files.readString(saved));
        assertEquals(
                eyam("score", model(), "--set k=" + k).output(),
                eyam("score", saved).output());
    }

    @Test
    void aSavedFitNamesTheDataThatItWasFittedTo() throws IOException {
        Path data = Files.writeString(folder.resolve("other.csv"), "day,I\n1,12\n2,15\n3,17\n");
        Path saved = folder.resolve("fitted.eyam");
        eyam("fit sir --estimate beta --data", data, "--out", saved).output();
        assertTrue(Files.readString(saved).endsWith("\ndata \"other.csv\"\n"));
        eyam("fit flu-1978 --estimate beta --out", saved).output();
        assertTrue(Files.readString(saved).contains("data \"flu-1978.csv\""));
    }

    @Test
    void aForecastHasDatesAndFigures() throws IOException {
        Path page = folder.resolve("fit.html");
        String rows = eyam("fit", model(), "--estimate k --forecast +2 --seed 1 --table forecast --out", page)
                .output();
        assertTrue(rows.startsWith("time,variable,mean,sd,q025,q25,q50,q75,q975,date\n3,y,"), rows);
        assertTrue(rows.endsWith(",2021-03-05\n"), rows);
        String html = Files.readString(page);
        assertTrue(html.contains("y: forecast") && html.contains("y: residuals") && html.contains("Profile of k"));
    }

    @Test
    void publishedFitsAreFound() {
        assertArrayEquals(
                new double[] {0.0029197628, 0.3895475},
                eyam("fit eyam-1665 --estimate beta,gamma --by squares").column("estimate"),
                1e-4);
        assertTrue(eyam("score flu-1978 --method ssa --runs 2 --format json")
                .output()
                .contains("-63.05056"));
    }

    @Test
    void slipsAreNamed() throws IOException {
        eyam("fit flu-1978").refused("--estimate beta,gamma");
        eyam("fit flu-1978 --estimate gama").refused("`gamma`");
        eyam("fit sir --estimate beta").refused("--data");
        eyam("fit eyam-1666 --estimate beta --by likelihood").refused("`S`", "ssa");
        eyam("score flu-1978 --likelihood exact").refused("--method ssa");
        eyam("score flu-1978 --method tau --likelihood exact").refused("--likelihood particle");
        eyam("fit", model(), "--estimate k --checkpoint", folder.resolve("cases.csv"))
                .refused("not a checkpoint");
        Path both = folder.resolve("both.json");
        eyam("fit flu-1978 --estimate beta --checkpoint", both, "--out", both).refused("overwrite the checkpoint");
    }
}
