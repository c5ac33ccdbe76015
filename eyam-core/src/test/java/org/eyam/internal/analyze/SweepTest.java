package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.layers;
import static org.eyam.internal.analyze.Analyses.line;
import static org.eyam.internal.analyze.Analyses.model;
import static org.eyam.internal.analyze.Analyses.near;
import static org.eyam.internal.analyze.Analyses.refused;
import static org.eyam.internal.analyze.Analyses.warns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Sensitivity;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static List<List<Object>> rows(Report report) {
        List<List<Object>> rows = new ArrayList<>();
        report.tables().get(0).forEach(rows::add);
        return rows;
    }

    @Test
    void peakAgainstVaccination() {
        Simulation peak = Simulation.of(model("flu-1978")).until(100).measure("max(I)");
        assertArrayEquals(
                new double[] {292.78451038, 160.40156759, 51.81295915, 1},
                Sweep.of(peak)
                        .varyOver("S", 762, 571.5, 381, 190.5)
                        .run()
                        .table("sweep")
                        .numbers("mean"),
                1e-4);
    }

    @Test
    void whatDependsOnAVariedNameFollows() {
        Model decay = model(
                "param mean = 1; param k = 1 / mean; param T = 1; state x = 10 * mean; x -> @ k * x; time 0 .. T");
        Report report = Sweep.of(Simulation.of(decay).measure("final(x)"))
                .varyLogarithmically("mean", 1, 100, 3)
                .vary("T", 0.3, 0.1, 3)
                .run();
        assertEquals(
                List.of("mean (varied)", "T", "measure", "mean", "sd", "se"),
                report.table("sweep").columns());
        assertEquals(List.of(10.0, 0.2), rows(report).get(4).subList(0, 2));
        for (List<Object> row : rows(report)) {
            near(10 * (Double) row.get(0) * Math.exp(-(Double) row.get(1) / (Double) row.get(0)), (Double) row.get(3));
        }
        Figure.HeatMap map = layers(report, Figure.HeatMap.class).get(0);
        near(100 * Math.exp(-0.01), map.values()[1]);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void eachPointIsTheSameRunsAsAScenarioOnAnyNumberOfThreads(int threads) {
        UnaryOperator<Simulation> how =
                runs -> runs.method(Method.SSA).runs(150).seed(5).measure("max(I)");
        Table swept = Sweep.of(how.apply(Simulation.of(model("sir"))).threads(threads))
                .vary("beta", 0.1, 2, 20)
                .run()
                .table("sweep");
        for (int point : new int[] {0, 7, 19}) {
            Table alone = how.apply(Simulation.of(model("sir")).vary("beta", swept.numbers("beta")[point]))
                    .run()
                    .table("measures");
            for (String column : List.of("mean", "sd", "se")) {
                assertEquals(alone.numbers(column)[1], swept.numbers(column)[point]);
            }
        }
    }

    @Test
    void aPointThatFailsIsAnEmptyCell() {
        Report report = Sweep.of(Simulation.of(model("sir-contacts")).measure("max(I)"))
                .varyOver("m", 10, 0, 20)
                .run();
        assertArrayEquals(
                new double[] {1, Double.NaN, 100 - 50 + 50 * Math.log(50 / 99.0)},
                report.table("sweep").numbers("mean"),
                1e-5);
        warns(report, "1 of 3 points, first at m = 0");
    }

    @Test
    void refusesWhatCannotBeSwept() {
        Simulation peak = Simulation.of(model("sir")).measure("max(I)");
        refused(
                "past the limit",
                () -> Sweep.of(peak)
                        .vary("beta", 0, 1, 100_000)
                        .vary("gamma", 0, 1, 100_000)
                        .run());
        refused("twice", () -> Sweep.of(peak).varyOver("beta", 1).varyOver("beta", 2));
        refused(
                "whole number",
                () -> Sweep.of(peak.method(Method.SSA)).varyOver("S", 0.5, 1.5).run());
        refused(
                "shapes the model",
                () -> Sweep.of(model("param k = 2; state x = 1; x -> after erlang(1, k)"))
                        .varyOver("k", 2, 3));
        refused(
                "depend on time",
                () -> Sweep.of(model("state x = 1; dx/dt = t - x"))
                        .varyOver("x", 1, 2)
                        .equilibria());
    }

    @Test
    void aBifurcationHasSolidAndDashedBranchesThatMeet() {
        Report report = Sweep.of(model("sis")).varyOver("beta", 0.1, 0.03).equilibria();
        assertEquals(
                List.of("unstable", "stable", "stable"), report.table("sweep").column("stability"));
        assertArrayEquals(new double[] {0, 50, 0}, report.table("sweep").numbers("I"), 1e-12);
        assertEquals(Figure.Stroke.SOLID, line(report, "stable").stroke());
        assertEquals(Figure.Stroke.DASHED, line(report, "unstable").stroke());
        assertEquals(0.05, line(report, "unstable").x()[1], 1e-4);
    }

    /** The margins are four times the half-widths, or about 8 standard errors: a false alarm rate below 1e-5. */
    @Test
    void sobolIndicesOfTheIshigamiFunction() {
        Simulation job = Simulation.of(model("""
                param a = 1 in -pi .. pi; param b = 1 in -pi .. pi; param c = 1 in -pi .. pi; param fixed = 7
                state y = 0; dy/dt = sin(a) + fixed * sin(b)^2 + 0.1 * c^4 * sin(a); time 0 .. 1""")).measure("final(y)").seed(1);
        Report report = Sensitivity.of(job.threads(1)).run();
        Table table = report.table("sensitivity");
        Map.of("first_order", new double[] {0.3139, 0.4424, 0}, "total", new double[] {0.5576, 0.4424, 0.2437})
                .forEach((index, truth) -> {
                    for (int k = 0; k < 3; k++) {
                        double margin = table.numbers(index + "_upper")[k] - table.numbers(index)[k];
                        assertTrue(margin < 0.04);
                        assertEquals(truth[k], table.numbers(index)[k], 4 * margin);
                    }
                });
        double value = 1.1 * Math.sin(1) + 7 * Math.sin(1) * Math.sin(1);
        assertArrayEquals(
                new double[] {1.1 * Math.cos(1) / value, 7 * Math.sin(2) / value, 0.4 * Math.sin(1) / value},
                table.numbers("elasticity"),
                1e-7);
        assertEquals(rows(report), rows(Sensitivity.of(job.threads(3)).run()));
    }

    @Test
    void sensitivitySaysWhenItHasNothingToTell() {
        Simulation job = Simulation.of(
                        model("param k = 1 in 0 .. 2; state x = 1; state c = 0.1; x -> @ k * x; time 0 .. 1"))
                .seed(1);
        warns(Sensitivity.of(job.measure("final(c)")).samples(64).run(), "the same across");
        warns(Sensitivity.of(job.measure("first_time(x < 0.5)")).samples(64).run(), "may be biased");
        refused("one measure", () -> Sensitivity.of(job).run());
        refused(
                "ranges",
                () -> Sensitivity.of(
                                Simulation.of(model("state x = 1; time 0 .. 1")).measure("final(x)"))
                        .run());
    }

    @Test
    void aRangedParameterThatHidesItsParentIsWarnedOf() {
        Model model = model("""
                param r = 2 in 1 .. 3; param half = r / 2; param k = 2 * half in 1 .. 3; param last = k in 1 .. 3
                state y = 0; dy/dt = k + last; time 0 .. 1""");
        Function<Model, Report> job =
                one -> Sensitivity.of(Simulation.of(one).measure("final(y)").seed(1))
                        .samples(32)
                        .run();
        Report report = job.apply(model);
        assertEquals(0, report.table("sensitivity").numbers("total")[0]);
        assertEquals(2, report.warnings().size());
        Analyses.warns(report, "`k` is defined from `r`, but");
        Analyses.warns(report, "`last` is defined from `k`, but");
        assertEquals(1, job.apply(model.with("k", 2)).warnings().size());
    }
}
