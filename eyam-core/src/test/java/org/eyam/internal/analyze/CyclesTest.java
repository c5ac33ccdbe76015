package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.line;
import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.refused;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

class CyclesTest {
    /** Circles about (2, 2), on which the square of the radius q grows at 2 q (m + 2 q - q^2). */
    static final String CIRCLES = """
            param m = 0.5; state x = 2.1; state y = 2; let q = (x - 2)^2 + (y - 2)^2; let g = m + 2 * q - q^2
            dx/dt = (x - 2) * g - (y - 2); dy/dt = (y - 2) * g + (x - 2)""";

    private static Report cycles(String text) {
        return Analysis.of(model(text)).cycles().run();
    }

    private static Report forced(String text, double period) {
        return Analysis.of(model(text)).forcing(period).cycles().run();
    }

    /** The period, and the least, greatest and mean size of the first variable. */
    private static double[] first(Report report) {
        return Stream.of("period", "min", "max", "mean")
                .mapToDouble(column -> report.table("cycles").numbers(column)[0])
                .toArray();
    }

    private static double[] multipliers(Report report) {
        return report.table("multipliers").numbers("real");
    }

    private static void none(String why, Report report) {
        assertEquals(0, report.table("cycles").size());
        assertTrue(report.notes().get("Cycles").contains(why), report.notes().get("Cycles"));
    }

    @Test
    void aCircleHasItsRadiusAndItsMultiplierAndIsDrawn() {
        Report report = cycles(CIRCLES.replace("m = 0.5", "m = -0.99").replace("x = 2.1", "x = 3.5"));
        double radius = Math.sqrt(1.1);
        assertArrayEquals(new double[] {2 * Math.PI, 2 - radius, 2 + radius, 2}, first(report), 1e-7);
        assertArrayEquals(new double[] {1, Math.exp(2 * Math.PI * 4.4 * -0.1)}, multipliers(report), 1e-7);
        assertEquals(List.of("stable", "stable"), report.table("cycles").column("stability"));
        Figure.Line drawn = line(report, "stable cycle");
        assertTrue(drawn.x().length > 100);
        for (int k = 0; k < drawn.x().length - 1; k++) {
            assertEquals(radius, Math.hypot(drawn.x()[k] - 2, drawn.y()[k] - 2), 1e-6);
        }
    }

    @Test
    void aStartOnAnUnstableCycleFindsItAndOneInsideDoesNot() {
        String text = CIRCLES.replace("m = 0.5", "m = -0.99");
        Report report = cycles(text.replace("x = 2.1", "x = 2 + sqrt(0.9)"));
        assertEquals("unstable", report.table("cycles").column("stability").get(0));
        assertArrayEquals(new double[] {Math.exp(2 * Math.PI * 3.6 * 0.1), 1}, multipliers(report), 1e-5);
        none("comes to rest", cycles(text.replace("x = 2.1", "x = 2.94")));
    }

    @Test
    void aCycleAroundAnUnstableFocusIsFoundWhereverTheStartGoes() {
        Report report = Analysis.of(Model.load("rosenzweig-macarthur").with("y", 0))
                .cycles()
                .run();
        // SciPy's shooting at a tolerance of 1e-11.
        assertEquals(18.436294, first(report)[0], 1e-5);
        assertTrue(report.notes().get("Cycles").contains("from beside equilibrium 3"));
    }

    @Test
    void aSpiralIsNoCycleHoweverSlowlyItIsDamped() {
        none(
                "comes to rest",
                Analysis.of(Model.load("lotka-volterra-logistic")).cycles().run());
        none(
                "No cycle",
                Analysis.of(Model.load("rosenzweig-macarthur").with("K", 299.9))
                        .cycles()
                        .run());
        none("comes to rest", Analysis.of(Model.load("sir")).cycles().run());
        // May and Leonard's three competitors pass from saddle to saddle, ever nearer to extinction.
        none("too near to zero", cycles("""
                state x = 0.3; state y = 0.2; state z = 0.1; dx/dt = x * (1 - x - 0.8 * y - 1.3 * z)
                dy/dt = y * (1 - y - 0.8 * z - 1.3 * x); dz/dt = z * (1 - z - 0.8 * x - 1.3 * y)"""));
        none("without bound", cycles("state x = 1; state y = 1; dx/dt = 0.3 * x - y; dy/dt = x + 0.3 * y"));
    }

    @Test
    void aFamilyIsNeutralAndAConservedTotalHasNoMultiplier() {
        Report report = cycles("""
                state a = 0.5; state b = 0.3; state c = 0.2; state games = 0
                a -> b + games @ a * b; b -> c @ b * c; c -> a @ c * a""");
        assertEquals(List.of("a", "b", "c"), report.table("cycles").column("variable"));
        assertEquals("neutral", report.table("cycles").column("stability").get(0));
        assertArrayEquals(new double[] {1, 1}, multipliers(report), 1e-6);
        // The product a b c is conserved, and a is extreme where b = c.
        for (double a : Arrays.copyOfRange(first(report), 1, 3)) {
            assertEquals(0.03, a * (1 - a) * (1 - a) / 4, 1e-8);
        }
        assertEquals(1.0 / 3, first(report)[3], 1e-8);
    }

    /** The period is Dorodnitsyn's series, whose next term is about 0.001. */
    @Test
    void aStiffRelaxationOscillation() {
        Report report = cycles("state x = 2; state y = 0; dx/dt = y; dy/dt = 1000 * (1 - x^2) * y - x");
        assertEquals((3 - 2 * Math.log(2)) * 1000 + 3 * 2.338107 / 10 - Math.log(1000) / 1500, first(report)[0], 3e-3);
        assertArrayEquals(new double[] {1, 0}, multipliers(report), 1e-7);
    }

    @Test
    void eventsAtAThresholdAndAtFixedTimes() {
        Report report =
                cycles("state x = 0.2; state y = 1; dx/dt = x * (1 - x); dy/dt = x - y; when x > 0.8: x = x / 2");
        assertArrayEquals(new double[] {Math.log(6), 0.4, 0.8, Math.log(3) / Math.log(6)}, first(report), 1e-7);
        assertArrayEquals(new double[] {1, 1.0 / 6}, multipliers(report), 1e-7);

        report = forced("state x = 0.2; dx/dt = x * (1 - x); every 1: x = x / 2", 1);
        double least = (Math.E - 2) / (2 * Math.E - 2);
        assertArrayEquals(new double[] {1, least, 2 * least, 1 - Math.log(2)}, first(report), 1e-7);
        assertArrayEquals(new double[] {2 / Math.E}, multipliers(report), 1e-7);
    }

    /** Between switches the motion is a damped oscillation, which shrinks by the same factor in each half turn. */
    @Test
    void aSwitchInTheRatesEntersTheMultiplier() {
        Report report = cycles("state x = 0.5; state y = 0; dx/dt = y; dy/dt = if(y > 0, 0.2, -0.2) - x - 0.1 * y");
        double half = Math.PI / Math.sqrt(1 - 0.0025);
        double shrinking = Math.exp(-0.05 * half);
        double reach = 0.2 * (1 + shrinking) / (1 - shrinking);
        assertArrayEquals(new double[] {2 * half, -reach, reach, 0}, first(report), 1e-6);
        assertArrayEquals(new double[] {1, shrinking * shrinking}, multipliers(report), 1e-6);
    }

    /** A flow that is shut at the start still breaks a conservation law, and a term of school is an event or a condition. */
    @Test
    void seasonsThatSwitchFlowsOnAndOff() {
        String both = "state a = 1; state b = 0; b -> a @ b; ";
        double high = 0.5 * (1 - Math.exp(-1)) / (1 - Math.exp(-1.5));
        for (String text : List.of(
                both + "a -> b @ if(mod(t, 1) > 0.5, a, 0)",
                both + "param k = 0; a -> b @ k * a; every 1 from 0.5: k = 1; every 1: k = 0")) {
            Report report = forced(text, 1);
            assertEquals(1 - high, first(report)[1], 1e-7);
            assertArrayEquals(new double[] {Math.exp(-1.5)}, multipliers(report), 1e-7);
        }
    }

    @Test
    void aForcedCycleIsDrawnAtItsSeasons() {
        Report report = forced("state x = 1; dx/dt = 3 + cos(t) - x", 2 * Math.PI);
        Figure figure = Figure.in(report).stream()
                .filter(one -> one.name().equals("cycle"))
                .findFirst()
                .orElseThrow();
        Figure.Line course = (Figure.Line) figure.layers().get(0);
        assertEquals(2 * Math.PI, course.x()[course.x().length - 1] - course.x()[0], 0.1);
        for (int k = 0; k < course.x().length; k++) {
            assertEquals(3 + (Math.cos(course.x()[k]) + Math.sin(course.x()[k])) / 2, course.y()[k], 1e-6);
        }
    }

    /** Dry friction holds the mass on a moving belt for a part of each turn. */
    @Test
    void anOrbitThatSlidesIsWarnedOf() {
        Report report = cycles("state x = 0; state y = 0; dx/dt = y; dy/dt = if(y < 1, 1, -1) - x + 0.2 * y");
        warns(report, "slides along a threshold");
        none("cannot be closed", report);
    }

    @Test
    void whatCannotBeShotIsRefusedByName() {
        refused("`lag`", () -> cycles("state x = 0.5; dx/dt = x * (1 - lag(x, 2))"));
        refused(
                "fixed stay",
                () -> Analysis.of(Model.load("sir-11-days")).cycles().run());
        refused("`at`", () -> cycles(CIRCLES + "; at 3: x = 1"));
        refused("`after`", () -> cycles(CIRCLES + "; when x > 3, after 1: x = 1"));
        refused(
                "--forcing",
                () -> Analysis.of(Model.load("seir-seasonal")).cycles().run());
        refused("--forcing", () -> cycles(CIRCLES + "; every 3: x = 1"));
        warns(forced(CIRCLES, 1), "--forcing has no effect");
    }
}
