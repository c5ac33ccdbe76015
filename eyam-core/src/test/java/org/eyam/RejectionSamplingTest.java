package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Supplier;
import org.eyam.error.ComputationException;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler of large models against the exact solver. Each of about 60 checks has a false-alarm rate of 6e-7. */
class RejectionSamplingTest {
    /** Transitions that never fire, and that make any model a large one. */
    static final String IDLE = "\ndim idle = 1 .. 40\nstate Idle[idle] = 0\nrest[i in idle]: Idle[i] -> @ Idle[i]\n";

    private static final String GROUPS =
            "dim g = 1 .. 5; state S[g] = 1; state I[a in g] = if(a == 1, 2, 0); rec[a in g]: I[a] -> @ 0.6 * I[a];";

    private static Simulation large(String text) {
        return Jobs.of(text + IDLE).method(Method.SSA);
    }

    private static void assertExact(String text, String of, double time, int runs) {
        Table exact = ExactLaws.exact(text).times(time).transientLaw(of).table("summary");
        Table sampled = large(text).runs(runs).times(time).show(of).run().table("summary");
        double sd = exact.numbers("sd")[0];
        assertEquals(exact.numbers("mean")[0], sampled.numbers("mean")[0], 5 * sd / Math.sqrt(runs) + 1e-6, text);
        assertEquals(sd, sampled.numbers("sd")[0], 0.1 * sd + 0.03, text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S[a] * sum(b in g, I[b] / (1 + abs(a - b)))",
                "S[a] * sum(b in g, (a + b) / 4 * I[b] / (1 + S[b] + I[b]))",
                "S[a] * (1 + sin(3 * t)) * sum(b in g, I[b] / (a + b))",
                "S[a] * sum(b in g, if(t < 1, 1, 0.2 * b) * I[b] / 2)",
                "2 * (1 - exp(-sum(b in g, I[b] / a)))",
                "S[a] * max(0, sum(b in g, (2.5 - b) * I[b])) + 0.1"
            })
    void groupsThatMix(String infection) {
        assertExact(GROUPS + "inf[a in g]: S[a] -> I[a] @ " + infection, "sum(I)", 2, 40_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state S = 300; state I = 5; S -> I @ 1.5 * S * I / 305; I -> @ 0.5 * I",
                "state S = 150; state I = 9; S -> I @ 2 * S * I / (S + I); I -> @ 0.5 * I",
                "state S = 300; state I = 5; S -> I @ (1 + cos(4 * t)) * S * I^0.9 / 200; I -> S @ 0.5 * I",
                "state I = 20; -> I @ 3 * I * (1 - I / 49); I -> @ 0.2 * I",
                "state I = 60; 2 I -> @ 0.004 * I * (I - 1); 3 I -> I @ 1; -> I @ 4",
                "state S = 40; state X = 0; state I = 0; S -> X @ 0.3 * S; X -> I @ 500 * X",
                "param b = 2; state S = 60; state I = 4; S -> I @ b * S * I / 64; I -> @ I / 2; at 1: b = 0.5, I = I + 10",
                "param b = 2; state S = 60; state I = 4; S -> I @ b * S * I / 64; I -> @ I / 2; when I > 15: S = 5",
                "state I = 0; -> I @ 100 * exp(-(t - 2)^2 * 100) + (t - t^2 / 3) * (3 - t); I -> @ 0.1 * I; stop when I > 60"
            })
    void countsLargeEnoughToHaveWideIntervals(String text) {
        assertExact(text, "I", 2.9, 10_000);
    }

    @Test
    void randomModels() {
        for (long seed = 0; seed < 30; seed++) {
            assertExact(RandomModels.closed(seed), "B", 2, 2000);
        }
    }

    /** One large population makes leaps repay at first, and the exact jumps take over as it dwindles. */
    @ParameterizedTest
    @EnumSource(names = {"TAU", "HYBRID"})
    void leapsGiveWayToExactJumps(Method method) {
        String text = "state X = 200000; state Y = 30; X -> @ 3 * X; Y -> @ 0.3 * Y" + IDLE;
        double left = Math.exp(-0.9);
        double variance = 200_000 * Math.exp(-9) + 30 * left * (1 - left);
        Jobs.assertMoments(
                Jobs.of(text).method(method),
                4000,
                3,
                "X + Y",
                200_000 * Math.exp(-9) + 30 * left,
                Math.sqrt(variance));
        Supplier<double[]> path =
                () -> Jobs.path(Jobs.of(text).method(method).until(3).every(0.1), "X");
        assertArrayEquals(Jobs.withCode(false, false, path), Jobs.withCode(false, true, path));
    }

    @Test
    void rowsDoNotChangeThePath() {
        Simulation job = large(GROUPS.replace("S[g] = 1", "S[g] = 500")
                        + "inf[a in g]: S[a] -> I[a] @ S[a] * (1 + sin(t)) * sum(I) / 2000")
                .show("sum(I)");
        double[] fine = Jobs.path(job.until(8).every(0.125), "sum(I)");
        assertArrayEquals(new double[] {fine[24], fine[64]}, Jobs.path(job.times(3, 8), "sum(I)"));
    }

    @Test
    void aRateThatIsZeroWithinItsBoundsDoesNotHoldTheRunUp() {
        assertEquals(
                100, Jobs.last(large("state X = 200; X -> @ max(0, X - 100)").times(1e15), "X"));
    }

    @Test
    void badRatesAreReportedWhereTheRunMeetsThem() {
        assertFails(
                ComputationException.class,
                () -> large("state X = 1; state Y = 0; leak: X -> Y @ Y / Y")
                        .until(9)
                        .run(),
                "leak",
                "NaN");
        assertFails(
                ComputationException.class,
                () -> large("state X = 0; -> X @ 9; back: -> X @ 40.5 - X")
                        .until(99)
                        .run(),
                "back",
                "negative",
                "X = 41");
        assertFails(
                ComputationException.class,
                () -> large("state X = 90; X -> @ 9; root: -> X @ sqrt(X - 40) / 99")
                        .until(99)
                        .run(),
                "root",
                "NaN",
                "X = 39");
        assertFails(
                ComputationException.class,
                () -> large("state X = 0; late: -> X @ 1 - t / 99").until(100).run(),
                "late",
                "negative",
                "time 99");
        assertFails(
                ComputationException.class,
                () -> large("state X = 0; pole: -> X @ 1e-3 / abs(t - 1)")
                        .until(2)
                        .run(),
                "pole",
                "infinite");
        assertFails(
                ComputationException.class,
                () -> large("state X = 2^53 - 9; -> X @ 1").until(99).run(),
                "`X`",
                "2^53");
        assertEquals(
                41,
                Jobs.last(
                        large("state X = 0; -> X @ 9; -> X @ 40.5 - X; stop when X > 40")
                                .until(99),
                        "X"));
        assertEquals(
                0, Jobs.last(large("state X = 0; -> X @ 1e-9 * (1 - t / 99)").until(98), "X"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", IDLE})
    void anEmptyGroupIsNoFault(String more) {
        for (Method method : new Method[] {Method.SSA, Method.EULER_BINOMIAL}) {
            Simulation job =
                    Jobs.of("state S = 0; state I = 0; state X = 9; S -> I @ 2 * S * I / (S + I); X -> @ X" + more);
            assertEquals(0, Jobs.measure(Jobs.by(job, method, 1).until(99).runs(20), "final(X + I)"));
        }
    }
}
