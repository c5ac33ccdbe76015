package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.assertNear;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final double[] DAYS =
            IntStream.rangeClosed(1, 14).asDoubleStream().toArray();
    private static final Data FLU =
            Data.at(DAYS).with("in_bed", 3, 8, 28, 75, 221, 291, 255, 235, 190, 125, 70, 28, 12, 5);

    private static double[] percentCloser(Simulation job, Data data) {
        Report report = Comparison.of(job.method(Method.CHAIN_BINOMIAL).dt(1).runs(200_000))
                .baseline(Method.RK4)
                .data(data)
                .run();
        return Arrays.stream(report.table("comparison").numbers("closer"))
                .map(share -> 100 * share)
                .toArray();
    }

    /** Both tables are from 50,000 runs (Vanni, Bologna, 2017); 0.8 is over three standard errors of each difference. */
    @Test
    void publishedTables() {
        double[] school = {21.25, 42.92, 12.23, 8.48, 0.09, 0.36, 13.82, 3.38, 4.75, 1.94, 5.51, 25.59, 35.65, 45.19};
        assertArrayEquals(school, percentCloser(Jobs.builtIn("flu-1978"), FLU), 0.8);
        double[] plague = {13.39, 16.53, 14.49, 13.56, 3.07, 33.48, 50.89, 80.94, 77.01, 30.67, 2.92, 16.91, 35.30};
        Data dead = Data.at(DAYS).with("R", 6, 29, 34, 42, 46, 51, 53, 60, 62, 83, 139, 217, 241, 259);
        Simulation village =
                Jobs.of("state S = 349; state I = 1; state R = 0; S -> I @ 0.0043 * S * I; I -> R @ 0.85 * I");
        assertArrayEquals(plague, Arrays.copyOfRange(percentCloser(village, dead), 1, 14), 0.8);
    }

    @Test
    void theMainJob() {
        Report report = Comparison.of(Jobs.builtIn("flu-1978")).data(FLU).run();
        assertNear(17.26194236, report.number("rmse_deterministic"), 1e-6);
        assertEquals(180.62823329, report.table("comparison").numbers("mean")[5], 5 * 124.028 / 100);
        assertEquals(5, Figure.in(report).get(0).layers().size());
    }

    /** After one step of 1/2, X is binomial(4, 1/2) and Euler's value is 2. False alarms: 6e-7 each. */
    @Test
    void sharesAreThoseOfTheLaw() {
        Simulation job = Jobs.of("state X = 4; X -> @ X / 2")
                .method(Method.CHAIN_BINOMIAL)
                .dt(1)
                .runs(40_000);
        Report report = Comparison.of(job)
                .baseline(Method.EULER)
                .data(Data.at(1).with("X", 3))
                .tolerance(0.5)
                .run();
        assertEquals(4 / 16.0, report.table("comparison").numbers("closer")[0], 0.011);
        assertEquals(14 / 16.0, report.table("comparison").numbers("within")[0], 0.009);
        assertEquals(18 / 16.0, report.number("rmse_stochastic"), 0.022);
    }

    @Test
    void theRunsCanHaveValuesOfTheirOwn() {
        Table table = Comparison.of(Jobs.builtIn("sir").runs(10).times(5).show("I"))
                .stochasticWith("I", 0)
                .run()
                .table("comparison");
        assertTrue(table.numbers("deterministic")[0] > 10);
        assertEquals(0, table.numbers("mean")[0]);
        assertEquals(Double.NaN, table.numbers("closer")[0]);
    }

    @Test
    void aCountAtTheStartIsLeftOutAndAnEmptyCellClosesItsWindow() {
        Simulation job = Jobs.of("state X = 0; arrive: -> X @ 10; observe cases ~ poisson(count(arrive))")
                .runs(10);
        Report report = Comparison.of(job)
                .data(Data.at(0, 1, 3).with("cases", 99, Double.NaN, 23))
                .run();
        assertArrayEquals(new double[] {0, 10, 20}, report.table("comparison").numbers("deterministic"), 1e-9);
        assertNear(3, report.number("rmse_deterministic"), 1e-9);
    }

    @Test
    void dataThatDoNotSuitAreRefused() {
        Comparison job = Comparison.of(Jobs.builtIn("sir"));
        assertFails(
                InputException.class, () -> job.data(Data.at(1).with("ill", 3)).run(), "observe", "ill");
        assertFails(
                InputException.class,
                () -> job.data(Data.at(-1, 1).with("I", 3, 4)).run(),
                "--from");
        assertFails(InputException.class, () -> job.baseline(Method.SSA), "deterministic");
    }
}
