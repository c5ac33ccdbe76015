package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.Sweep;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;

/** Every grid here has only its two ends, unless a test reads the rows between. */
class BifurcationsTest {
    private static Sweep along(String text, double from, double to) {
        return Sweep.of(model(text)).varyOver("p", from, to);
    }

    /** @param kinds each with its criticality, if it has one */
    private static Table has(Report report, String kinds, double tolerance, double... values) {
        Table table = report.table("bifurcations");
        assertEquals(
                kinds,
                IntStream.range(0, (int) table.size())
                        .mapToObj(k -> Stream.of("criticality", "kind")
                                .map(column -> table.column(column).get(k))
                                .filter(Objects::nonNull)
                                .map(Object::toString)
                                .collect(Collectors.joining(" ")))
                        .collect(Collectors.joining(", ")));
        assertArrayEquals(values, table.numbers(table.columns().get(0)), tolerance);
        return table;
    }

    private static Table equilibria(String text, double from, double to, String kinds, double... values) {
        Report report = along(text, from, to).equilibria();
        assertEquals(List.of(), report.warnings());
        return has(report, kinds, 1e-8, values);
    }

    /** The endemic state solves p (1 - I) (1 + k I) = 1, which has a fold at a positive I if k is above 1. */
    @Test
    void theEpidemicThresholdIsForwardOrBackward() {
        String text = "param p = 1; state S = 0.9; state I = 0.1; S -> I @ p * S * I * (1 + K * I); I -> S @ I";
        Table table = equilibria(text.replace("K", "4"), 0.1, 3, "fold, backward transcritical", 0.64, 1);
        assertArrayEquals(new double[] {0.375, 0}, table.numbers("I"), 1e-8);
        equilibria(text.replace("K", "1.02"), 0.1, 3, "fold, backward transcritical", 4 * 1.02 / (2.02 * 2.02), 1);
        equilibria(text.replace("K", "0.98"), 0.1, 3, "forward transcritical", 1);
    }

    @Test
    void branchPointsAtZeroAndAwayFromIt() {
        equilibria("param p = 1; state x = 1; dx/dt = p * x - x^3", -1, 1, "supercritical pitchfork", 0);
        equilibria("param p = 1; state x = 1; dx/dt = p * (x - 2) + (x - 2)^3", -1, 1, "subcritical pitchfork", 0);
        equilibria(
                "param p = 1; state x = 1; dx/dt = (x - 1 - p^2 / 4) * (p + 0.5 - x)",
                0,
                3,
                "transcritical",
                2 - Math.sqrt(2));
    }

    @Test
    void aClosedBranchThatNoValueOfTheGridMeets() {
        equilibria("param p = 0; state x = 2; dx/dt = 0.25 - p^2 - (x - 2)^2", -2, 2, "fold, fold", -0.5, 0.5);
    }

    @Test
    void theLorenzSystem() {
        Table table = equilibria("""
                param p = 28; state x = 1; state y = 1; state z = 1
                dx/dt = 10 * (y - x); dy/dt = x * (p - z) - y; dz/dt = x * y - 8 / 3 * z""", 0.5, 30, "supercritical pitchfork, subcritical hopf", 1, 470.0 / 19);
        assertEquals(2 * Math.PI / Math.sqrt(8.0 / 3 * (10 + 470.0 / 19)), table.numbers("period")[1], 1e-8);
    }

    @Test
    void theBrusselatorOverEightDecades() {
        equilibria(
                "param p = 1; state x = 1; state y = 1; dx/dt = p - 4 * x + x^2 * y; dy/dt = 3 * x - x^2 * y",
                1e-4,
                1e4,
                "supercritical hopf",
                Math.sqrt(2));
    }

    /** With quadratic terms alone the first Lyapunov coefficient has the sign of f_xy f_xx, which here is that of k. */
    @Test
    void quadraticTermsDecideAHopfPoint() {
        String text = """
                param p = 0; state u = 1; state v = 1; let x = u - 1; let y = v - 1
                du/dt = p * x - y + x^2 + K * x * y; dv/dt = x + p * y""";
        equilibria(text.replace("K", "0.5"), -0.1, 0.1, "subcritical hopf", 0);
        equilibria(text.replace("K", "(-0.5)"), -0.1, 0.1, "supercritical hopf", 0);
    }

    /** Goodwin's loop of n equal stages oscillates once its gain, here p / 2, passes the n-th power of sec(pi / n). */
    @Test
    void aLoopOfTwelveStates() {
        StringBuilder text = new StringBuilder("param p = 2; state x1 = 0.5; dx1/dt = 2 / (1 + x12^p) - x1");
        IntStream.rangeClosed(2, 12)
                .forEach(k -> text.append("; state x" + k + " = 0.5; dx" + k + "/dt = x" + (k - 1) + " - x" + k));
        Report report = along(text.toString(), 2, 4).cycles();
        Table table = has(report, "supercritical hopf", 1e-8, 2 / Math.pow(Math.cos(Math.PI / 12), 12));
        assertEquals(2 * Math.PI / Math.tan(Math.PI / 12), table.numbers("period")[0], 1e-7);
        assertEquals(12, report.table("multipliers").size());
        // By Liouville's formula the multipliers shrink volumes, and only the shift along the orbit is left at 1.
        assertEquals(1, report.table("multipliers").numbers("real")[0]);
        assertEquals("stable", report.table("cycles").column("stability").get(0));
    }

    /** The contact matrix has the eigenvalue 8 once and 2 five times, and only the first has an eigenvector of one sign. */
    @Test
    void strataHaveOneThresholdAndAreDrawnAsTotals() {
        Report report = along("""
                param p = 1; dim g = 1 .. 6; state S[g] = 99; state I[g] = 1
                infection[i in g]: S[i] -> I[i] @ p * S[i] * (2 * I[i] + sum(j in g, I[j])) / 100
                recovery[i in g]: I[i] -> S[i] @ 0.2 * I[i]""", 0.001, 0.3).equilibria();
        has(report, "forward transcritical", 1e-9, 0.025);
        Figure cases = Figure.in(report).get(1);
        assertEquals("total I", cases.y().label());
        double[] stable = ((Figure.Line) cases.layers().get(1)).y();
        assertEquals(
                600 * (1 - 0.025 / 0.3),
                Arrays.stream(stable).filter(Double::isFinite).max().orElseThrow(),
                1e-6);
    }

    @Test
    void aVariedStartChangesTheConservedTotal() {
        Report report = Sweep.of(model("state S = 9; state I = 1; S -> I @ 0.01 * S * I; I -> S @ I"))
                .varyOver("S", 9, 500)
                .equilibria();
        assertEquals(
                "S (varied)",
                has(report, "forward transcritical", 1e-6, 99).columns().get(0));
    }

    @Test
    void whereABranchIsLostTheRestIsKept() {
        Report report = along("""
                param p = 2; state S = 0.9; state I = 0.1; -> S @ 0.1; S -> @ 0.1 * S
                S -> I @ p * S * I; I -> @ 0.5 * I + min(I, 0.02)""", 0.5, 4).equilibria();
        // At I = 0.02, S is 0.7.
        warns(report, "could not be followed past p = 2.14286");
        assertEquals(1.5, report.table("bifurcations").numbers("p")[0], 1e-8);
    }

    @Test
    void aSubcriticalHopfPointAndTheFoldOfItsCycles() {
        Report report = Sweep.of(model(CyclesTest.CIRCLES))
                .varyOver("m", -2, -0.75, 0.5)
                .cycles();
        assertEquals(List.of(), report.warnings());
        has(report, "cycle-fold, subcritical hopf", 1e-6, -1, 0);
        Table cycles = report.table("cycles");
        assertArrayEquals(new double[] {-0.75, -0.75, -0.75, -0.75, 0.5, 0.5}, cycles.numbers("m"));
        for (int k = 0; k < cycles.size(); k++) {
            double sign = "stable".equals(cycles.column("stability").get(k)) ? 1 : -1;
            assertEquals(
                    2 + Math.sqrt(1 + sign * Math.sqrt(1 + cycles.numbers("m")[k])), cycles.numbers("max")[k], 1e-6);
        }
        assertEquals(2, Collections.frequency(cycles.column("stability"), "unstable"));
    }

    @Test
    void cyclesJoinTwoHopfPointsThatLieCloseTogether() {
        Report report = Sweep.of(model(CyclesTest.CIRCLES.replace("m + 2 * q - q^2", "0.01 - (m - 2.3)^2 - q")))
                .varyOver("m", 0, 2.3, 10)
                .cycles();
        has(report, "supercritical hopf, supercritical hopf", 1e-8, 2.2, 2.4);
        assertArrayEquals(new double[] {2.1, 2.1}, report.table("cycles").numbers("max"), 1e-6);
    }

    /** The values are those of the logistic map: 3, 1 + sqrt(6), and two roots that are known to many digits. */
    @Test
    void aCascadeOfPeriodDoublings() {
        Report report = along("param p = 3; state x = 0.5; every 1: x = p * x * (1 - x)", 2.5, 3.6)
                .forcing(1)
                .cycles();
        Table table = has(
                report,
                String.join(", ", Collections.nCopies(4, "period-doubling")),
                1e-6,
                3,
                1 + Math.sqrt(6),
                3.5440903596,
                3.5644072661);
        assertArrayEquals(new double[] {1, 2, 4, 8}, table.numbers("period"));
    }

    @Test
    void theUnstableCycleWithThePeriodOfTheForcingIsFoundToo() {
        Table cycles = along("param p = 3; state x = 0.5; every 1: x = p * x * (1 - x)", 3.2, 3.25)
                .forcing(1)
                .cycles()
                .table("cycles");
        assertEquals(List.of("unstable", "stable", "unstable", "stable"), cycles.column("stability"));
        assertEquals(1 - 1 / 3.2, cycles.numbers("mean")[0], 1e-7);
    }

    /** Across a unit circle, (u, v) turns by an angle in each lap, and grows at p in one direction or in both. */
    @Test
    void aTorusAndAPeriodDoublingOfAnAutonomousCycle() {
        String circle = """
                param p = 0; state x = 1; state y = 0; state u = 0.01; state v = -0.01; let q = x^2 + y^2
                dx/dt = x * (1 - q) - y; dy/dt = y * (1 - q) + x; let s = u^2 + v^2
                """;
        has(
                along(
                                circle
                                        + "du/dt = (p - 1.1 + q - s) * u - 0.3 * v; dv/dt = (p - 1.1 + q - s) * v + 0.3 * u",
                                -0.2,
                                0.2)
                        .cycles(),
                "torus",
                1e-6,
                0.1);
        Report report = along(circle + """
                du/dt = (p - 0.3 - s) * u + 0.2 * (x * u + y * v) - v / 2
                dv/dt = (p - 0.3 - s) * v + 0.2 * (y * u - x * v) + u / 2""", -0.2, 0.2).cycles();
        has(report, "period-doubling", 1e-6, 0.1);
        Table cycles = report.table("cycles");
        assertEquals(4 * Math.PI, cycles.numbers("period")[(int) cycles.size() - 1], 1e-6);
        assertEquals(Math.sqrt(0.1), cycles.numbers("max")[(int) cycles.size() - 1], 1e-6);
    }

    /** With one infected state the threshold is that of the mean rate. */
    @Test
    void anInfectionInvadesUnderSeasons() {
        Report report = along("""
                param p = 2; state S = 0.9; state I = 0.1
                S -> I @ p * (1 + 0.5 * cos(2 * pi * t)) * S * I; I -> S @ 1.5 * I""", 1, 3).forcing(1).cycles();
        has(report, "transcritical", 1e-6, 1.5);
    }

    /** The angle turns at 1 - p sin(angle), so the period is 2 pi / sqrt(1 - p^2). */
    @Test
    void aPeriodThatGrowsWithoutBoundEndsABranch() {
        Report report = along("""
                param p = 0.6; state x = 1; state y = 0; let q = x^2 + y^2
                dx/dt = x * (1 - q) - y * (1 - p * y); dy/dt = y * (1 - q) + x * (1 - p * y)""", 0.6, 1.5).cycles();
        assertArrayEquals(
                new double[] {2.5 * Math.PI, 2.5 * Math.PI},
                report.table("cycles").numbers("period"),
                1e-6);
        assertTrue(
                report.notes().get("Branches").contains("ends near p = 0.9999"),
                report.notes().toString());
    }

    /** By Volterra's law the mean of the prey is (0.7 + h) / 0.01. */
    @Test
    void aFamilyIsGivenThroughTheStart() {
        Table cycles = Sweep.of(Model.load("lotka-volterra-harvest"))
                .varyOver("h", 0, 0.3)
                .cycles()
                .table("cycles");
        assertArrayEquals(new double[] {70, 40, 100, 25}, cycles.numbers("mean"), 1e-5);
        assertEquals(Collections.nCopies(4, "neutral"), cycles.column("stability"));
    }
}
