package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.analyze;
import static org.eyam.internal.analyze.Analyses.near;
import static org.eyam.internal.analyze.Analyses.thresholds;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who is counted in a peak and a final size. Numbers without a closed form are from SciPy's DOP853. */
class PopulationsTest {
    private static final String SIR = "state S = 999; state I = 1; state R = 0;";

    private static final String BITTEN = SIR + "S -> I @ 0.15 * S * Iv / 1000; I -> R @ I / 5;";

    private static final String MOSQUITOES =
            "state Sv = 5000; state Iv = 0; Sv -> Iv @ 0.15 * Sv * I / 1000; Iv -> Sv @ Iv / 10";

    @ParameterizedTest
    @ValueSource(
            strings = {
                BITTEN + MOSQUITOES,
                BITTEN + """
                        state Sv = 5000; state Iv = 0; Sv -> Iv @ 0.15 * Sv * I / 1000
                        -> Sv @ 500; Sv -> @ Sv / 10; Iv -> @ Iv / 10""",
                BITTEN + "state Iv = 0; dIv/dt = 0.15 * (5000 - Iv) * I / 1000 - Iv / 10",
                """
                dim s = h, v; param b[s, s] = [[0, 0.15], [0.15, 0]]
                state S[s] = [999, 5000]; state I[s] = [1, 0]; state R = 0
                bite[k in s]: S[k] -> I[k] @ S[k] * sum(j in s, b[k, j] * I[j]) / 1000
                I[h] -> R @ I[h] / 5; I[v] -> S[v] @ I[v] / 10"""
            })
    void hostsAndVectorsAreNeverAdded(String text) {
        Report report = analyze(text);
        Table table = report.table("populations");
        assertArrayEquals(new double[] {206.7789, 979.3391}, table.numbers("peak"), 1e-3);
        assertArrayEquals(new double[] {991.0137, 3219.3494}, table.numbers("final_size"), 1e-3);
        for (String value : List.of("peak", "peak_time", "final_size")) {
            assertEquals(Double.NaN, report.number(value));
        }
    }

    @Test
    void strataAreAdded() {
        Report report = analyze("seir-ages");
        Table table = report.table("populations");
        assertEquals(report.table("conservation").column("law"), table.column("population"));
        near(Arrays.stream(table.numbers("final_size")).sum(), report.number("final_size"));
        Report byHand = thresholds("""
                state A = 499.5; state J = 0.5; state B = 499.5; state K = 0.5
                A -> J @ 0.0006 * A * (J + K); B -> K @ 0.0006 * B * (J + K); J -> @ J / 5; K -> @ K / 5""");
        assertEquals(List.of("A + J", "B + K"), byHand.table("populations").column("population"));
        near(1000 - 1000 / 3.0 * (1 + Math.log(2.997)), byHand.number("peak"));
    }

    @Test
    void aSpeciesHasItsStrataTogether() {
        Report report = thresholds("""
                dim a = 1 .. 2; state S[a] = 499.5; state I[a] = 0.5; state Sv = 5000; state Iv = 0
                infection[k in a]: S[k] -> I[k] @ 0.15 * S[k] * Iv / 1000; recovery[k in a]: I[k] -> @ I[k] / 5
                Sv -> Iv @ 0.15 * Sv * sum(I) / 1000; Iv -> Sv @ Iv / 10""");
        assertEquals(3, report.table("populations").size());
        assertEquals(List.of("I[1], I[2]", "Iv"), report.table("species").column("infected"));
        assertEquals(206.7789, report.table("species").numbers("peak")[0], 1e-3);
    }

    @Test
    void aDeadEndHostHasItsOwnRow() {
        Report report = thresholds(SIR + """
                state Sh = 500; state Eh = 0; state Ih = 0; state Rh = 0; S -> I @ 0.0006 * S * I; I -> R @ I / 5
                Sh -> Eh @ Sh * I / 1e4; Eh -> Ih @ Eh / 3; Ih -> Rh @ Ih / 5""");
        assertEquals("I, Eh, Ih", report.values().get("infected"));
        near(1000 - 1000 / 3.0 * (1 + Math.log(2.997)), report.number("peak"));
        double exposure = 5 * (1 + report.number("final_size"));
        near(500 * (1 - Math.exp(-exposure / 1e4)), report.table("populations").numbers("final_size")[1]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V1 -> V2 @ V1 / 14",
                "V1 -> V2 after erlang(14, 3)",
                "V1 -> R @ V1 / 14",
                "V1 -> V2 @ V1 / 14; V2 -> R @ V2 / 14"
            })
    void theVaccinatedAreNotInfected(String doses) {
        Report report = thresholds(SIR + """
                state V1 = 0; state V2 = 0; param N = 1000
                S -> I @ 0.6 * S * I / N; S -> V1 @ 0.3 * S * I / N; I -> R @ I / 5;""" + doses);
        assertEquals("I", report.values().get("infected"));
        // Two in three who leave S are infected, and S falls as exp(-0.0009 * 5 * cases).
        double size = report.number("final_size");
        near(2 / 3.0 * 999 * (1 - Math.exp(-0.0045 * (size + 1))), size);
        assertTrue(report.notes().get("Infection").contains("infect nobody: `V1`"));
    }

    @Test
    void casesWhoInfectNobodyAreCounted() {
        assertEquals("I, A", thresholds(SIR + """
                param b = 0.0009; param p = 0.3; state A = 0
                S -> I @ (1 - p) * b * S * I; S -> A @ p * b * S * I; A -> R @ A / 5; I -> R @ I / 5""").values().get("infected"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.2 * (I - W)", "xi * (I - W)", "I / 5 - W / 5"})
    void sheddingAtTheRateOfRecoveryIsNotRecovery(String water) {
        Report report = thresholds(SIR + """
                param xi = 0.2; state W = 0
                dS/dt = -0.6 * S * W / 1000; dI/dt = 0.6 * S * W / 1000 - 0.2 * I; dR/dt = 0.2 * I; dW/dt =""" + water);
        assertEquals(159.9414, report.number("peak"), 1e-3);
    }

    @Test
    void aReservoirThatSustainsItselfHasNoThreshold() {
        Report report = thresholds(SIR + """
                state B = 0; S -> I @ S * B / (1e6 + B); I -> R @ I / 5
                dB/dt = 10 * I + 0.4 * B * (1 - B / 1e5) - 0.3 * B""");
        assertEquals(Double.POSITIVE_INFINITY, report.number("r0"));
        warns(report, "can persist without new cases");
    }

    @Test
    void aTallyThatAnEventReadsIsFollowed() {
        Report report = thresholds(SIR + """
                param b = 0.0006; state C = 0; S -> I + C @ b * S * I; I -> R @ I / 5; when C > 100: b = 0""");
        near(100, report.number("final_size"));
    }
}
