package org.eyam;

import static org.eyam.Jobs.assertNear;
import static org.eyam.Jobs.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each state has an absolute tolerance that suits its size. */
class SmallQuantitiesTest {
    private static final String IMPORTED =
            "param e = 1e-10; state S = 1; state I = 0; S -> I @ (2 * I + e) * S; I -> @ I";

    /** The Brusselator from empty, in units of c. */
    private static final String OSCILLATOR = "param c = 1; state X = 0; state Y = 0; let x = X / c; let y = Y / c; "
            + "dX/dt = c * (1 + x^2 * y - 4 * x); dY/dt = c * (3 * x - x^2 * y)";

    /** By SciPy's DOP853, at a relative tolerance of 1e-13. */
    @Test
    void anEpidemicThatStartsByImportation() {
        assertNear(0.04047504, last(Jobs.of(IMPORTED).times(20), "I"), 1e-5);
    }

    /** X grows at rate 1 from what flows in, so each value is the integral of the inflow times exp(20 - t). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dX/dt = X + 1e-30                                  | 1e-30 * (exp(20) - 1)
            dX/dt = X + 1e-15 * t                              | 1e-15 * (exp(20) - 21)
            dX/dt = X + if(t > 10, 1e-15, 0)                   | 1e-15 * (exp(10) - 1)
            dX/dt = X + if(W > 10, 1e-15, 0)                   | 1e-15 * (exp(10) - 1)
            dX/dt = X + 1e-15 * max(0, W - 10)                 | 1e-15 * (exp(10) - 11)
            dX/dt = X + 1e-15 * exp(-(t - 10)^2)               | 1e-15 * sqrt(pi) * exp(10.25)
            dX/dt = X + e; param e = 0; at 10: e = 1e-15       | 1e-15 * (exp(10) - 1)
            dX/dt = X; at 10: X = 1e-15                        | 1e-15 * exp(10)
            dX/dt = X + 1e-15; at 1: X = 1; at 10: X = 0       | 1e-15 * (exp(10) - 1)
            dX/dt = X + 1e-15 * Z; state Z = 0; dZ/dt = W      | 1e-15 * (exp(20) - 221)
            """)
    void anInflowOfAnyKind(String equation, String value) {
        Simulation job = Jobs.of("state X = 0; state W = 0; dW/dt = 1; let truth = " + value + "; " + equation)
                .times(20);
        assertNear(1, last(job.show("X / truth"), "X / truth"), 3e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-9, 1e-15, 1e-30})
    void unitsDoNotMatter(double unit) {
        Model model = Model.parse(OSCILLATOR.replace(';', '\n'));
        double truth = last(Simulation.of(model).rtol(1e-12).atol(1e-12).times(20), "X");
        assertNear(truth, last(Simulation.of(model.with("c", unit)).times(20), "X") / unit, 1e-6);
    }

    @Test
    void aStiffSmallState() {
        Simulation job = Jobs.of("state A = 0; state B = 0; dA/dt = 1e8 * (1e-15 - A); dB/dt = 5 * (A - B)");
        assertNear(1e-15 * (1 - Math.exp(-5)), last(job.maxEvents(2000).times(1), "B"), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EULER", "RK4"})
    void besideCountsUnderEveryMethod(Method method) {
        Simulation job = Jobs.of("state n = 2; n -> @ 0.3 * n; state X = 0; dX/dt = 5 * (1e-15 - X)");
        assertNear(1e-15 * (1 - Math.exp(-5)), last(Jobs.by(job, method, 1).times(1), "X"), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dD/dt = S + I + R - 1", "dD/dt = (S + I) - (1 - R)", "dD/dt = sin(t)^2 + cos(t)^2 - 1"})
    void roundingErrorIsNotFollowed(String residue) {
        String sir = "state S = 0.7; state I = 0.1; state R = 0.2; state D = 0; S -> I @ S * I; I -> R @ I / 4; ";
        assertEquals(0, last(Jobs.of(sir + residue).maxEvents(1000).times(100), "D"), 1e-10);
    }

    @Test
    void aToleranceThatIsGivenHoldsForEveryState() {
        Simulation job =
                Jobs.of("state x = 1e-15; state v = 0; dx/dt = v; dv/dt = -x").times(10);
        assertNear(1e-15 * Math.cos(10), last(job, "x"), 1e-6);
        assertTrue(Math.abs(last(job.atol(1e-8).rtol(1e-8), "x") / 1e-15 - Math.cos(10)) > 0.01);
    }

    @Test
    void aSmallPopulationThatGoesNegativeIsWarnedOf() {
        assertTrue(Jobs.of("state X = 5e-15; X -> @ 1e-15")
                .until(10)
                .run()
                .warnings()
                .toString()
                .contains("negative at time 5"));
        assertEquals(
                List.of(),
                Jobs.of("state X = 5e-15; X -> @ 9 * X").until(100).run().warnings());
    }

    @Test
    void anImportationIsFitted() {
        Simulation job = Jobs.of(IMPORTED.replace("1e-10", "1e-9 in 1e-12 .. 1e-8") + "; observe y = I");
        Report fit = Fit.of(job)
                .data(Data.at(20).with("y", 0.04047504))
                .estimate("e")
                .run();
        assertNear(1e-10, fit.table("estimates").numbers("estimate")[0], 1e-4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state S = 1; state X = 0; S -> X @ (2 * X + c) * S; X -> @ X",
                "state X = 0; state Y = 0; dX/dt = c + (X / c)^2 * Y - 4 * X; dY/dt = 3 * X - (X / c)^2 * Y",
                "state W = 1; state X = 0; dW/dt = 1; dX/dt = c * max(0, W - 10) - X",
                "state A = 1; state B = 0; state C = 0; state X = 0; A -> B @ A; B -> C @ c * B; dX/dt = C - X + A + B - exp(0)",
                "state X = 5 * c; X -> @ c"
            })
    void lanesAgree(String text) {
        Supplier<Object> sweep = () -> {
            Simulation job = Jobs.of("param p = 0; param c = 10^p; " + text)
                    .until(30)
                    .measure("final(X)")
                    .threads(1);
            Report report = Sweep.of(job).vary("p", -20, 0, 256).run();
            return List.of(Jobs.rows(report), report.warnings());
        };
        assertEquals(Jobs.withVectors(false, sweep), Jobs.withVectors(true, sweep));
    }
}
