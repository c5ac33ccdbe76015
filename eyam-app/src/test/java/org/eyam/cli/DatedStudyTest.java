package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a study on dates needs: days without a row, daily rows, and estimates as dates. */
class DatedStudyTest {
    @TempDir
    Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 39, true",
        "', blank = missing', 39, false",
        "', blank = zero', 31, false",
        "', blank = \"n=zero\"', 31, false"
    })
    void daysWithoutARowAreHeldWithAWarningOrAreZero(String option, double total, boolean warned) throws IOException {
        file("d.csv", "date,n;2021-01-01,1;2021-01-02,2;2021-01-03,4;2021-01-06,8;2021-01-07,16");
        Path model = file("m.eyam", "input n = series(\"d.csv\", \"n\", step" + option + ");state V = 0;dV/dt = n");
        Run run = eyam("simulate", model, "--times 2021-01-08");
        assertEquals(total, run.column("V")[0], 1e-9);
        assertEquals(warned, run.err().contains("2021-01-04"), run.err());
    }

    @Test
    void whatIsSaidOfAColumnsBlanksHoldsUnderItsOtherName() throws IOException {
        file("d.csv", "date,n;2021-01-01,1;2021-01-02,2;2021-01-03,4;2021-01-06,8;2021-01-07,16");
        Path model = file(
                "m.eyam",
                "input u = series(\"d.csv\", \"u\", step, column = \"u=n\", blank = \"n=zero\");state V = 0;dV/dt = u");
        assertEquals(31, eyam("simulate", model, "--times 2021-01-08").column("V")[0], 1e-9);
    }

    @Test
    void rowsOnAStatedCalendarAreWholeDays() {
        assertArrayEquals(
                new double[] {0, 1, 2},
                Arrays.copyOf(eyam("simulate sir --start 2020-03-01").column("time"), 3));
        assertEquals(0.5, eyam("simulate sir").column("time")[1]);
    }

    @Test
    void anEstimatedDateIsGivenAsOne() throws IOException {
        Path model = file(
                "m.eyam",
                "calendar \"2020-03-01\";param opens = \"2020-03-02\" in 0 .. 9;state X = 0;dX/dt = if(t < opens, 0, 1);"
                        + "observe y ~ normal(X, 1)");
        Path data = file("d.csv", "date,y;2020-03-11,4.5");
        // X is 10 less the time of opening, so that is 5.5, give or take 1.96.
        String text = eyam("fit", model, "--estimate opens --format text --data", data)
                .output();
        assertTrue(
                text.contains("`opens` falls on 2020-03-06, with a 95% interval from 2020-03-04 to 2020-03-08."), text);
    }
}
