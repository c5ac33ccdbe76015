package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code when ..., once:}, and the warning that suggests it. */
class OnceTest {
    /** X hovers about 50, and so crosses its threshold again and again. */
    private static final String HOVERING = "param k = 1; state X = 40; state n = 0; -> X @ 50; X -> @ X; ";

    /** A switch that goes on and off at rate 1. */
    private static final String SWITCH = "state off = 1; state on = 0; state n = 0; off -> on @ off; on -> off @ on; "
            + "when on > 0, once: n = n + 1";

    private static Report hovering(String event, Method method) {
        return Jobs.by(Jobs.of(HOVERING + event), method, 0.004)
                .until(10)
                .runs(method.isStochastic() ? 20 : 1)
                .measure("final(n)")
                .run();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodFiresOnceInEachRun(Method method) {
        Report report = hovering("when X > 45 + 6 * sin(3 * t), once: n = n + 1", method);
        assertEquals(1, report.table("measures").numbers("q025")[0]);
        assertEquals(1, report.table("measures").numbers("q975")[0]);
        assertEquals(List.of(), report.warnings());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void firingAgainByChanceIsWarnedOf(Method method) {
        List<String> warnings = hovering("when X > 48: n = n + 1", method).warnings();
        assertEquals(method.isStochastic(), warnings.toString().contains("`when ..., once:`"), warnings.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"when X > 48: k = 2", "when X > 48: X = 48, n = n + 1", "when mod(t, 0.02) > 0.01: n = n + 1"})
    void firingAgainOnPurposeOrToNoEffectIsNot(String event) {
        assertEquals(List.of(), hovering(event, Method.SSA).warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"when X > 48, once: n = n + 1", "when X > 48: n = n + 1"})
    void lanesAgree(String event) {
        Supplier<Object> result = () -> {
            Report report = hovering(event, Method.SSA);
            return List.of(Jobs.rows(report), report.warnings());
        };
        assertEquals(Jobs.withVectors(false, result), Jobs.withVectors(true, result));
    }

    @Test
    void exactFollowsIt() {
        Report law =
                Exact.of(Model.parse(SWITCH.replace("; ", "\n"))).times(1, 3).transientLaw("n");
        assertArrayEquals(
                new double[] {1 - Math.exp(-1), 1 - Math.exp(-3)},
                law.table("summary").numbers("mean"),
                1e-9);
    }

    /**
     * Only a switch that is first on by time 1 and never counted again gives these data. The particles' error is 0.012, so the
     * false-alarm rate is below 1e-6.
     */
    @Test
    void filtersRememberItFromRowToRow() {
        Score score = Score.of(Jobs.of(SWITCH + "; observe y ~ binomial(n, 1)")
                        .method(Method.SSA)
                        .runs(2))
                .data(Data.at(1, 3, 5).with("y", 1, 1, 1));
        double truth = Math.log(1 - Math.exp(-1));
        assertEquals(truth, score.run().number("log_likelihood"), 1e-6);
        assertEquals(truth, score.particles(4000).run().number("log_likelihood"), 0.06);
    }

    @Test
    void aChainTellsSpentStatesApart() {
        String states = Jobs.rows(
                        Chain.of(Model.parse(SWITCH.replace("; ", "\n"))).run())
                .toString();
        assertTrue(states.contains("off=1 on=0 n=1 fired=1"), states);
    }
}
