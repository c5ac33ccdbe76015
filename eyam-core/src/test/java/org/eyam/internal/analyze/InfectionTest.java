package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.analyze;
import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.near;
import static org.eyam.internal.analyze.Analyses.refused;
import static org.eyam.internal.analyze.Analyses.thresholds;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InfectionTest {
    private static final String SIR = "state S = 990; state I = 10; state R = 0;";

    @Test
    void theBoardingSchool() {
        Report flu = thresholds("flu-1978");
        near(3.77688465, flu.number("r0"));
        near(3.77193460, flu.number("r_start"));
        near(0.73523152, flu.number("vaccination_threshold"));
        near(6.36759437, flu.number("peak_time"));
        near(762 - 19.18287614, flu.number("final_size"));
        double rho = 0.4404 / 0.00218;
        near(1 + 762 - rho + rho * Math.log(rho / 762), flu.number("peak"));
    }

    /** Each R0 is the model's closed form. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            I | 2 | 1.8 | sir
            I | 2.8 | 2.1 | sis
            I | 2.5 | 1.686510989 | sirv
            E, I | 2.940888148 | 2.937947260 | seir
            Ih, Im | 2.121320344 | 2.110687092 | ross-macdonald
            I | 2 | 1.98 | + S + I -> 2 I @ S * I / 2000; I -> R @ I / 4
            I | 2 | 1.98 | + dS/dt = -S * I / 2000; dI/dt = I * (S / 2000 - 0.25); dR/dt = 0.25 * I
            I | 2 | 1.98 | + S -> I @ S * (1 - exp(-I / 2000)); I -> R @ I / 4
            I | 2 | 1.98 | + S -> I @ if(I > 0, S * I / (S + I + R) / 2, 0); I -> R after erlang(4, 5)
            I | 2 | 1.98 | + S -> I @ S * I / 2000; I -> R @ I / 4; S -> R @ S / 100
            I | 2 | 1.98 | + S -> I @ S * I / 2000; I -> R @ I / 4; S -> R @ S / 100; R -> S @ R / 100
            I | 1.4 | 1.98 | + S -> I @ S * I / 2000; I -> R @ 0.24 * I; -> S @ 7; -> R @ 3; S -> @ S / 100; I -> @ I / 100; R -> @ R / 100
            I | 2 | 1.98 | + S -> I @ S * I / 2000; S -> I @ S / 1e6; I -> R @ I / 4; R -> S @ R / 100
            I | 2 | 1.98 | + S -> I @ S * I / 2000; R -> I @ R * I / 4000; I -> R @ I / 4
            I | 2 | 1.98 | + S <-> I @ S * I / 2000 - I / 4
            I, J | 4 | 0.4 | + state B = 100; state J = 1; -> B @ B * (1 - B / 1000); B -> J @ B * J / 1000; J -> @ J / 4; S -> I @ S * J / 1e4; I -> R @ I
            I | 0 | 0 | + param b = 0; S -> I @ b * S * I; I -> R @ I / 4
            I, W | 8.8 | 8.712 | + state W = 0; S -> I @ S * (I / 5000 + 0.5 * W / (1000 + W)); I -> R @ I / 4; -> W @ 2 * I; W -> @ W / 2
            I, J | 3.03 | 2.97 | + state J = 10; S -> I @ S * I / 2000; S -> J @ 0.0003 * S * J; I -> R @ I / 5; J -> R @ J / 10
            I, E, A | 1.625 | 1.60875 | + state E = 0; state A = 0; state H = 0; S -> E @ S * (I + A / 2) / 2000; E -> A @ E / 10; E -> I @ E / 10; A -> R @ A / 5; I -> H @ I / 20; I -> R @ I / 5; H -> R @ H / 10
            I, E | 4.545454545 | 4.5 | + param m = 0.02; state E = 0; state C = 10; let N = S + E + I + R; let new = 0.6 * S * I / N; dS/dt = m * N - new - m * S; dE/dt = new - (0.2 + m) * E; dI/dt = 0.2 * E - (0.1 + m) * I; dR/dt = 0.1 * I - m * R; dC/dt = new
            I, V | 50 | 50 | state T = 1000; state I = 0; state V = 1; -> T @ 10; T -> @ T / 100; T + V -> I @ T * V / 1000; I -> @ I / 2; -> V @ 100 * I; V -> @ 3 * V
            I | 2 | 1.999998 | state S = 0.999999; state I = 1e-6; state R = 0; S -> I @ S * I / 2; I -> R @ I / 4
            I | 2 | 2 | state S = 1e10; state I = 1; state R = 0; S -> I @ S * I / (S + I + R) / 2; I -> R @ I / 4
            """)
    void findsTheInfectionFromTheStructure(String infected, double r0, double atStart, String text) {
        Report report = thresholds(text.startsWith("+") ? SIR + text.substring(1) : text);
        assertEquals(infected, report.values().get("infected"));
        near(r0, report.number("r0"));
        near(atStart, report.number("r_start"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lotka-volterra",
                "lotka-volterra-harvest",
                "competition",
                "lanchester",
                "birth-death",
                "state x = 120; state y = 80; x -> 2 x @ x; x + y -> 2 y @ x * y / 100; y -> @ y",
                "state x = 5; state y = 1; dx/dt = x * (1 - x / 10) - x * y / (1 + x); dy/dt = x * y / (1 + x) - y / 2",
                "state x = 9; state y = 3; state z = 1; -> x @ x; x -> y @ x * y; y -> z @ y * z; y -> @ y; z -> @ z",
                "state J = 9; state A = 3; -> J @ A; J -> A @ J; A -> @ A * (A + J) / 100"
            })
    void predatorsCompetitorsAndArmiesAreNoInfection(String text) {
        assertEquals(Map.of(), thresholds(text).values());
    }

    @Test
    void strata() {
        near(1.87445626, thresholds("""
                dim age = child, adult; param C[age, age] = [[8, 3], [2, 5]]
                state S[age] = [990, 2000]; state I[age] = [10, 0]; state R[age] = 0
                let N[a in age] = S[a] + I[a] + R[a]
                infection[a in age]: S[a] -> I[a] @ 0.05 * S[a] * sum(b in age, C[a, b] * I[b] / N[b])
                recovery[a in age]: I[a] -> R[a] @ 0.25 * I[a]""").number("r0"));
        Report patches = analyze("""
                dim p = 1 .. 150; state S[p] = 999; state I[p] = 1; state R[p] = 0
                infection[a in p]: S[a] -> I[a] @ S[a] * (I[a] + I[mod(a, 150) + 1]) / 4000
                recovery[a in p]: I[a] -> R[a] @ I[a] / 5""");
        near(2.5, patches.number("r0"));
        assertEquals(150, patches.table("conservation").size());
        warns(patches, "equilibria are left out");
    }

    @Test
    void theUserMayNameTheInfected() {
        Model reduced = model(
                "state h = 0.01; state m = 0; dh/dt = 0.12 * m * (1 - h) - h / 50; dm/dt = 0.09 * h * (1 - m) - 0.12 * m");
        near(
                Math.sqrt(4.5),
                Analysis.of(reduced).infected("h", "m").thresholds().number("r0"));
        near(
                thresholds("seir-ages").number("r0"),
                Analysis.of(model("seir-ages")).infected("E", "I").thresholds().number("r0"));
        refused("is a parameter", () -> Analysis.of(model("sir")).infected("beta"));
    }

    @Test
    void onlyAnEpidemicThatEndsHasAFinalSize() {
        for (Model lasting : List.of(
                model("sis"),
                model("sirs"),
                model("seir").with("mu", 4e-5),
                model("sis").with("beta", 0.05))) {
            assertEquals(Double.NaN, Analysis.of(lasting).thresholds().number("final_size"));
        }
        // Below its threshold the SIS curve is logistic, and the integral of its incidence is closed.
        double exposure = 100 / 0.025 * Math.log(1 + 0.025 * 25 / 100 / 0.025);
        near(
                0.05 * exposure - 25,
                Analysis.of(model("sis").with("beta", 0.025)).thresholds().number("final_size"));
        assertEquals(0, Analysis.of(model("sir").with("I", 0)).thresholds().number("final_size"));
    }

    @Test
    void eventsShapeThePeakButNotR0() {
        Report lockdown = thresholds(SIR + "param b = 0.0005; S -> I @ b * S * I; I -> R @ I / 4; at 10: b = 0.0001");
        near(2, lockdown.number("r0"));
        near(10, lockdown.number("peak_time"));
        warns(lockdown, "as they are at the start");
    }
}
