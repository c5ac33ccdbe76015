package org.eyam.files;

import static java.lang.Math.exp;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;

/** A saved model with every statement of the language must go on meaning what it meant. */
class StoredModelTest {
    private static final Model MODEL = Model.load(Path.of("src/test/resources/stored/every-statement.eyam"));

    @Test
    void givesTheCurvesThatAreKnownForIt() {
        Map<String, DoubleUnaryOperator> curves = Map.ofEntries(
                Map.entry("A", t -> 100 * exp(-t / 2)),
                Map.entry("B", t -> 200 * (1 - exp(-t / 2))),
                Map.entry("C", t -> 10 + 20 * exp(-3 * t)),
                Map.entry("D", t -> 20 - 20 * exp(-3 * t)),
                Map.entry("E", t -> 50 * (1 + t) * exp(-t)),
                Map.entry("F", t -> 50 - 50 * (1 + t) * exp(-t)),
                Map.entry("W", t -> t < 2 ? t * t : 4 * t - 4),
                Map.entry("V", t -> t < 2 ? 0 : 4 * t - 8),
                Map.entry("X[young]", t -> 10 * exp(-0.3 * t)),
                Map.entry("X[65+]", t -> 20 * exp(-0.7 * t)),
                Map.entry("Y[1]", t -> 8 * exp(-t)),
                Map.entry("Y[2]", t -> 8 - 8 * exp(-t)),
                Map.entry("Z", t -> t < 1 ? t : 2 * t - 1),
                Map.entry("ticks", t -> Math.floor(t + 0.5)),
                Map.entry("late", t -> t < 2.5 ? 0 : 2));
        Table path = Simulation.of(MODEL).every(1).run().table("path");
        assertEquals(curves.size() + 1, path.columns().size());
        double[] untilItStops = {0, 1, 2, 3, 3.25};
        curves.forEach((state, curve) ->
                assertArrayEquals(Arrays.stream(untilItStops).map(curve).toArray(), path.numbers(state), 1e-5, state));
    }

    @Test
    void findsItsDataAndObservesThem() {
        double first = 100 * exp(-0.5);
        double second = 100 * exp(-1);
        double squares = List.of(100 - first - 39, first - 61, first - second - 24, second - 37).stream()
                .mapToDouble(miss -> miss * miss)
                .sum();
        assertEquals(squares, Score.of(MODEL).run().number("sse"), 1e-5);
    }
}
