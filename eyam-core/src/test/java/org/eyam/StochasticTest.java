package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.assertMoments;
import static org.eyam.Jobs.assertNear;
import static org.eyam.Jobs.builtIn;
import static org.eyam.Jobs.last;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** References are closed forms and the master equation. Each check of a mean has a false-alarm rate of 6e-7. */
class StochasticTest {
    private static final String SIS = "state S = 95; state I = 5; S -> I @ 0.01 * S * I; I -> S @ 0.5 * I";

    private static Simulation ssa(String text) {
        return Jobs.of(text).method(Method.SSA);
    }

    @Test
    void exactRunsFollowTheMasterEquation() {
        assertMoments(builtIn("flu-1978").method(Method.SSA), 20_000, 7, "I", 186.611927, 119.18124171);
    }

    @Test
    void aRateMayReadABystander() {
        assertMoments(ssa("state A = 1; state B = 0; A -> @ A; -> B @ 5 * A"), 50_000, 60, "B", 5, Math.sqrt(30));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 * t                             | 3   | 9
            10 - t                            | 10  | 50
            3 * (1 + sin(t))                  | 20  | 61.77575381
            if(t >= 50 and t < 50.01, 100, 0) | 100 | 1
            100 * exp(-(t - 60)^2 * 100)      | 100 | 17.724539
            x                                 | 4   | 8
            20 * y                            | 50  | 20
            if(x > 2 and x < 2.1, 30, 0)      | 9   | 3
            """)
    void arrivalsAtAChangingRateArePoisson(String rate, double until, double mean) {
        String flows = rate.matches("[xy].*|.* y|if\\(x.*") ? "; state x = 0; dx/dt = 1; state y = 1; dy/dt = -y" : "";
        for (Method method : List.of(Method.SSA, Method.HYBRID, Method.TAU)) {
            assertMoments(
                    Jobs.of("state X = 0; -> X @ " + rate + flows).method(method),
                    8000,
                    until,
                    "X",
                    mean,
                    Math.sqrt(mean));
        }
    }

    @Test
    void deathsAtAChangingRateAreBinomial() {
        double p = Math.exp(-(2 + 1 - Math.cos(2)) / 4);
        assertMoments(
                ssa("state X = 200; X -> @ (1 + sin(t)) / 4 * X"),
                10_000,
                2,
                "X",
                200 * p,
                Math.sqrt(200 * p * (1 - p)));
    }

    @Test
    void aLargeSparseModelIsExactToo() {
        String chain =
                "dim p = 1 .. 300; state X[p] = 0; let N = sum(X); move[i in p if i < 300]: X[i] -> X[i + 1] @ 50 * X[i] / N; at 0: X[1] = 50";
        double p = Math.exp(-5) * Math.pow(5, 5) / 120;
        assertMoments(ssa(chain), 8000, 5, "X[6]", 50 * p, Math.sqrt(50 * p * (1 - p)));
    }

    @Test
    void oneEventPerStep() {
        assertMoments(Jobs.of(SIS).method(Method.DTMC).dt(0.01), 10_000, 10, "I", 41.42599526, 13.27267472);
    }

    @Test
    void aStepTooLongNamesOneThatWorks() {
        Simulation job = Jobs.of(SIS).method(Method.DTMC).until(10).runs(100);
        assertFails(InputException.class, () -> job.dt(0.1).run(), "56.25", "use --dt 0.01");
        Simulation open = Jobs.of("state X = 0; -> X @ 20 * (1 + sin(t)); X -> @ X")
                .method(Method.DTMC)
                .until(10)
                .runs(100);
        String advice = assertFails(InputException.class, () -> open.dt(0.1).run(), "try --dt ");
        open.dt(Double.parseDouble(advice.replaceAll(".*try --dt ([0-9.]+),.*", "$1")))
                .run();
    }

    @Test
    void competingExitsShareADraw() {
        Simulation job = Jobs.of("state I = 1000; state A = 0; state B = 0; I -> A @ I / 4; I -> B @ I / 2")
                .dt(1);
        double p = 2 * (1 - Math.exp(-0.75)) / 3;
        assertMoments(job.method(Method.EULER_BINOMIAL), 20_000, 1, "B", 1000 * p, Math.sqrt(1000 * p * (1 - p)));
        assertMoments(job.method(Method.CHAIN_BINOMIAL), 20_000, 1, "A + B", 750, Math.sqrt(750 * 0.25));
    }

    @Test
    void eightBillionPeople() {
        assertMoments(
                Jobs.of("state X = 8e9; X -> @ 0.5 * X")
                        .method(Method.CHAIN_BINOMIAL)
                        .dt(1),
                20_000,
                1,
                "X",
                4e9,
                Math.sqrt(2e9));
    }

    @Test
    void probabilitiesAboveOneAreCapped() {
        Report report = Jobs.of("state X = 10; X -> @ 3 * X")
                .method(Method.CHAIN_BINOMIAL)
                .dt(1)
                .times(1)
                .run();
        assertEquals(0, report.table("path").numbers("X")[0]);
        assertTrue(report.warnings().get(0).contains("capped"));
    }

    @Test
    void stagesGiveAFixedIllness() {
        Simulation job = Jobs.of("state I = 100; state R = 0; I -> R after erlang(11, 11)")
                .method(Method.CHAIN_BINOMIAL)
                .dt(1);
        assertArrayEquals(new double[] {100, 100, 0}, Jobs.path(job.times(10, 10.9, 11), "I"));
    }

    @ParameterizedTest
    @EnumSource(names = {"TAU", "SDE", "HYBRID"})
    void approximationsKeepTheMeanAndTheSpread(Method method) {
        Simulation job = Simulation.of(Model.load("birth-death").with("n", 1e5))
                .method(method)
                .seed(1);
        for (double time : new double[] {0.003, 5}) {
            double growth = Math.exp(0.2 * time);
            assertMoments(job, 8000, time, "n", 1e5 * growth, Math.sqrt(1e5 * 9 * growth * (growth - 1)));
        }
        assertMoments(Jobs.of("state X = 1e6; -> X @ 10").method(method), 8000, 7, "X", 1e6 + 70, Math.sqrt(70));
        assertNear(
                1e3 * Math.exp(20),
                Jobs.measure(
                        Jobs.of("state X = 1000; -> X @ X")
                                .method(method)
                                .runs(400)
                                .times(20),
                        "final(X)"),
                0.01);
    }

    @Test
    void hybridKeepsEarlyExtinctionInANation() {
        Table measures = Simulation.of(Model.load("sir").with("S", 6e7).with("I", 1))
                .method(Method.HYBRID)
                .times(400)
                .runs(4000)
                .seed(1)
                .measure("final(R < 1000)", "final(R)")
                .run()
                .table("measures");
        assertEquals(0.5, measures.numbers("mean")[0], 0.04);
        assertNear(0.79681213 * 6e7, measures.numbers("q75")[1], 0.0005);
    }

    @Test
    void leapsDoNotOvershootACarryingCapacity() {
        for (Method method : List.of(Method.TAU, Method.HYBRID)) {
            assertEquals(
                    5000,
                    Jobs.measure(
                            Jobs.of("state X = 200; -> X @ X * (1 - X / 5000)")
                                    .method(method)
                                    .runs(2000)
                                    .times(50),
                            "max(X)"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "DTMC", "CHAIN_BINOMIAL", "EULER_BINOMIAL", "TAU", "HYBRID"})
    void theRulesOfCounting(Method method) {
        Function<String, Simulation> job =
                text -> Jobs.by(Jobs.of(text), method, 0.01).until(100);
        assertEquals(0, last(job.apply("state X = 5; X -> @ 1"), "X"));
        assertEquals(1, last(job.apply("state A = 9; 2 A -> @ A^2"), "A"));
        assertEquals(29, last(job.apply("state X = 0.29 * 100"), "X"));
        assertFails(
                InputException.class,
                () -> job.apply("state wolves = 2.5; wolves -> @ wolves").run(),
                "wolves",
                "whole");
        assertFails(
                InputException.class,
                () -> job.apply("state wolves = -1; wolves -> @ wolves").run(),
                "wolves",
                "negative");
        assertFails(
                InputException.class,
                () -> job.apply("state X = 5; X -> @ 0; at 1: X = X / 2").run(),
                "2.5",
                "round");
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 1; state Y = 0; leak: X -> Y @ Y / Y")
                        .run(),
                "leak",
                "NaN");
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 0; in_: -> X @ 1; back: -> X @ 2.5 - X")
                        .run(),
                "back",
                "negative");
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 0; late: -> X @ 1 - t / 99").run(),
                "late",
                "negative");
        assertFails(
                ComputationException.class,
                () -> job.apply("state X = 2^53; -> X @ 1").run(),
                "`X`",
                "2^53");
    }

    @Test
    void anExplosionNamesThePopulation() {
        Simulation job = Jobs.of("state born = 0; state rabbits = 100; -> rabbits + born @ rabbits")
                .until(100);
        for (boolean vectors : new boolean[] {false, true}) {
            Jobs.withVectors(
                    vectors,
                    () -> assertFails(
                            InputException.class,
                            () -> ssa("state born = 0; state rabbits = 100; -> rabbits + born @ rabbits")
                                    .until(100)
                                    .runs(8)
                                    .threads(1)
                                    .maxEvents(10_000)
                                    .run(),
                            "`rabbits`",
                            "stop when",
                            "hybrid"));
        }
        assertFails(ComputationException.class, () -> job.method(Method.HYBRID).run(), "`rabbits`", "stop when");
    }

    @Test
    void anExtinctSpeciesStaysExtinct() {
        for (Method method : Method.values()) {
            Simulation job = Jobs.by(
                            Simulation.of(Model.load("competition").with("y", 0))
                                    .seed(1),
                            method,
                            1e-4)
                    .until(1);
            assertEquals(0, Jobs.measure(job, "max(y)"), method.toString());
        }
    }

    @Test
    void everyBuiltInRunsExactly() {
        for (String name : Model.builtIns().keySet()) {
            assertTrue(builtIn(name).method(Method.SSA).run().table("path").size() >= 100, name);
        }
    }
}
