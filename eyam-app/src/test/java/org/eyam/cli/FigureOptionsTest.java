package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.Fit;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.files.Reports;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureOptionsTest {
    @TempDir
    Path folder;

    @Test
    void theOptionsMeanWhatTheMethodsDo() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.eyam"),
                "state X = 9; state Y = 1\nX -> Y @ X / 9\ncalendar \"2024-02-01\"\ntime 0 .. 29\n");
        Run.eyam(
                "simulate",
                model,
                "--figure trajectory --title T --x-label day --y-label people --log-y --hide Y --size 85x60mm",
                "--x-range 2024-02-05.. --y-range 0.5..20 --out",
                folder.resolve("a.pdf"));
        Reports.of(Simulation.of(Model.load(model)).run())
                .title("T")
                .xLabel("day")
                .yLabel("people")
                .logY()
                .hide("Y")
                .size("85x60mm")
                .xRange(LocalDate.of(2024, 2, 5), null)
                .yRange(0.5, 20)
                .write(folder.resolve("b.pdf"));
        assertArrayEquals(Files.readAllBytes(folder.resolve("b.pdf")), Files.readAllBytes(folder.resolve("a.pdf")));
    }

    @ParameterizedTest
    @CsvSource({
        "--figure path, it has trajectory",
        "--hide E, they have `S`",
        "--x-range 5, needs LO..HI",
        "--x-range -1..-5, lower one first",
        "--y-range 0..many, needs a number",
        "--x-range 2024-02-30.., needs a date",
        "--size big, as in 85x60mm"
    })
    void aWrongChoiceWritesNothing(String options, String message) {
        Run.eyam("simulate sir", options, "--out", folder.resolve("a.csv"), "--out", folder.resolve("a.html"))
                .refused(message);
        assertFalse(Files.exists(folder.resolve("a.csv")));
    }

    @Test
    void aFitLeadsWithDataModelAndForecastTogether() {
        Report report = Fit.of(Simulation.of(Model.load("flu-1978")).seed(1))
                .estimate("gamma")
                .forecast(18)
                .run();
        assertEquals(
                List.of("fit-in_bed", "residuals-in_bed", "forecast-in_bed", "profile-gamma"),
                Reports.of(report).figureNames());
        Map<String, Figure.Layer> layers = new HashMap<>();
        Figure.in(report).get(0).layers().forEach(layer -> layers.put(((Figure.Series) layer).label(), layer));
        assertArrayEquals(report.table("forecast").numbers("q50"), ((Figure.Line) layers.get("median forecast")).y());
        assertTrue(((Figure.Line) layers.get("model")).x().length > 100);
        assertEquals(14, ((Figure.Points) layers.get("data")).x().length);
    }

    @Test
    void aChoiceWithoutAFigureIsWarnedOf() {
        assertTrue(Run.eyam("simulate sir --log-y").err().contains("--log-y has no effect"));
    }
}
