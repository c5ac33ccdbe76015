package org.eyam;

import static org.eyam.ExactLaws.SIS;
import static org.eyam.ExactLaws.exact;
import static org.eyam.ExactLaws.last;
import static org.eyam.ExactLaws.law;
import static org.eyam.ExactLaws.near;
import static org.eyam.ExactLaws.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.eyam.error.ComputationException;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** References: closed forms, and for the epidemics SciPy's matrix exponential. */
class ExactTransientTest {
    private static double mean(Report report) {
        return last(report, "summary", "mean");
    }

    /** The whole distance from the true law must be within the bound, and the bound within what was asked. */
    private static void assertBounded(Report report, double error, int most, IntToDoubleFunction truth) {
        Map<Double, Double> law = law(report);
        double distance = IntStream.rangeClosed(0, most)
                .mapToDouble(k -> Math.abs(law.getOrDefault((double) k, 0.0) - truth.applyAsDouble(k)))
                .sum();
        double bound = report.number("error_bound");
        assertTrue(distance <= bound + 1e-12 && bound <= error, distance + " " + bound);
    }

    @Test
    void sisUnderEachMethod() {
        Report report = exact(SIS).every(5).transientLaw("I");
        near(0.0375764685, law(report).get(0.0));
        near(41.40116612, mean(report));
        near(13.28518380, last(report, "summary", "sd"));
        assertEquals(101, report.number("states"));
        near(41.42599526, mean(exact(SIS).method(Method.DTMC).dt(0.01).every(10).transientLaw("I")));
        near(
                63.72644531,
                mean(Exact.of(Model.load("sis"))
                        .method(Method.CHAIN_BINOMIAL)
                        .dt(1)
                        .every(300)
                        .transientLaw("I")));
    }

    @Test
    void theBoardingSchool() {
        Report report = Exact.of(Model.load("flu-1978")).times(6, 14).transientLaw("I");
        assertArrayEquals(
                new double[] {180.62823329, 22.68183633},
                report.table("summary").numbers("mean"),
                1e-6);
        near(0.265415406, law(report).get(0.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-9, 1e-12})
    void theBoundHoldsForEverySolver(double error) {
        assertBounded(
                exact("state X = 30000; X -> @ X").error(error).times(0.1, 1).transientLaw("X"),
                error,
                30000,
                BinomialDistribution.of(30000, Math.exp(-1))::probability);
        assertBounded(
                exact("state X = 0; -> X @ 200; X -> @ X").error(error).times(3).transientLaw("X"),
                error,
                600,
                PoissonDistribution.of(-200 * Math.expm1(-3))::probability);
        double mean = 20 * (1 - Math.exp(-4)) + 10 * (Math.sin(12) - 3 * Math.cos(12) + 3 * Math.exp(-4)) / 10;
        assertBounded(
                exact("state X = 0; -> X @ 20 + 10 * sin(3 * t); X -> @ X")
                        .error(error)
                        .times(4)
                        .transientLaw("X"),
                error,
                200,
                PoissonDistribution.of(mean)::probability);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sqrt(t) | 4 | 5.333333333333333
            1000 * exp(-((t - 50) / 0.01)^2) | 100 | 17.72453850905516
            1 / (1 + exp(-5 * (t - 50))) | 60 | 10
            if(t >= 50 and t < 50.01, 100, 0) | 100 | 1
            max(0, sin(pi * t)) | 4 | 1.2732395447351628
            mod(t, 1) | 6 | 3
            (2 + X) / (2 + X + 0 * t) * t | 2 | 2
            """)
    void arrivalsArePoissonWithTheIntegralOfTheirRate(String rate, double end, double integral) {
        Report report = exact("state X = 0; -> X @ " + rate).times(end).transientLaw("X");
        assertBounded(report, 1e-9, 100, PoissonDistribution.of(integral)::probability);
    }

    @Test
    void breaksMayDifferFromStateToState() {
        // The second arrival can only come after time 1.
        Map<Double, Double> law =
                law(exact("state X = 0; -> X @ if(t > X, 1, 0)").times(2).transientLaw("X"));
        near(Math.exp(-2), law.get(0.0));
        near(Math.exp(-1), law.get(1.0));
    }

    @Test
    void anUnboundedPopulation() {
        Report report = Exact.of(Model.load("birth-death")).times(5).transientLaw("n");
        near(10 * Math.E, mean(report));
        assertEquals(
                Math.pow(0.8 * (Math.E - 1) / (Math.E - 0.8), 10), law(report).get(0.0), 1e-9);
    }

    @Test
    void longHorizonsAndStiffChains() {
        near(0.949037474, mean(exact(SIS).times(1e9).transientLaw("I")));
        near(10, mean(exact("state X = 0; -> X @ 20; X -> @ 2 * X").times(1e12).transientLaw("X")));
        String stiff = "state A = 1; state B = 0; A -> B @ 1e12 * A; B -> A @ 1e12 * B; B -> @ 2 * B";
        near(Math.exp(-3), mean(exact(stiff).times(3).transientLaw("A + B")));
    }

    @Test
    void eventsStopsAndCounts() {
        near(8, mean(exact("state X = 0; -> X @ 2 * t; at 1: X = 0").times(3).transientLaw("X")));
        near(
                7,
                mean(exact("state X = 1; at 0: X = X + 2; at 1: X = 2 * X; at 1: X = X + 1")
                        .times(1)
                        .transientLaw("X")));
        near(
                1,
                mean(exact("state X = 1; -> X @ 1; stop when X == 1; at 1: X = 5")
                        .times(2)
                        .transientLaw("X")));
        String switched = "param a = 1; state X = 0; -> X @ a; when X >= 2: a = 0";
        near(
                1 - 4 * Math.exp(-3),
                law(exact(switched).times(3).transientLaw("X")).get(2.0));
        near(
                3,
                mean(exact("state X = 0; when t == 1: X = X + 1; when X == 1: X = 3")
                        .times(2)
                        .transientLaw("X")));
        Report counts = exact("state X = 0; birth: -> X @ 2").times(1, 4).transientLaw("count(birth)");
        assertArrayEquals(new double[] {2, 6}, counts.table("summary").numbers("mean"), 1e-7);
    }

    @Test
    void fixedStepsAreCutAtEventsAndHeldBetweenRows() {
        Exact decay = exact("state X = 1; state Y = 0; X -> @ 0.5 * X; at 1.5: Y = 1")
                .dt(1)
                .times(1.4, 1.5, 2.5, 3);
        for (Method method : List.of(Method.DTMC, Method.CHAIN_BINOMIAL)) {
            assertArrayEquals(
                    new double[] {0.5, 0.375, 0.28125, 0.140625},
                    decay.method(method).transientLaw("X").table("summary").numbers("mean"),
                    1e-12);
        }
    }

    @Test
    void cappedProbabilitiesAreWarnedOf() {
        Report report = exact("state X = 4; state A = 0; X -> A @ 3 * X; X -> @ X")
                .method(Method.CHAIN_BINOMIAL)
                .dt(1)
                .times(1)
                .transientLaw("A");
        near(3, mean(report));
        assertTrue(report.warnings().get(0).contains("capped"));
    }

    @Test
    void whatCannotBeDoneIsRefusedByName() {
        refused("dX/dt", () -> exact("state X = 1; dX/dt = -X").times(1).transientLaw());
        refused("--dt 0.01", () -> exact(SIS).method(Method.DTMC).dt(0.1).transientLaw());
        refused("--dt", () -> exact(SIS).method(Method.DTMC).transientLaw());
        refused("simulate", () -> exact(SIS).method(Method.TAU));
        refused(
                "eyam simulate sir --method ssa",
                () -> Exact.of(Model.load("sir")).maxStates(100).transientLaw());
        refused(
                "`t`",
                () -> exact("param a = 0; state X = 0; -> X @ 1; when X > 0: a = t")
                        .times(1)
                        .transientLaw());
        assertThrows(
                ComputationException.class,
                () -> exact("state X = 0; -> X @ t * (1.5 - X)").times(2).transientLaw());
        assertThrows(
                ComputationException.class,
                () -> exact("state X = 0; -> X @ 1 - t").times(2).transientLaw());
    }

    @Test
    void anInterruptedJobStops() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> exact(SIS).transientLaw());
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void theFigureHasTheDeterministicCurveBesideTheMean() {
        List<Figure.Layer> layers =
                Figure.in(exact(SIS).transientLaw("I")).get(0).layers();
        double[] exact = ((Figure.Line) layers.get(1)).y();
        double[] curve = ((Figure.Line) layers.get(2)).y();
        near(41.40116612, exact[exact.length - 1]);
        assertEquals(50 / (1 + 9 * Math.exp(-5)), curve[curve.length - 1], 1e-5);
    }

    @Test
    void aLongRunOfDearStepsIsRefusedFromItsFirstFew() {
        Exact seasonal = exact("state A = 600; state B = 600; A -> B @ (0.4 + sin(t) / 10) * A; B -> A @ 0.4 * B")
                .method(Method.CHAIN_BINOMIAL)
                .dt(1);
        refused("more steps", () -> seasonal.times(1e7).transientLaw());
    }
}
