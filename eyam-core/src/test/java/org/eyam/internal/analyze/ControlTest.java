package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.near;
import static org.eyam.internal.analyze.Analyses.thresholds;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.eyam.data.Folder;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.analyze.reproduction.Infection;
import org.eyam.internal.analyze.reproduction.ReproductionNumbers;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** R0 and the control reproduction number, each against its closed form. */
class ControlTest {
    private static final String SIR = """
            state S = 490; state I = 10; state R = 100; state V = 400; state V2 = 0; let N = S + I + R + V + V2
            S -> I @ 0.6 * S * I / N; I -> R @ I / 5;""";

    private static final String DEATHS = "; S -> @ m * S; I -> @ m * I; R -> @ m * R; V -> @ m * V";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 | 1.8 | time 0 .. 10
            3 | 1.8 | param nu = 0; S -> V @ nu * S
            3 | 0 | S -> V @ S / 100
            3 | 3 | V -> S @ V / 100
            3 | 0.75 | S -> V @ 0.03 * S; V -> S @ V / 100
            3 | 1.5 | S -> V @ S / 100; V -> S after erlang(100, 4)
            3 | 1.5 | S -> V @ if(S > 0, 5, 0); V -> S @ V / 100
            3 | 0.9 | S -> V @ S / 100; V -> I @ 0.18 * V * I / N
            3 | 1.95 | S -> V @ S / 100; V -> S @ V / 100; V -> I @ 0.18 * V * I / N
            3 | 1.5 | S -> V @ S / 100; R -> V @ R / 100; V -> S @ V / 100; R -> S @ R / 200
            3 | 1.5 | S -> V @ S / 100; V -> V2 @ V / 100; V2 -> S @ V2 / 100; V -> I @ 0.2 * V * I / N; V2 -> I @ 0.1 * V2 * I / N
            3 | 2.25 | state J = 0; S -> V @ S / 100; V -> S @ V / 100; V -> J @ 0.3 * V * I / N; J -> I @ J
            3 | 1.5 | param m = 0; S -> V @ S / 100; V -> S @ V / 100; -> S @ m * N
            1.2 | 1.2 | param m = 0.05; S -> V @ S / 20; -> S @ m * N
            2.4 | 1.6 | param m = 0.05; S -> V @ S / 20; -> S @ 2 * m * N
            """)
    void vaccination(double r0, double control, String more) {
        Report report = thresholds(SIR + more + (more.startsWith("param m") ? DEATHS : ""));
        near(r0, report.number("r0"));
        near(control, report.number("r_control"));
    }

    @Test
    void aCampaignThatGrowsFromItsStart() {
        near(
                2.5 * (1 - 0.83 * (4_459_000 - 251_042) / 4_459_000),
                thresholds("sirv").number("r_control"));
    }

    @Test
    void eachAgeGroupKeepsItsOwnVaccinated() {
        Report report = thresholds("""
                dim age = child, adult; param C[age, age] = [[8, 3], [2, 5]]
                state S[age] = [990, 1500]; state V[age] = [0, 500]; state I[age] = [10, 0]; state R[age] = 0
                let force[a in age] = 0.05 * sum(b in age, C[a, b] * I[b] / (S[b] + V[b] + I[b] + R[b]))
                infection[a in age]: S[a] -> I[a] @ force[a] * S[a]
                breakthrough[a in age]: V[a] -> I[a] @ 0.2 * force[a] * V[a]
                recovery[a in age]: I[a] -> R[a] @ I[a] / 4
                jab[a in age]: S[a] -> V[a] @ S[a] / 100""");
        double r0 = 0.2 * (13 + Math.sqrt(33)) / 2;
        near(r0, report.number("r0"));
        near(0.2 * r0, report.number("r_control"));
    }

    /** A sixth of the 2,000 settle in the first patch. */
    @Test
    void travelIsNoVaccination() {
        near(2000 * 5 / 6.0 * 0.0002 / 0.2, thresholds("""
                dim p = 1 .. 2; param b[p] = [0.0006, 0.0002]; param m[p] = [0.1, 0.02]
                state S[p] = [990, 1000]; state I[p] = [10, 0]
                infection[k in p]: S[k] -> I[k] @ b[k] * S[k] * I[k]; recovery[k in p]: I[k] -> @ I[k] / 5
                travel[k in p]: S[k] -> S[3 - k] @ m[k] * S[k]""").number("r0"));
    }

    /** The matrix has rank one, so its radius is its trace. A sixth settle in the more active group. */
    @Test
    void norIsAChangeOfHabits() {
        double high = 2000 / 6.0;
        double det = 0.3 * 0.22 - 0.1 * 0.02;
        double fromHigh = (3 * 0.22 + 0.1) / det;
        double fromLow = (3 * 0.02 + 0.3) / det;
        near(1e-4 * (3 * high * fromHigh + 5 * high * fromLow), thresholds("""
                dim p = 1 .. 2; param c[p] = [3, 1]; param m[p] = [0.1, 0.02]
                state S[p] = [990, 1000]; state I[p] = [10, 0]; let force = 1e-4 * sum(k in p, c[k] * I[k])
                infection[k in p]: S[k] -> I[k] @ c[k] * S[k] * force; recovery[k in p]: I[k] -> S[k] @ I[k] / 5
                well[k in p]: S[k] -> S[3 - k] @ m[k] * S[k]; ill[k in p]: I[k] -> I[3 - k] @ m[k] * I[k]""").number("r0"));
    }

    @Test
    void infectionsFromOutsideDoNotUseUpTheSusceptibles() {
        Report report = thresholds(SIR + "param m = 0.05; -> S @ 50; S -> I @ S / 1000" + DEATHS);
        near(2.4, report.number("r0"));
        warns(report, "from outside");
    }

    @Test
    void aStartFarFromTheDiseaseFreeStateIsWarnedOf() {
        warns(thresholds(SIR + "param m = 0.001; -> S @ 1; S -> V @ S / 100" + DEATHS), "can spread at first");
        assertEquals(List.of(), thresholds(SIR + "S -> V @ S / 100").warnings());
    }

    @Test
    void theNumberFollowsTheRatesOfTheMoment() {
        Scenario scenario =
                ParsedModel.parse("""
                        state S = 990
                        state I = 10
                        S -> I @ if(t > 5, 0.0006, 0) * S * I
                        I -> @ I / 5""", "model", Folder.of(Path.of(""))).scenario();
        ReproductionNumbers numbers =
                new ReproductionNumbers(Infection.of(new VectorField(scenario), new BitSet(), new BitSet()));
        assertEquals(0, numbers.r0(scenario));
        near(1.5, numbers.effective(6, new double[] {500, 100}, scenario.parameters()));
    }
}
