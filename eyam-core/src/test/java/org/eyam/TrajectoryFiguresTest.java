package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.eyam.error.InputException;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What figures over time show, against closed forms. */
class TrajectoryFiguresTest {
    private static final Model DECAY = Model.parse("""
            param k = 0.1; state X = 1000; state Y = 0
            move: X -> Y @ k * X
            loss: Y -> @ 0.2 * Y
            observe cases ~ negbin(0.4 * count(move), 5)
            time 0 .. 40""");

    private static final Model STRATA = Model.parse("""
            dim g = 1 .. 10
            param k = 0.01
            state X[a in g] = 10 * a; state Y[g] = 0; state Z = 7
            let half[a in g] = X[a] / 2
            move[a in g]: X[a] -> Y[a] @ k * a * X[a]
            time 0 .. 20""");

    private static Figure figure(Report report, String name) {
        return Figure.in(report, List.of(name)).get(0);
    }

    private static Figure.Line line(Figure figure, String label) {
        return figure.layers().stream()
                .filter(layer ->
                        layer instanceof Figure.Line line && line.label().equals(label))
                .map(Figure.Line.class::cast)
                .findFirst()
                .orElseThrow();
    }

    private static void follows(DoubleUnaryOperator truth, Figure.Line line, int from, double relative) {
        for (int i = from; i < line.x().length; i++) {
            double wanted = truth.applyAsDouble(line.x()[i]);
            assertEquals(wanted, line.y()[i], relative * wanted + 1e-5, "at " + line.x()[i]);
        }
    }

    @Test
    void aCurveIsFineWhateverItsRows() {
        Simulation coarse = Simulation.of(DECAY).every(20);
        assertEquals(3, coarse.run().table("path").size());
        for (Figure.Line line : List.of(
                line(figure(coarse.run(), "trajectory"), "Y"),
                line(figure(coarse.runs(3).run(), "trajectory"), "Y"),
                line(figure(coarse.method(Method.RK4).dt(0.25).run(), "trajectory"), "Y"),
                line(figure(coarse.vary("k", 0.3).run(), "Y"), "baseline"),
                line(figure(Comparison.of(coarse.runs(2).seed(1)).run(), "Y"), "deterministic"))) {
            follows(t -> 1000 * (Math.exp(-0.1 * t) - Math.exp(-0.2 * t)), line, 0, 1e-5);
            assertEquals(250, Arrays.stream(line.y()).max().orElseThrow(), 0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 40, 70})
    void aCountIsPerUnitOfTimeWhateverTheSpan(double until) {
        Report report = Simulation.of(DECAY)
                .until(until)
                .show("cases", "count(move) / count(loss)", "count(move) + 1")
                .run();
        Figure figure = figure(report, "trajectory");
        follows(t -> 40 * Math.exp(-0.1 * t), line(figure, "cases per unit of time"), 1, 0.01);
        Figure.Line ratio = line(figure, "count(move) / count(loss)");
        assertEquals(0.5 / (1 - Math.exp(-0.1 * until)), ratio.y()[ratio.y().length - 1], 0.01);
        assertEquals(
                1000 * (1 - Math.exp(-0.1)) + 1,
                line(figure, "count(move) + 1 per unit of time").y()[1],
                1e-4);
    }

    @Test
    void aCountKeepsTheWindowsThatWereChosen() {
        Figure figure =
                figure(Simulation.of(DECAY).every(15).show("count(move)").run(), "trajectory");
        assertEquals("count(move) per 15 units of time", figure.y().label());
        Figure.Line steps = line(figure, "count(move)");
        assertEquals(Figure.Stroke.STEPS, steps.stroke());
        int last = steps.x().length - 2;
        assertArrayEquals(new double[] {0, 15, 30}, Arrays.copyOfRange(steps.x(), last - 2, last + 1));
        assertEquals(1000 * (1 - Math.exp(-1.5)), steps.y()[last - 2], 1e-4);
        assertEquals(1500 * (Math.exp(-3) - Math.exp(-4)), steps.y()[last], 1e-4);
    }

    @Test
    void theBandsOfACountAreScaledToo() {
        Report report = Simulation.of(DECAY)
                .method(Method.SSA)
                .runs(9)
                .seed(1)
                .show("count(move)")
                .run();
        double[] medians = report.table("summary").numbers("q50");
        assertEquals(0.2, report.table("summary").numbers("time")[1]);
        assertEquals(
                5 * medians[1], line(figure(report, "count-move"), "median").y()[1], 1e-9);
    }

    @Test
    void anObservedColumnShowsItsExpectedValue() {
        Simulation job = Simulation.of(DECAY).every(10).show("cases");
        assertEquals(400 * (1 - Math.exp(-1)), job.run().table("path").numbers("cases")[1], 1e-4);
        assertThrows(InputException.class, () -> job.observe().run());
    }

    @Test
    void strataAreDrawnAsTotalsAndThenAsHeatMaps() {
        Report report = Simulation.of(STRATA).every(10).run();
        assertEquals(List.of("trajectory", "X-by-g", "Y-by-g"), Figure.namesIn(report));
        assertEquals(22, report.table("path").columns().size());
        follows(
                t -> Arrays.stream(new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
                        .mapToDouble(a -> 10 * a * Math.exp(-0.01 * a * t))
                        .sum(),
                line(figure(report, "trajectory"), "X"),
                0,
                1e-6);
        Figure.HeatMap map = (Figure.HeatMap) figure(report, "X-by-g").layers().get(0);
        assertEquals(30 * Math.exp(-0.6), map.values()[3 * map.x().length - 1], 1e-5);
    }

    @Test
    void theBandOfATotalIsThatOfEachRunsTotalAndTablesHaveNone() {
        Simulation plain =
                Simulation.of(STRATA).method(Method.SSA).runs(40).seed(2).every(5);
        for (Simulation job : List.of(plain, plain.smooth(3), plain.vary("k", 0.02))) {
            Report report = job.paths().quantiles(0.5).run();
            Figure.Band band = (Figure.Band) figure(report, "Y").layers().get(0);
            double[] upper = job.show("sum(Y)").run().table("summary").numbers("q975");
            assertArrayEquals(Arrays.copyOf(upper, 5), band.upper(), 1e-9);

            // Formulas have no total, so this report is made without any.
            String[] states =
                    STRATA.states().stream().map(name -> name + " + 0").toArray(String[]::new);
            Report bare = job.show(states).paths().run();
            assertArrayEquals(
                    bare.table("summary").numbers("mean"),
                    report.table("summary").numbers("mean"));
            assertArrayEquals(
                    bare.table("summary").numbers("q50"),
                    report.table("quantiles").numbers("value"),
                    1e-9);
            assertArrayEquals(
                    bare.table("paths").numbers("Z + 0"), report.table("paths").numbers("Z"));
            assertEquals(
                    bare.table("paths").columns().size(),
                    report.table("paths").columns().size());
        }
    }

    @Test
    void aComparisonDrawsTotalsAndTabulatesStrata() {
        Report report =
                Comparison.of(Simulation.of(STRATA).runs(5).seed(1).every(20)).run();
        assertEquals(List.of("X", "Y", "Z"), Figure.namesIn(report));
        assertEquals(550, line(figure(report, "X"), "median").y()[0]);
        double[] curve = report.table("comparison").numbers("deterministic");
        assertEquals(42, curve.length);
        assertEquals(10 * Math.exp(-0.2), curve[21], 1e-6);
    }

    @Test
    void anArraysNameShowsItsElements() {
        Report report = Simulation.of(STRATA).show("half").run();
        assertEquals(15, report.table("path").numbers("half[3]")[0]);
        assertEquals(List.of("half-by-g"), Figure.namesIn(report));

        Model bands = Model.parse("""
                dim age = "3-1", "2"
                state X[age] = [5, 8]; let twice[a in age] = 2 * X[a]
                observe seen[a in age] ~ poisson(3 * X[a])
                time 0 .. 1""");
        report = Simulation.of(bands).show("twice", "seen").run();
        assertEquals(10, report.table("path").numbers("twice[3-1]")[0]);
        assertEquals(24, report.table("path").numbers("seen[2]")[0]);
    }
}
