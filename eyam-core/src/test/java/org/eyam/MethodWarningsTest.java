package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a stochastic method says of a model that does not suit it, and what it keeps quiet about. */
class MethodWarningsTest {
    private static String warnings(String text, Method method) {
        return Jobs.by(Jobs.of(text), method, 0.1)
                .until(10)
                .runs(method.isStochastic() ? 100 : 1)
                .run()
                .warnings()
                .toString();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aModelWithNothingRandom(Method method) {
        assertEquals(
                method.isStochastic(),
                warnings("state X = 5; dX/dt = -X", method).contains("nothing in this model is random"));
    }

    @Test
    void tiesAmongEventsAreRandom() {
        assertEquals(
                "[]",
                warnings("state X = 0; when t >= 1, priority 1: X = 1; when t >= 1, priority 1: X = 3", Method.SSA));
    }

    @Test
    void amountsFarBelowOneIndividual() {
        assertTrue(warnings("state X = 5e-15; X -> @ X", Method.SSA).contains("moles"));
        assertTrue(warnings("state X = 0; -> X @ 1e-15", Method.TAU).contains("moles"));
        assertTrue(warnings("state S = 0.99; state I = 0.01; S -> I @ S * I", Method.SDE)
                .contains("fractions"));
        assertEquals("[]", warnings("state X = 1; state Y = 0; X -> Y @ X", Method.SDE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state X = 0; -> X @ 5; 2 X -> @ 0.01 * X * (X - 1)",
                "state X = 0; -> X @ 5; 3 X -> @ X",
                "state X = 0; -> X @ 5; X -> @ X; dX/dt = -0.1 * X",
                "state X = 100; -> X @ 100 - X; X -> @ X",
                "state S = 1000; state R = 0; S -> @ 0.01 * S; -> R @ 0.2 * (1000 - S - R)",
                "state Y = 0; -> Y @ 0.3 - 0.1 - 0.2 + t"
            })
    void theDiffusionIsQuietAboutARateThatStartsAtZero(String text) {
        assertEquals("[]", warnings(text, Method.SDE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state X = 100; bad: -> X @ t - 5",
                "state X = 100; bad: -> X @ 5 - t",
                "state X = 10; -> X @ 20; bad: -> X @ X - 50",
                "state X = 10; -> X @ 20; bad: -> X @ 50 - X",
                "param r = 1; state X = 900; X -> @ 0.1 * X; bad: -> X @ r * X / 100; at 5: r = -1"
            })
    void theDiffusionWarnsOfARateThatTheModelMakesNegative(String text) {
        assertTrue(warnings(text, Method.SDE).contains("`bad` was negative"));
    }

    @Test
    void theDiffusionEmptiesAPopulationExactly() {
        Simulation thirds = Jobs.of("state X = 0; -> X @ 5; 3 X -> @ X")
                .method(Method.SDE)
                .until(10)
                .runs(300);
        assertEquals(0, Jobs.measure(thirds, "min(X)"));
    }
}
