package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.assertNear;
import static org.eyam.Jobs.last;
import static org.eyam.Jobs.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.eyam.error.ComputationException;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventsTest {
    private static Simulation job(String text, Method method) {
        return Jobs.by(Jobs.of(text), method, 0.3);
    }

    @ParameterizedTest
    @EnumSource
    void aRowShowsTheStateAfterItsEvents(Method method) {
        Simulation job =
                job("state A = 1; state B = 2; state C = 0; at 10: A = B, B = A; every 0.1 from 0: C = C + 1", method);
        Table path = job.times(0, 0.3, 9.99, 10).run().table("path");
        assertArrayEquals(new double[] {1, 1, 1, 2}, path.numbers("A"));
        assertArrayEquals(new double[] {2, 2, 2, 1}, path.numbers("B"));
        assertArrayEquals(new double[] {1, 4, 100, 101}, path.numbers("C"));
    }

    @ParameterizedTest
    @EnumSource
    void eventsOfOneMomentRunInTheOrderOfTheText(Method method) {
        String text =
                "state X = 1; when t >= 2: X = 10 * X + 2; at 2: X = 10 * X + 3; when X == 12: X = 10 * X + 4; every 2: X = 10 * X + 5";
        assertEquals(12345, last(job(text, method).until(2), "X"));
    }

    @ParameterizedTest
    @EnumSource
    void eachComparisonIsLocatedByItself(Method method) {
        String flows = "state x = 0; dx/dt = 0.4; state seen = -1; dseen/dt = 0; when %s: seen = t";
        Map<String, Double> firing = Map.of(
                "x > 0.18 and x < 0.19",
                0.45,
                "t == 7",
                7.0,
                "3 * t == 1",
                1 / 3.0,
                "x == 1",
                2.5,
                "t > 1 and t < 1.0001",
                1.0,
                "x >= 0",
                -1.0,
                "mod(t, 9) == 3",
                3.0,
                "x > 2 * cos(t) + 1.5",
                1.9420547765);
        firing.forEach((condition, time) -> {
            String stop = condition.contains("cos") ? "; stop when t > 3" : "";
            double seen = last(job(flows.formatted(condition) + stop, method).times(10), "seen");
            assertEquals(
                    stop.isEmpty() ? time : 0,
                    stop.isEmpty() ? seen : 0.4 * seen - 2 * Math.cos(seen) - 1.5,
                    1e-7,
                    condition);
        });
    }

    @Test
    void aThresholdThatIsOnlyGrazedFires() {
        String flu = Model.load("flu-1978").text() + "\nstate seen = 0\nwhen I > 292.784: seen = t";
        assertEquals(6.3675, last(Simulation.of(Model.parse(flu)), "seen"), 0.01);
    }

    @Test
    void aLockdownAtAThreshold() {
        String text =
                "param b = 0.005; state S = 90; state I = 10; state R = 0; S -> I @ b * S * I; I -> R @ 0.25 * I; when I > 15: b = 0.001";
        assertNear(71.4826272849, last(Jobs.of(text).until(20), "S"), 1e-7);
    }

    @Test
    void whatIsMadeFromAParameterFollowsItUnlessItWasSet() {
        Model model = Model.parse("param a = 1\nparam b = 2 * a\nstate X = 0\n-> X @ b\nat 1: a = 5");
        assertNear(12, last(Simulation.of(model).until(2), "X"), 1e-12);
        assertNear(6, last(Simulation.of(model.with("b", 3)).until(2), "X"), 1e-12);
    }

    @Test
    void aBreakCanBeMovedByAnEvent() {
        String text =
                "param since = 1e9; state X = 0; -> X @ if(t > since + 3 and t < since + 3.01, 100, 0); at 20: since = t";
        assertNear(1, last(Jobs.of(text).times(100), "X"), 1e-9);
    }

    @Test
    void aFixedStepIsCutShortAtAnEvent() {
        String text = "state X = 100; state Y = 0; X -> @ X / 2; at 0.5: Y = X";
        Table path = Jobs.of(text).method(Method.EULER).dt(1).times(1, 2).run().table("path");
        assertArrayEquals(new double[] {56.25, 28.125}, path.numbers("X"));
        Jobs.assertMoments(Jobs.of(text).method(Method.CHAIN_BINOMIAL).dt(1), 10_000, 1, "Y", 75, Math.sqrt(75 * 0.25));
    }

    @Test
    void aStoppedRunHoldsItsState() {
        Simulation job = Jobs.of("state X = 10; -> X @ X; stop when X >= 500; at 70: X = 0")
                .until(100)
                .every(50);
        assertArrayEquals(new double[] {10, 500, 500}, path(job.method(Method.SSA), "X"));
        assertArrayEquals(new double[] {10, 500, 500}, path(job, "X"), 1e-9);
        assertArrayEquals(new double[] {10, 500, 500}, path(job.method(Method.HYBRID), "X"), 3);
        assertEquals(30, job.method(Method.SSA).runs(30).run().number("stopped"));
        assertEquals(7, last(Jobs.of("state X = 7; -> X @ 1; stop when X > 0").until(5), "X"));
    }

    @ParameterizedTest
    @EnumSource
    void endlessEventsAreNamed(Method method) {
        String text = "state X = 0; at 1: X = 1; when X == 1: X = 0; when X == 0: X = 1";
        assertFails(ComputationException.class, () -> job(text, method).until(2).run(), "model:", "for ever");
    }

    @Test
    void aThermostatWithoutAGapIsEndless() {
        String text = "param k = 1; state x = 0; dx/dt = k; when x > 1: k = -1; when x < 1: k = 1";
        assertFails(ComputationException.class, () -> Jobs.of(text).until(2).run(), "for ever");
    }

    @Test
    void incidenceIsCountedPerRow() {
        Simulation job = Jobs.of("state X = 0; arrive: -> X @ 10").show("count(arrive)");
        assertArrayEquals(new double[] {0, 70, 70, 140}, path(job.times(0, 7, 14, 28), "count(arrive)"), 1e-9);
        assertArrayEquals(new double[] {70, 70}, path(job.times(7, 14), "count(arrive)"), 1e-9);
    }

    /** The second and third events take the last one's condition through false and back before its turn comes. */
    @Test
    void anEventThatIsTriggeredTwiceInOneMomentRunsTwiceInTheExactSolverToo() {
        Model model = Model.parse("""
                state A = 0
                state N = 0
                at 1: A = 1
                when A == 1: A = 2
                when A == 2: A = 3
                when A == 1 or A == 3: N = N + 1
                """);
        assertEquals(2, last(Simulation.of(model).method(Method.SSA).until(2), "N"));
        assertArrayEquals(
                new double[] {2},
                Exact.of(model).times(2).transientLaw("N").table("summary").numbers("mean"));
    }
}
