package org.eyam;

import static org.eyam.ExactLaws.near;
import static org.eyam.ExactLaws.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

class ChainTest {
    private static final double[][] WEATHER = {{0.5, 0.25, 0.25}, {0.5, 0, 0.5}, {0.25, 0.25, 0.5}};

    private static Chain chain(double[]... rows) {
        return Chain.of(List.of(), rows);
    }

    private static double[] row(double... cells) {
        return cells;
    }

    private static void assertColumn(Report report, String table, String column, double... expected) {
        assertArrayEquals(expected, report.table(table).numbers(column), 1e-12);
    }

    @Test
    void aRegularChain() {
        Report report = Chain.of(List.of("rain", "nice", "snow"), WEATHER)
                .start("nice")
                .times(2)
                .path("nice", "snow", "rain")
                .run();
        assertColumn(report, "stationary", "probability", 0.4, 0.2, 0.4);
        assertColumn(report, "distribution", "probability", 0.375, 0.25, 0.375);
        assertColumn(report, "eigenvalues", "real", 1, 0.25, -0.25);
        near(0.125, report.number("path_probability"));
        assertEquals(true, report.values().get("regular"));
        assertEquals(false, report.values().get("doubly_stochastic"));
    }

    @Test
    void theGamblersRuin() {
        Report report = chain(
                        row(1, 0, 0, 0, 0),
                        row(.5, 0, .5, 0, 0),
                        row(0, .5, 0, .5, 0),
                        row(0, 0, .5, 0, .5),
                        row(0, 0, 0, 0, 1))
                .run();
        assertEquals(
                List.of("absorbing", "transient", "transient", "transient", "absorbing"),
                report.table("states").column("kind"));
        assertColumn(report, "states", "mean_time", 0, 3, 4, 3, 0);
        assertColumn(report, "states", "period", 1, 2, 2, 2, 1);
        assertColumn(report, "absorption", "probability", 0.75, 0.25, 0.5, 0.5, 0.25, 0.75);
    }

    @Test
    void aCycleHasAPeriodAndRootsOfUnity() {
        Report report =
                chain(row(0, 1, 0), row(0, 0, 1), row(1, 0, 0)).times(1e15).run();
        assertColumn(report, "states", "period", 3, 3, 3);
        assertColumn(report, "eigenvalues", "imaginary", 0, Math.sqrt(0.75), -Math.sqrt(0.75));
        assertColumn(report, "distribution", "probability", 0, 1, 0);
        assertEquals(false, report.values().get("regular"));
        assertEquals(true, report.values().get("doubly_stochastic"));
    }

    @Test
    void aGenerator() {
        Report report = chain(row(-2, 2), row(3, -3)).times(0.5).run();
        near(0.6 + 0.4 * Math.exp(-2.5), report.table("distribution").numbers("probability")[0]);
        assertColumn(report, "embedded", "value", 0, 1, 1, 0);
        assertColumn(report, "eigenvalues", "real", 0, -5);
    }

    @Test
    void tinyLeaksStayAccurate() {
        Report report = chain(row(-1, 1, 1e-20, 0), row(1, -1, 0, 3e-20), new double[4], new double[4])
                .times(1e20)
                .run();
        near(0.25, report.table("absorption").numbers("probability")[0]);
        near(5e19, report.table("states").numbers("mean_time")[0]);
        near(0.25 * (1 - Math.exp(-2)), report.table("distribution").numbers("probability")[2]);
    }

    @Test
    void columnsThatAddUpAreReadTransposed() {
        Report report = chain(row(0.9, 0.5), row(0.1, 0.5)).run();
        assertColumn(report, "stationary", "probability", 5 / 6.0, 1 / 6.0);
        assertTrue(report.warnings().get(0).contains("transposed"));
    }

    @Test
    void badTablesAreNamed() {
        refused("row `2` adds up to 0.9", () -> chain(row(0.9, 0.1), row(0.5, 0.4)));
        refused("generator must add up to 0", () -> chain(row(-1, 1), row(2, -3)));
        refused("negative entry -0.5", () -> chain(row(1.5, -0.5), row(0.5, 0.5)));
        refused("negative probability", () -> chain(row(-0.5, 1.5), row(0.5, 0.5)));
        refused("not square", () -> chain(row(0.5, 0.5, 0), row(0, 0.5, 0.5)));
        refused("named twice", () -> Chain.of(List.of("a", "a", "b"), WEATHER));
        refused("`4`", () -> chain(WEATHER).start("4").run());
        refused("--until", () -> chain(row(-1, 1), row(1, -1)).steps(3).run());
    }

    @Test
    void aModelsOwnChain() {
        Model urn = ExactLaws.model("state A = 2; state B = 0; A -> B @ A; B -> A @ B");
        Report report = Chain.of(urn).run();
        assertEquals(
                List.of("A=0 B=2", "A=1 B=1", "A=2 B=0"), report.table("states").column("state"));
        assertColumn(report, "eigenvalues", "real", 0, -2, -4);
        assertColumn(Chain.of(urn, Method.DTMC, 0.5).run(), "states", "period", 2, 2, 2);
        refused("10,000 states", () -> Chain.of(Model.load("birth-death")));
        refused("timed events", () -> Chain.of(ExactLaws.model("state X = 1; at 1: X = 0")));
    }

    @Test
    void aLongReversibleChainHasRealEigenvalues() {
        Model urn = ExactLaws.model("state A = 150; state B = 0; A -> B @ 9 * A; B -> A @ B");
        double[] real = Chain.of(urn).run().table("eigenvalues").numbers("real");
        assertArrayEquals(
                IntStream.rangeClosed(0, 150).mapToDouble(k -> -10 * k).toArray(), real, 1e-8);
    }
}
