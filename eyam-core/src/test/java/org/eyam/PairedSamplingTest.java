package org.eyam;

import static org.eyam.RejectionSamplingTest.IDLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import org.eyam.error.ComputationException;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samplers of paired runs, for small models and large. Each of about 80 checks has a false-alarm rate of 6e-7. */
class PairedSamplingTest {
    private static Simulation paired(String text) {
        return Jobs.of("param unused = 0\n" + text).method(Method.SSA).vary("unused", 1);
    }

    private static void assertExact(String text, String of, double time, int runs) {
        Table exact = ExactLaws.exact(text).times(time).transientLaw(of).table("summary");
        double sd = exact.numbers("sd")[0];
        for (String model : List.of(text, text + IDLE)) {
            Table sampled = paired(model).runs(runs).times(time).show(of).run().table("summary");
            assertEquals(exact.numbers("mean")[0], sampled.numbers("mean")[0], 5 * sd / Math.sqrt(runs) + 1e-6, model);
            assertEquals(sd, sampled.numbers("sd")[0], 0.1 * sd + 0.03, model);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state S = 150; state I = 9; S -> I @ 2 * S * I / (S + I); I -> @ 0.5 * I",
                "state S = 150; state I = 5; S -> I @ (1 + cos(4 * t)) * S * I^0.9 / 100; I -> S @ 0.5 * I",
                "state I = 60; 2 I -> @ 0.004 * I * (I - 1); 3 I -> I @ 1; -> I @ 4",
                "state I = 90; dim k = 1 .. 6; [j in k]: I -> @ j * I / 50; -> I @ 9",
                "param b = 2; state S = 60; state I = 4; S -> I @ b * S * I / 64; I -> @ I / 2; at 1: b = 0.5, I = I + 10",
                "param b = 2; state S = 60; state I = 4; S -> I @ b * S * I / 64; I -> @ I / 2; when I > 15: S = 5",
                "state I = 0; -> I @ 100 * exp(-(t - 2)^2 * 100); I -> @ 0.1 * I; stop when I > 60"
            })
    void theyAgreeWithTheExactSolver(String text) {
        assertExact(text, "I", 2.9, 4000);
    }

    @Test
    void randomModels() {
        for (long seed = 0; seed < 12; seed++) {
            assertExact(RandomModels.closed(seed), "B", 2, 2000);
        }
    }

    /** Arrivals by time 3 are Poisson, though an event that is no break forestalls a jump on the way. */
    @ParameterizedTest
    @ValueSource(strings = {"", IDLE})
    void aForestalledJumpIsNotLost(String more) {
        Table summary = paired("param k = 1; state X = 0; -> X @ k; when sin(t) > 0.5: k = 2" + more)
                .runs(10_000)
                .times(3)
                .show("X")
                .run()
                .table("summary");
        double mean = 6 - Math.PI / 6;
        assertEquals(mean, summary.numbers("mean")[0], 5 * Math.sqrt(mean / 10_000));
    }

    /** Both exits come sooner than the run's clock can tell, and a quarter take the first. */
    @ParameterizedTest
    @ValueSource(strings = {"", IDLE, "; state W = 1; dW/dt = -W / 1e6"})
    void exitsThatAreAllButInstantCompeteFairly(String more) {
        String text = "state S = 100; state X = 0; state A = 0; S -> X @ S / 1000; X -> A @ 1e15 * X; X -> @ 3e15 * X";
        Table summary = paired(text + more).runs(100).times(1e5).show("A").run().table("summary");
        assertEquals(25, summary.numbers("mean")[0], 5 * Math.sqrt(18.75 / 100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", IDLE})
    void neitherTheLoopNorTheRowsChangeARun(String more) {
        Supplier<Simulation> job = () -> paired("param b = 2; state S = 2000; state I = 9; state R = 0;"
                        + "S -> I @ b * S * I / 2009; I -> R @ I; R -> S @ R / 9; when I > 200: b = 1.5; at 7: I = I + 5"
                        + more)
                .runs(5)
                .until(20)
                .measure("max(I)", "time_of_max(I)", "average(S)", "first_time(R > 500)");
        Table plain =
                Jobs.withCode(false, false, () -> job.get().every(20).run()).table("measures");
        Table fused =
                Jobs.withCode(false, true, () -> job.get().every(0.3).run()).table("measures");
        assertEquals(plain.column("mean"), fused.column("mean"));
    }

    /** The survivors of two kinds of death are binomial, from where leaps are long to where there are none. */
    @ParameterizedTest
    @EnumSource(names = {"TAU", "HYBRID", "SDE"})
    void leapsKeepTheirMomentsAndTheirPairs(Method method) {
        Report report = Jobs.of("param k = 1; state X = 20000; state Y = 0; X -> Y @ k * X; X -> @ X / 2; at 1: Y = Y")
                .method(method)
                .vary("k", 1.01)
                .runs(1000)
                .times(2, 5)
                .show("X")
                .measure("final(Y)")
                .run();
        Table summary = report.table("summary");
        for (int row = 0; row < 2; row++) {
            double share = Math.exp(-1.5 * summary.numbers("time")[row]);
            double sd = Math.sqrt(20_000 * share * (1 - share));
            assertEquals(20_000 * share, summary.numbers("mean")[row], 5 * sd / Math.sqrt(1000));
            assertEquals(sd, summary.numbers("sd")[row], 0.13 * sd);
        }
        assertTrue(report.table("differences").numbers("sd")[0]
                < 0.4 * report.table("measures").numbers("sd")[0]);
    }

    /** The arrivals of each kind are Poisson, with the integral of a continuous state for their mean. */
    @ParameterizedTest
    @EnumSource(names = {"SSA", "TAU", "HYBRID"})
    void soDoJumpsBesideAContinuousState(Method method) {
        Report report = Jobs.of("param k = 4; state C = 1; state X = 0; state Y = 0; dC/dt = -C;"
                        + "-> X @ k * C; -> Y @ 2 * k * (1 - C); at 1: X = X")
                .method(method)
                .vary("k", 4.04)
                .runs(2000)
                .times(3)
                .measure("final(X)", "final(Y)")
                .run();
        double[] means = {4 * (1 - Math.exp(-3)), 8 * (2 + Math.exp(-3))};
        for (int i = 0; i < 2; i++) {
            assertEquals(means[i], report.table("measures").numbers("mean")[i], 5 * Math.sqrt(means[i] / 2000));
            assertEquals(Math.sqrt(means[i]), report.table("measures").numbers("sd")[i], 0.1 * Math.sqrt(means[i]));
            assertTrue(report.table("differences").numbers("sd")[i] < 0.4 * Math.sqrt(means[i]));
        }
    }

    @Test
    void pairsOfALargeModelStayClose() {
        Report report = Jobs.of("""
                        dim g = 1 .. 160
                        param b = 2
                        state S[g] = 30
                        state I[g] = 1
                        infection[a in g]: S[a] -> I[a] @ b * S[a] * (I[a] + sum(I) / 160) / 62
                        recovery[a in g]: I[a] -> @ I[a]
                        """)
                .method(Method.SSA)
                .vary("b", 1.98)
                .until(40)
                .runs(40)
                .show("sum(I)")
                .measure("total(infection)")
                .run();
        // Independent runs would give 1.4.
        assertTrue(report.table("differences").numbers("sd")[0]
                < 0.6 * report.table("measures").numbers("sd")[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", IDLE})
    void aBadRateIsReportedWhereTheRunMeetsIt(String more) {
        Supplier<Report> job = () -> paired("state X = 0; -> X @ 9; back: -> X @ 40.5 - X" + more)
                .until(99)
                .run();
        Jobs.assertFails(
                ComputationException.class, () -> Jobs.withCode(false, true, job), "back", "negative", "X = 41");
    }
}
