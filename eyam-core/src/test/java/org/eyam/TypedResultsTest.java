package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.report.ParameterEstimate;
import org.eyam.report.Report;
import org.eyam.report.SimulatedRun;
import org.eyam.report.SteadyState;
import org.eyam.report.Summary;
import org.eyam.report.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The typed views of a report, and the delivery of runs as they finish. */
class TypedResultsTest {
    private static final Model DECAY = Model.parse("param k = 0.5\nstate X = 100\nX -> @ k * X\ntime 0 .. 2");
    private static final Simulation RUNS =
            Simulation.of(DECAY).method(Method.SSA).runs(300).seed(1).every(1);

    private static void refused(String message, Executable call) {
        String said = assertThrows(InputException.class, call).getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void aTrajectoryHasItsTimesDatesAndValues() {
        Trajectory curve = Simulation.of(DECAY.withStart(LocalDate.of(2020, 2, 28)))
                .times(0, 0.5, 2)
                .run()
                .trajectory();
        assertEquals(List.of("X"), curve.variables());
        assertArrayEquals(new double[] {0, 0.5, 2}, curve.times());
        assertArrayEquals(new double[] {100, 100 * Math.exp(-0.25), 100 / Math.E}, curve.values("X"), 1e-5);
        assertEquals(
                "[2020-02-28T00:00, 2020-02-28T12:00, 2020-03-01T00:00]",
                curve.dates().toString());
        refused("no variable `Y`; it has `X`", () -> curve.values("Y"));
        refused("no table `path`", () -> RUNS.run().trajectory());
    }

    @Test
    void statesMayBeNamedLikeColumns() {
        Model model = Model.parse(
                "state `time` = 3\nstate kind = 1\nstate date = 7\n-> kind @ 2\nkind -> @ kind\ntime 0 .. 1");
        for (Model one : List.of(model, model.withStart(LocalDate.of(2020, 1, 1)))) {
            Trajectory curve = Simulation.of(one).times(1).run().trajectory();
            assertEquals(List.of("time", "kind", "date"), curve.variables());
            assertEquals(3, curve.values("time")[0]);
            assertEquals(7, curve.values("date")[0]);
            assertEquals(one == model, curve.dates().isEmpty());
        }
        assertEquals(2, Analysis.of(model).run().equilibria().get(0).value("kind"), 1e-9);
    }

    @Test
    void aSummaryKeepsItsVariablesApart() {
        Model pair = Model.parse("state A = 3\nstate B = 0\nA -> B @ A");
        // A is binomial, with 3 trials of probability 1/2 and then 1/4.
        Summary exact =
                Exact.of(pair).times(Math.log(2), Math.log(4)).transientLaw().summary();
        assertArrayEquals(new double[] {1.5, 0.75}, exact.mean().values("A"), 1e-8);
        assertArrayEquals(new double[] {1.5, 2.25}, exact.mean().values("B"), 1e-8);
        assertArrayEquals(new double[] {Math.sqrt(0.75), 0.75}, exact.sd().values("B"), 1e-8);
        assertArrayEquals(new double[] {1, 0}, exact.quantile(0.25).values("A"));
        refused("not at 0.9", () -> exact.quantile(0.9));
    }

    @Test
    void estimatesAreThoseOfLinearRegression() {
        Model level = Model.parse("param m = 1 in -50 .. 50\nstate X = 0\ndX/dt = 0\nobserve y ~ normal(m, 2)");
        Report result = Fit.of(Simulation.of(level).seed(1))
                .data(Data.at(1, 2, 3, 4).with("y", 3, 7, 4, 6))
                .estimate("m")
                .forecastAhead(2)
                .run();
        ParameterEstimate mean = result.estimate("m");
        assertEquals(
                List.of("m"),
                result.estimates().stream().map(ParameterEstimate::name).toList());
        assertArrayEquals(
                new double[] {5, 1, 5 - 1.96, 5 + 1.96, Double.NaN},
                new double[] {mean.value(), mean.se(), mean.lower(), mean.upper(), mean.rhat()},
                0.01);
        assertArrayEquals(new double[] {5, 6}, result.forecast().mean().times());
        refused("no parameter `beta`; it has `m`", () -> result.estimate("beta"));
    }

    @Test
    void equilibriaHaveTheirOwnEigenvalues() {
        List<SteadyState> states = new ArrayList<>(Analysis.of(Model.parse("state N = 5\ndN/dt = 2 * N * (1 - N / 50)"))
                .run()
                .equilibria());
        states.sort(Comparator.comparingDouble(state -> state.value("N")));
        assertEquals(
                List.of(SteadyState.Stability.UNSTABLE, SteadyState.Stability.STABLE),
                states.stream().map(SteadyState::stability).toList());
        assertEquals(50, states.get(1).value("N"), 1e-9);
        assertEquals(SteadyState.Kind.NODE, states.get(1).kind());
        assertArrayEquals(new double[] {2}, states.get(0).realEigenvalues(), 1e-9);
        assertArrayEquals(new double[] {-2}, states.get(1).realEigenvalues(), 1e-9);
        assertArrayEquals(new double[] {0}, states.get(1).imaginaryEigenvalues(), 1e-9);
        refused(
                "depend on time",
                () -> Analysis.of(Model.parse("state N = 5\ndN/dt = sin(t) * N"))
                        .run()
                        .equilibria());
    }

    @Test
    void theApiHasAConstantForEveryKindOfEquilibrium() {
        assertEquals(
                Set.of(Stream.of(SteadyState.Kind.values()).map(Enum::name).toArray()),
                Set.of(Stream.of(Equilibrium.Kind.values()).map(Enum::name).toArray()));
    }

    @Test
    void eachRunComesOnceAndIsThatOfTheTable() {
        Simulation job = RUNS.firstRun(11).measure("final(X)").threads(4);
        Map<Long, SimulatedRun> runs = new TreeMap<>();
        AtomicInteger inside = new AtomicInteger();
        Report report = job.forEachRun(run -> {
            assertEquals(1, inside.incrementAndGet());
            Thread.yield();
            assertFalse(runs.containsKey(run.number()));
            runs.put(run.number(), run);
            inside.decrementAndGet();
        });
        assertEquals(300, report.number("runs"));
        assertEquals(LongStream.range(11, 311).boxed().toList(), List.copyOf(runs.keySet()));
        Report tabled = job.paths().run();
        assertArrayEquals(
                tabled.table("paths").numbers("X"),
                runs.values().stream()
                        .flatMapToDouble(run -> Arrays.stream(run.values("X")))
                        .toArray());
        double[] ends = runs.values().stream()
                .mapToDouble(run -> run.measure("final(X)"))
                .sorted()
                .toArray();
        assertEquals(Arrays.stream(ends).sum() / 300, tabled.measure("final(X)").mean(), 1e-12);
        assertEquals(ends[149], tabled.measure("final(X)").quantile(0.5));
        assertEquals(ends[149], tabled.summary().quantile(0.5).values("X")[2]);
    }

    @Test
    void deterministicRunsAreAllDelivered() {
        List<SimulatedRun> runs = new ArrayList<>();
        Model stopping = Model.parse(DECAY.text() + "\nstop when X < 50").withStart(LocalDate.of(2020, 1, 1));
        Simulation.of(stopping).runs(5).times(2).forEachRun(runs::add);
        assertEquals(
                List.of(1L, 2L, 3L, 4L, 5L),
                runs.stream().map(SimulatedRun::number).toList());
        assertTrue(runs.get(4).stopped());
        assertEquals(50, runs.get(4).values("X")[0], 1e-6);
        assertEquals("[2020-01-03T00:00]", runs.get(4).dates().toString());
    }

    @Test
    void aListenerThatThrowsEndsTheJob() {
        RuntimeException enough = new IllegalStateException();
        AtomicInteger calls = new AtomicInteger();
        assertSame(
                enough,
                assertThrows(
                        IllegalStateException.class,
                        () -> RUNS.runs(1_000_000_000).threads(4).forEachRun(run -> {
                            if (calls.incrementAndGet() >= 20) {
                                throw enough;
                            }
                        })));
        assertEquals(20, calls.get());
    }
}
