package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.analyze;
import static org.eyam.internal.analyze.Analyses.at;
import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.near;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriaTest {
    private static void counts(Report report, long rows, boolean complete) {
        assertEquals(rows, report.table("equilibria").size());
        assertEquals(complete, report.values().get("equilibria_complete"));
    }

    @Test
    void sirHasALineWhoseStabilityChangesAlongIt() {
        Report sir = analyze("sir");
        assertEquals("unstable family", at(sir, 100, 0, 0));
        assertEquals("neutral family", at(sir, 0, 0, 100));
        assertTrue(sir.notes().get("Equilibria").contains("Every state with I = 0"));
        double left = sir.table("equilibria").numbers("S")[2];
        near(100 - left, -50 * Math.log(left / 90));
        assertArrayEquals(
                new double[] {0.25, 0, 0, -0.25, 0, 0.5 * left / 100 - 0.25},
                sir.table("eigenvalues").numbers("real"),
                1e-12);
    }

    @Test
    void sisExchangesStabilityAtItsThreshold() {
        Report sis = analyze("sis");
        assertEquals("unstable node", at(sis, 100, 0));
        assertEquals("stable node", at(sis, 250.0 / 7, 450.0 / 7));
        assertArrayEquals(new double[] {0.09, -0.09}, sis.table("eigenvalues").numbers("real"), 1e-14);
        Report edge = analyze(model("sis").with("beta", 0.05));
        counts(edge, 1, true);
        assertEquals("neutral degenerate", at(edge, 100, 0));
    }

    @Test
    void fishingMovesTheCentre() {
        Report report = analyze(model("lotka-volterra-harvest").with("h", 0.2));
        assertEquals("neutral centre", at(report, 0.9 / 0.01, 0.6 / 0.02));
        assertEquals("unstable saddle", at(report, 0, 0));
        near(Math.sqrt(0.6 * 0.9), report.table("eigenvalues").numbers("imaginary")[2]);
        assertEquals("stable focus", at(analyze("lotka-volterra-logistic"), 70, 92.0 / 3));
    }

    @Test
    void competitorsCoexistOnlyWhereEachHindersItselfMore() {
        Model base = model("competition");
        assertEquals("stable node", at(analyze(base), 116, 2.4 / 0.011 - 116));
        Report either = analyze(base.with("a10", 2.3)
                .with("a11", 0.005)
                .with("a12", 0.01)
                .with("a20", 2)
                .with("a21", 0.02)
                .with("a22", 0.003));
        counts(either, 4, true);
        assertEquals("stable node", at(either, 460, 0));
        assertEquals("stable node", at(either, 0, 2000.0 / 3));
        assertEquals("unstable saddle", at(either, 70.810811, 194.594595));
        Report excluded = analyze(base.with("a11", 0.01).with("a12", 0.006).with("a21", 0.01));
        counts(excluded, 3, true);
        assertEquals("stable node", at(excluded, 290, 0));
        double[] extinct = Simulation.of(base.with("y", 0)).run().table("path").numbers("y");
        assertArrayEquals(new double[extinct.length], extinct);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsRootsFifteenDecadesApartByAlgebraAndBySearch(boolean rational) {
        Report report = analyze(
                "state x = 50; dx/dt = x * (x / 1e-6 - 1) * (1 - x / 1e9)" + (rational ? "" : " * sqrt(1 + x)"));
        counts(report, 3, rational);
        assertEquals("stable node", at(report, 0));
        assertEquals("unstable node", at(report, 1e-6));
        assertEquals("stable node", at(report, 1e9));
    }

    @Test
    void findsIrrationalAndDoubleRoots() {
        Report budworm = analyze("state x = 1; dx/dt = 0.5 * x * (1 - x / 10) - x^2 / (1 + x^2)");
        assertArrayEquals(
                new double[] {0, 4 - Math.sqrt(11), 2, 4 + Math.sqrt(11)},
                budworm.table("equilibria").numbers("x"),
                1e-14);
        String fished = "param h = 25; state x = 80; dx/dt = x * (1 - x / 100) - h";
        assertEquals("neutral degenerate", at(analyze(fished), 50));
        counts(analyze(model(fished).with("h", 25.000001)), 0, true);
        counts(analyze(model(fished).with("h", 24.999999)), 2, true);
    }

    @Test
    void aLimitCycleSurroundsAnUnstableFocus() {
        String holling = "state x = 5; state y = 1; dx/dt = x * (1 - x / 10) - y * eaten; dy/dt = y * eaten - y / 2;";
        assertEquals("unstable focus", at(analyze(holling + "let eaten = x / (1 + x)"), 1, 1.8));
        Report ivlev = analyze(holling + "let eaten = 1 - exp(-x)");
        counts(ivlev, 3, false);
        assertEquals("unstable focus", at(ivlev, Math.log(2), 2 * Math.log(2) * (1 - Math.log(2) / 10)));
    }

    @Test
    void theBoundaryCopesWithGuardsAndEmptyPopulations() {
        Report guarded = analyze(
                "state S = 990; state I = 10; let N = S + I; S -> I @ if(I > 0, 0.5 * S * I / N, 0); I -> S @ max(0, I / 4)");
        assertEquals("unstable node", at(guarded, 1000, 0));
        assertEquals("stable node", at(guarded, 500, 500));
        Report open = analyze(
                "state S = 990; state I = 10; let N = S + I; -> S @ N * (1 - N / 2000); S -> I @ S * I / N; I -> @ I / 2");
        assertEquals("unstable degenerate", at(open, 0, 0));
        assertEquals("stable focus", at(open, 750, 750));
        Report armies = analyze("lanchester");
        assertEquals("neutral family", at(armies, 0, 0));
        assertEquals("neutral family", at(armies, Math.sqrt(100 * 100 - 1.6 * 70 * 70), 0));
    }

    @Test
    void countersAreLeftOutAndStagesAreSummed() {
        Report report = analyze("""
                state S = 990; state E = 0; state I = 10; state R = 0; state C = 0
                S -> E + C @ 0.0005 * S * I; E -> I after erlang(3, 4); I -> R after erlang(5, 6); R -> S @ 0.01 * R""");
        counts(report, 2, false);
        assertEquals("stable focus", at(report, 400, 600 * 3 / 108.0, 600 * 5 / 108.0));
        assertTrue(Double.isNaN(report.table("equilibria").numbers("C")[1]));
        assertEquals(List.of("S + E + I + R"), report.table("conservation").column("law"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seir | [S + E + I + R]
            ross-macdonald | [Sh + Ih, Sm + Im]
            lotka-volterra | []
            state S = 9; state E = 2; state C = 0; state P = 0; S + E -> C @ S * E; C -> S + E @ C; C -> P + E @ C | [S + C + P, E + C]
            state A = 100; state B = 0; 2 A -> B @ A^2; B -> 2 A @ B | [A + 2 * B]
            state A = 100; state B = 10; A + B -> @ A * B | [A - B]
            state S = 9; state I = 1; state R = 0; state D = 0; S -> I @ S * I; I -> R @ I; I -> D @ I / 9 | [S + I + R + D]
            state x = 1; state y = 1; dx/dt = 0.1 * y + 0.2 * y - x; dy/dt = 2 * x - 0.6 * y | [2 * x + y]
            """)
    void lawsAreExactAndReadable(String text, String laws) {
        assertEquals(laws, analyze(text).table("conservation").column("law").toString());
    }

    @Test
    void ratesThatDependOnTimeLeaveWhatStillApplies() {
        Model seasonal = model(
                "param a = 0.2; state S = 990; state I = 10; state R = 0; S -> I @ 0.0005 * (1 + a * sin(t)) * S * I; I -> R @ I / 4");
        Report report = analyze(seasonal);
        warns(report, "depend on time");
        assertEquals(0, report.table("equilibria").size());
        assertArrayEquals(new double[] {1000}, report.table("conservation").numbers("total"));
        counts(analyze(seasonal.with("a", 0)), 3, true);
    }
}
