package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.refused;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;

class ForcingTest {
    private static final String SIS = "state S = 0.999; state I = 0.001; I -> S @ I; S -> I @ S * I * ";

    private static Report thresholds(String text, double period) {
        return Analysis.of(model(text)).forcing(period).thresholds();
    }

    @Test
    void withOneInfectedStateR0IsARatioOfMeans() {
        String text = "state S = 0.999; state I = 0.001; I -> S @ (100 + 50 * sin(2 * pi * t)) * I; S -> I @ S * I * ";
        Report report = thresholds(text + "300 * (1 + 0.9 * cos(2 * pi * t))", 1);
        assertEquals(3, report.number("r0"), 1e-7);
        assertEquals(List.of(), report.warnings());
        assertEquals(0.5, thresholds(text + "if(mod(t, 1) > 0.75, 200, 0)", 1).number("r0"), 1e-7);
        warns(Analysis.of(model(text + "(2 + sin(t))")).thresholds(), "--forcing");
    }

    /** The value is by SciPy's monodromy matrix at a tolerance of 1e-11. The mean rate would give 1.5. */
    @Test
    void aLatentPeriodLowersItInStrataAsInOneGroup() {
        Report report = thresholds("""
                dim g = 1 .. 6; state S[g] = 1; state E[g] = 0; state I[g] = 1e-9; state R[g] = 0
                infection[i in g]: S[i] -> E[i] @ 3 * (1 + 0.8 * cos(pi * t / 2)) * S[i] * sum(j in g, I[j]) / 6
                onset[i in g]: E[i] -> I[i] @ E[i]; recovery[i in g]: I[i] -> R[i] @ 2 * I[i]""", 4);
        assertEquals(1.410251, report.number("r0"), 1e-6);
    }

    @Test
    void theSusceptiblesFollowSeasonalBirths() {
        Report report = thresholds("""
                state S = 5; state I = 1; -> S @ 10 * (1 - cos(t)); S -> @ 0.01 * S
                S -> I @ 0.001 * (1 + sin(t)) * S * I; I -> @ 0.2 * I""", 2 * Math.PI);
        assertEquals(0.001 * (1000 - 5 / 1.0001) / 0.2, report.number("r0"), 1e-6);
    }

    @Test
    void pulsesOfVaccinationLowerTheMeanOfTheSusceptibles() {
        String text = """
                state S = 0.5; state I = 0.001; state R = 0.499; S -> I @ 1800 * S * I; I -> R @ 100 * I
                every 2: S = S / 2, R = R + S / 2
                """;
        Report open = thresholds(text + "-> S @ 0.02; S -> @ 0.02 * S; I -> @ 0.02 * I; R -> @ 0.02 * R", 2);
        double kept = Math.exp(-0.04);
        assertEquals(1800 / 100.02 * (1 - 0.5 * (1 - kept) / (0.04 * (1 - kept / 2))), open.number("r0"), 1e-6);

        // A closed population is all susceptible for R0, and its vaccination shows in the control number.
        Report closed = thresholds(text + "R -> S @ 0.02 * R", 2);
        assertEquals(18, closed.number("r0"), 1e-6);
        assertEquals(open.number("r0") * 1.0002, closed.number("r_control"), 1e-6);
    }

    /** Without a latent period the threshold is that of the mean rate, which is not the rate at the start. */
    @Test
    void aSweepMeasuresThePeriodicThreshold() {
        Model model = model("param p = 1; param w = 1; " + SIS + "p * (2 + cos(2 * pi * w * t)); time 0 .. 1");
        Sweep sweep = Sweep.of(Simulation.of(model).measure("r0")).forcing(1);
        Report report = sweep.vary("p", 0.25, 2, 2).run();
        assertArrayEquals(new double[] {0.5, 4}, report.table("sweep").numbers("mean"), 1e-6);
        assertEquals(List.of(), report.warnings());
        warns(sweep.vary("w", 1, 1.3, 2).run(), "does not repeat every 1");
        refused("does not repeat", () -> sweep.forcing(0.7).vary("p", 1, 2, 2).run());
    }

    @Test
    void aPeriodIsChecked() {
        refused("does not repeat every 364", () -> thresholds(SIS + "(2 + cos(2 * pi * t / 365))", 364));
        refused("does not repeat", () -> thresholds(SIS + "if(t > 50 and t < 50.01, 3, 2)", 1));
        refused("does not repeat", () -> thresholds(SIS + "(2 + cos(2 * pi * t) + t / 1000)", 1));
        refused("a multiple of 0.3", () -> thresholds(SIS + "2; every 0.3: I = I / 2", 1));
        refused("`at`", () -> thresholds(SIS + "2; at 3: I = I / 2", 1));
        refused("above 0", () -> thresholds(SIS + "2", 0));
        assertEquals(2, thresholds(SIS + "(2 + cos(t))", 6.283185).number("r0"), 1e-6);
        assertEquals(2, thresholds(SIS + "(2 + cos(2 * pi * t))", 3).number("r0"), 1e-7);
        assertEquals(
                2 / (1 + 10 * Math.log(2)),
                thresholds(SIS + "2; every 0.1: I = I / 2", 0.3).number("r0"),
                1e-7);
    }

    @Test
    void aStroboscopeSamplesOnceAPeriod() {
        Model model = model("param p = 1; state x = 0; inflow: -> x @ 3 + p * cos(2 * pi * t); x -> @ x; time 0 .. 60");
        Sweep sweep =
                Sweep.of(Simulation.of(model).until(42.5)).varyOver("p", 1, 2).forcing(1);
        Table table = sweep.strobe("x", 40.25).table("strobe");
        assertArrayEquals(new double[] {40.25, 41.25, 42.25, 40.25, 41.25, 42.25}, table.numbers("time"));
        for (int k = 0; k < table.size(); k++) {
            double swing = 2 * Math.PI / (1 + 4 * Math.PI * Math.PI);
            assertEquals(3 + table.numbers("p")[k] * swing, table.numbers("value")[k], 1e-6);
        }
        assertArrayEquals(
                new double[] {3, 3, 3, 3},
                sweep.strobe("count(inflow)", 41).table("strobe").numbers("value"),
                1e-6);
        assertEquals(21, sweep.strobe("x").table("strobe").numbers("time")[0]);
        refused("before --after", () -> sweep.strobe("x", 50));
        refused("does not repeat", () -> sweep.forcing(0.7).strobe("x"));
        refused("--forcing", () -> Sweep.of(model).varyOver("p", 1, 2).strobe("x"));
    }
}
