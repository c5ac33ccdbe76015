package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.assertNear;
import static org.eyam.Jobs.builtIn;
import static org.eyam.Jobs.last;
import static org.eyam.Jobs.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eyam.error.ComputationException;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** References are closed forms, or SciPy's DOP853 and Radau at 1e-12. */
class DeterministicTest {
    private static final String LOGISTIC = "state X = 1; -> X @ X; X -> @ X^2 / 10";

    private static double logistic(double time) {
        return 10 / (1 + 9 * Math.exp(-time));
    }

    @Test
    void boardingSchool() {
        double[] ill = path(builtIn("flu-1978").times(3, 6, 14), "I");
        assertArrayEquals(new double[] {35.9421546251, 286.8456857211, 25.6281785274}, ill, 1e-5);
    }

    @Test
    void predatorsAndPrey() {
        assertNear(31.4009499774, last(builtIn("lotka-volterra").rtol(1e-10).atol(1e-10), "x"), 1e-7);
    }

    @Test
    void theEpidemicKeepsToItsOrbitAndPeaksAtTheThreshold() {
        double rho = 0.4404 / 0.00218;
        Table path = builtIn("flu-1978").run().table("path");
        double[] well = path.numbers("S");
        double[] ill = path.numbers("I");
        for (int row = 0; row < well.length; row++) {
            assertEquals(763 - well[row] + rho * Math.log(well[row] / 762), ill[row], 1e-4);
        }
        double peak = Jobs.measure(builtIn("flu-1978"), "time_of_max(I)");
        assertNear(rho, last(builtIn("flu-1978").times(peak), "S"), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"EULER, 1", "RK4, 4"})
    void orderOfTheGlobalError(Method method, int order) {
        Simulation job = Jobs.of(LOGISTIC).method(method).until(3);
        double coarse = last(job.dt(0.02), "X") - logistic(3);
        double fine = last(job.dt(0.01), "X") - logistic(3);
        assertEquals(order, Math.log(coarse / fine) / Math.log(2), 0.05);
    }

    @Test
    void differenceEquations() {
        assertNear(
                15.294821765251,
                last(builtIn("sir-contacts").method(Method.EULER).dt(1).until(100), "I"),
                1e-11);
        assertNear(
                607779.3011951863,
                last(builtIn("sirv").method(Method.EULER).dt(1).until(30), "I"),
                1e-11);
        assertNear(
                600950.7164499502, last(builtIn("sirv").method(Method.RK4).dt(1).until(30), "I"), 1e-11);
    }

    @Test
    void betweenStepsTheCurveIsInterpolated() {
        assertEquals(
                75,
                last(
                        Jobs.of("state X = 100; X -> @ X")
                                .method(Method.EULER)
                                .dt(0.5)
                                .until(0.25),
                        "X"));
        assertNear(
                logistic(1.23),
                last(Jobs.of(LOGISTIC).method(Method.RK4).dt(0.1).until(1.23), "X"),
                1e-5);
    }

    @Test
    void theErrorFollowsTheTolerance() {
        for (double tolerance = 1e-4; tolerance > 1e-12; tolerance /= 10) {
            Table path = Jobs.of(LOGISTIC)
                    .rtol(tolerance)
                    .atol(tolerance)
                    .until(8)
                    .run()
                    .table("path");
            double[] times = path.numbers("time");
            double[] values = path.numbers("X");
            double worst = 0;
            for (int row = 0; row < times.length; row++) {
                worst = Math.max(worst, Math.abs(values[row] / logistic(times[row]) - 1));
            }
            assertTrue(worst < 30 * tolerance && worst > tolerance / 100, worst + " at " + tolerance);
        }
    }

    @Test
    void aPopulationFarBelowTheAbsoluteToleranceKeepsItsDigits() {
        assertNear(
                1e-12 * Math.exp(20), last(Jobs.of("state X = 1e-12; -> X @ X").times(20), "X"), 1e-4);
        assertNear(
                1,
                last(
                        Jobs.of("param k = -1; state X = 1; dX/dt = k * X; at 60: k = 1")
                                .times(120),
                        "X"),
                1e-3);
        // The leading eigenvalue is 1, with the eigenvector (2, 1).
        String latent = "state E = 0; state I = 1e-15; -> E @ 4 * I; E -> I @ E; I -> @ I";
        assertNear(1e-15 * Math.exp(30) / 2, last(Jobs.of(latent).times(30), "I"), 1e-3);
    }

    @Test
    void roundingNoiseAroundZeroDoesNotShortenTheSteps() {
        String text =
                "state a = 1; state gap = 0; state sink = 0; da/dt = sin(t); dgap/dt = a * 0.1 * 3 - a * 0.3; -> sink @ gap";
        assertEquals(0, last(Jobs.of(text).times(50).maxEvents(2000), "sink"), 1e-10);
    }

    @Test
    void stiffModelsTakeFewSteps() {
        String robertson =
                "state a = 1; state b = 0; state c = 0; a -> b @ 0.04 * a; b -> a @ 1e4 * b * c; b -> c @ 3e7 * b^2";
        assertNear(
                0.004938274521, last(Jobs.of(robertson).until(4e5).atol(1e-14).maxEvents(5000), "a"), 1e-6);
    }

    @Test
    void aStiffVariableIsRightBetweenSteps() {
        Table path = Jobs.of("state x = 0; dx/dt = -1e7 * (x - sin(t)) + cos(t)")
                .until(20)
                .maxEvents(50_000)
                .run()
                .table("path");
        assertArrayEquals(Arrays.stream(path.numbers("time")).map(Math::sin).toArray(), path.numbers("x"), 1e-6);
    }

    @Test
    void manyStiffPatches() {
        String text = "dim p = 1 .. 300; state A[p] = 1; state B[p] = 0; bind[i in p]: A[i] -> B[i] @ 1e6 * A[i];"
                + "free[i in p]: B[i] -> A[i] @ 1e6 * B[i]; move[i in p if i < 300]: B[i] -> B[i + 1] @ B[i]";
        assertNear(Math.exp(-1), last(Jobs.of(text).times(2).show("A[1] + B[1]").maxEvents(5000), "A[1] + B[1]"), 1e-5);
    }

    @Test
    void vaccinationEndsWhenNobodyIsLeft() {
        for (double atol : new double[] {1e-8, 1e-14}) {
            Table path = builtIn("sirv").atol(atol).times(100).run().table("path");
            assertNear(3086899.0335, path.numbers("V")[0], 1e-7);
            assertEquals(0, path.numbers("S")[0], 1e-6);
        }
    }

    @Test
    void unguardedVaccinationDrainsTheSusceptibles() {
        String text = "state S = 3008061; state I = 530502; state R = 320000; state V = 600437; let N = S + I + R + V;"
                + "S -> I @ 0.05 * S * I / N; I -> R @ 0.02 * I; jab: S -> V @ 0.05 * V / 0.83 * (1 - V / (0.83 * (N - 251042)))";
        String warning = Jobs.of(text).until(100).run().warnings().get(0);
        assertTrue(warning.contains("`S`") && warning.contains("59.783") && warning.contains("`jab`"), warning);
        assertTrue(last(Jobs.of(text).until(2000), "V") <= 0.83 * (4459000 - 251042) * (1 + 1e-8));
        assertEquals(0, last(Simulation.of(Model.load("sirv").with("V", 0)), "V"));
    }

    @Test
    void decayToNothingIsNoCauseForAWarning() {
        assertEquals(List.of(), builtIn("sir").until(1e5).run().warnings());
    }

    @Test
    void aFlowThatCannotLeaveAThresholdGoesAlongIt() {
        String text = "state S = 10; state V = 0; -> S @ 1 + t / 10; S -> V @ if(S > 0, 5, 0)";
        // S runs out, stays at zero until births overtake vaccination at time 40, then grows again.
        Table path = Jobs.of(text).times(20, 50).maxEvents(5000).run().table("path");
        assertArrayEquals(new double[] {0, 5}, path.numbers("S"), 1e-5);
        assertArrayEquals(new double[] {50, 180}, path.numbers("V"), 1e-5);
    }

    @Test
    void severalStrataCanRestOnTheirThresholds() {
        String text =
                "dim g = 1 .. 4; state S[g] = [1, 2, 3, 3]; state V = 0; b[i in g]: -> S[i] @ i; v[i in g]: S[i] -> V @ if(S[i] > 0, 5, 0)";
        assertNear(9 + 10 * 20, last(Jobs.of(text).until(20).maxEvents(20_000), "V"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(t >= 50 and t < 50.01, 100, 0)     | 1
            if(mod(t, 7) < 0.001, 1000, 0)        | 15
            if(sin(t) > 0.99999, 1, 0)            | 0.14310847
            exp(-(t - 60)^2 * 100)                | 0.17724539
            1 / (1 + 1e6 * (t - 60)^2)            | 0.00314155
            max(0, 1 - 100 * abs(t - 77))         | 0.01
            floor(t / 30)                         | 120
            if(clock > 41 and clock < 41.1, 1, 0) | 0.1
            """)
    void noPulseIsMissed(String rate, double area) {
        assertEquals(
                area,
                last(
                        Jobs.of("state X = 0; state clock = 0; dclock/dt = 1; -> X @ " + rate)
                                .times(100),
                        "X"),
                1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"ODE", "EULER", "RK4"})
    void failuresAreNamed(Method method) {
        Function<String, Simulation> job =
                text -> Jobs.by(Jobs.of(text), method, 0.01).until(1000);
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 1; state Y = 0; leak: X -> Y @ Y / Y")
                        .run(),
                "leak",
                "NaN",
                "X = 1");
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 5; drip: X -> @ 1 + sqrt(X - 2)").run(),
                "drip",
                "NaN");
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 5; late: -> X @ sqrt(3 - t)").run(),
                "late",
                "NaN");
        assertFails(
                ComputationException.class,
                () -> job.apply("state mice = 1; -> mice @ mice^2").run(),
                "`mice` grows");
        assertFails(
                ComputationException.class,
                () -> job.apply("state mice = 1; -> mice @ mice").run(),
                "`mice` grows");
    }

    @Test
    void troubleAfterTheEndIsNone() {
        assertNear(100, last(Jobs.of("state X = 1; dX/dt = X^2").until(0.99), "X"), 1e-5);
        assertNear(
                2 * Math.sqrt(3),
                last(Jobs.of("state X = 0; -> X @ sqrt(3 - t)").until(3), "X"),
                1e-6);
    }
}
