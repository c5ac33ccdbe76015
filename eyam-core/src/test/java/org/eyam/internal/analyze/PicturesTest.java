package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.analyze;
import static org.eyam.internal.analyze.Analyses.layers;
import static org.eyam.internal.analyze.Analyses.line;
import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.near;
import static org.eyam.internal.analyze.Analyses.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;

class PicturesTest {
    @Test
    void thePotentialOfSisIsItsCubic() {
        Model sis =
                model("sis").with("beta", 1).with("gamma", 0.5).with("S", 95).with("I", 5);
        Report report = Analysis.of(sis).potential("I").run();
        Table table = report.table("potential");
        double[] probability = table.numbers("probability");
        for (int k = 0; k <= 100; k++) {
            double cubic = 0.01 * k * k * k / 3 - 0.5 * k * k / 2 + 0.125 / 6e-4;
            assertEquals(cubic, table.numbers("potential")[k], 1e-9);
            assertEquals(0.01 * k * (100 - k) + 0.5 * k, table.numbers("variance")[k], 1e-9);
            near(Math.exp(-2 * cubic / 50), probability[k] / probability[50]);
        }
        near(1, Arrays.stream(probability).sum());
        Figure.Bars exact = (Figure.Bars) Figure.in(report).get(2).layers().get(0);
        assertEquals("exact quasi-stationary distribution", exact.label());
        assertEquals(probability[50], exact.height()[Arrays.binarySearch(exact.x(), 50)], 0.002);
        refused("one free state", () -> Analysis.of(model("sir")).potential("I").run());
    }

    @Test
    void aChainThatIsNeverAbsorbedShowsItsStationaryDistribution() {
        Figure law = Figure.in(analyze("state n = 0; -> n @ 20; n -> @ n")).get(2);
        assertEquals(
                "exact stationary distribution", ((Figure.Bars) law.layers().get(0)).label());
    }

    @Test
    void thePlaneOfSirHasItsOrbitsAndNullcline() {
        Report plane = Analysis.of(model("sir")).orbit(70, 5).phasePlane();
        Figure.Line orbit = line(plane, "chosen orbits");
        for (int k = 0; k < orbit.x().length - 1; k++) {
            assertEquals(75 - orbit.x()[k] + 50 * Math.log(orbit.x()[k] / 70), orbit.y()[k], 1e-6);
        }
        Figure.Line still = line(plane, "dI/dt = 0");
        int[] inside = IntStream.range(0, still.y().length)
                .filter(k -> still.y()[k] > 0)
                .toArray();
        assertTrue(inside.length > 100);
        Arrays.stream(inside).forEach(k -> near(50, still.x()[k]));
        assertEquals(1, layers(plane, Figure.Arrows.class).size());
        assertEquals(
                0,
                layers(Analysis.of(model("seir")).phasePlane(), Figure.Arrows.class)
                        .size());
    }

    @Test
    void equationsAreReadableAndMakeADiagram() {
        Report report = Analysis.of(model("""
                param b = 0.5; param g = 0.1; param m = 0.01; state S = 9; state I = 1; let N = S + I
                dS/dt = m * N - b * S * I - m * S + g * I; dI/dt = b * S * I - (g + m) * I""")).diagram();
        assertTrue(
                report.notes().get("Jacobian").contains("d(S')/dS = -b * I\n"),
                report.notes().toString());
        assertEquals(
                Set.of("-1 0 m N", "0 1 b S I", "1 0 g I", "0 -1 m S", "1 -1 m I"),
                layers(report, Figure.Diagram.class).get(0).edges().stream()
                        .map(edge -> edge.from() + " " + edge.to() + " "
                                + edge.label().text())
                        .collect(Collectors.toSet()));
    }

    @Test
    void everyBuiltInModelHasEquilibriaAndFigures() {
        for (String name : Model.builtIns().keySet()) {
            Report report = analyze(name);
            if (name.equals("sir-11-days")) {
                assertTrue(report.warnings().get(0).contains("fixed stay"));
                continue;
            }
            if (name.equals("seir-seasonal")) {
                assertTrue(report.warnings().stream().allMatch(text -> text.contains("--forcing")));
                assertEquals(2, report.warnings().size());
                continue;
            }
            if (name.equals("ricker")) {
                assertTrue(report.warnings().stream().anyMatch(text -> text.contains("ignore the model's events")));
                continue;
            }
            assertEquals(List.of(), report.warnings(), name);
            assertTrue(report.table("equilibria").size() > 0, name);
            assertTrue(Figure.in(report).size() >= 2, name);
        }
    }
}
