package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.last;
import static org.eyam.Jobs.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Delays, priorities and the other clauses of {@code when}. */
class EventOptionsTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodKeepsSeveralDelaysRunning(Method method) {
        Simulation job = Jobs.of("state X = 0; state on = 0; every 1: on = 1 - on; when on > 0, after 2.5: X = X + 1");
        assertArrayEquals(
                new double[] {0, 1, 1, 2}, path(Jobs.by(job, method, 0.2).times(3.4, 3.5, 5.4, 5.5), "X"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            when t >= 1 after 2: X = t | 3
            when t >= 1, after 2, trigger values: X = t | 1
            when t >= 1, after 2 * t + 1: X = t | 4
            when t > 1, after 3: X = 1 | 0
            when t >= 1 and t < 2, after 2: X = 1 | 1
            when t >= 1 and t < 2, after 2, cancellable: X = 1 | 0
            when X == 0: X = 1 | 0
            when X == 0, from start: X = 1 | 1
            when t >= 1: X = 10 * X + 1; when t >= 1, priority -5: X = 10 * X + 2 | 21
            when t >= 1, priority 1: X = 1; when t >= 1 and X == 0, priority 0, cancellable: X = 2 | 1
            when t >= 1, priority 2: X = 5; when t >= 1, priority 1: X = 2 * X; when t >= 1, priority X: X = X + 1 | 12
            when t >= 1, after 1: X = 1; stop when t >= 1 | 0
            when mod(t, 1) >= 0.5, once: X = X + 1 | 1
            when mod(t, 1) < 0.5, once, from start: X = X + 1 + t | 1
            when mod(t, 1) >= 0.5 once after 2.25: X = X + t | 2.75
            when mod(t, 1) >= 0.5, once, after 3 - 2 * floor(min(t, 1)): X = X + t | 3.5
            when t >= 1 and t < 1.25 or mod(t, 1) < 0.75 and t >= 2, after 0.5, cancellable, once: X = X + t | 2.5
            dim g = 1 .. 2; when[i in g] mod(t, 1) >= i / 4, once: X = X + i | 3
            param once = 2; when mod(t, 1) >= 1 / once, once: X = X + once | 2
            """)
    void valueAtFour(String events, double value) {
        assertEquals(value, last(Jobs.of("state X = 0; " + events).until(4), "X"));
    }

    /** A death at rate 1 is noted a unit of time later, so by time 2 with probability 1 - 1/e. */
    @Test
    void aDelayStartsAtARandomJump() {
        String text = "state X = 1; state noted = 0; X -> @ X; when X == 0, after 1: noted = 1";
        double p = 1 - Math.exp(-1);
        Jobs.assertMoments(Jobs.of(text).method(Method.SSA), 4000, 2, "noted", p, Math.sqrt(p * (1 - p)));
        Supplier<Object> rows = () -> Jobs.rows(
                Jobs.of(text).method(Method.SSA).runs(500).until(3).every(0.5).run());
        assertEquals(Jobs.withVectors(false, rows), Jobs.withVectors(true, rows));
    }

    @Test
    void equalPrioritiesAreDrawn() {
        Simulation job = Jobs.of("state X = 0; when t >= 1, priority 1: X = 1; when t >= 1, priority 1: X = 3");
        Jobs.assertMoments(job.method(Method.SSA), 2000, 2, "X", 2, 1);
        assertTrue(job.until(2).run().warnings().toString().contains("equal priority"));
        assertEquals(
                1,
                IntStream.range(0, 10)
                        .mapToDouble(seed -> last(job.seed(seed).until(2), "X"))
                        .distinct()
                        .count());
    }

    @Test
    void mistakesAreNamed() {
        assertFails(
                ComputationException.class,
                () -> Jobs.of("state X = 0; when t >= 1, after -1: X = 1")
                        .until(2)
                        .run(),
                "delay",
                "-1");
        assertFails(InputException.class, () -> Jobs.of("state X = 0; at 1, after 1: X = 1"), "goes with a condition");
        assertFails(
                InputException.class, () -> Jobs.of("state X = 0; when X > 1, later 1: X = 1"), "`after`, `priority`");
    }

    @Test
    void exactHonoursTheStartAndRefusesTheRest() {
        Function<String, Report> law =
                option -> Exact.of(Model.parse("state X = 0\nwhen X == 0, " + option + ": X = 4"))
                        .times(1)
                        .transientLaw();
        assertEquals(4, law.apply("from start").table("summary").numbers("mean")[0]);
        for (String option : List.of("after 1", "priority 2", "cancellable", "trigger values")) {
            assertFails(InputException.class, () -> law.apply(option), "support", option);
        }
    }
}
