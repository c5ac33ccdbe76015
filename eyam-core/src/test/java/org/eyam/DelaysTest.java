package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Fixed stays and lags against closed forms. Each of about 40 checks of a mean has a false-alarm rate of 6e-7. */
class DelaysTest {
    private static final String SIR =
            "state S = 999; state I = 1; state R = 0; S -> I @ 0.5 * S * I / 1000; I -> R after 4";
    private static final String QUEUE = "state A = 7; state B = 0; -> A @ 10; leave: A -> B after 3; A -> @ 0.2 * A";

    /** The values are from SciPy, by the method of steps. */
    @Test
    void anEpidemicOnACurve() {
        for (Simulation job :
                List.of(Jobs.of(SIR), Jobs.of(SIR).method(Method.RK4).dt(0.07))) {
            double[] ill = Jobs.path(job.times(10, 20), "I");
            Jobs.assertNear(63.880100, ill[0], 2e-6);
            Jobs.assertNear(243.049038, ill[1], 2e-6);
        }
    }

    @Test
    void anEpidemicEndsAtItsFinalSizeAndStaysEnded() {
        Report report = Jobs.of(SIR.replace("999", "999999").replace("1000", "1e6"))
                .times(400)
                .run();
        double left = report.table("path").numbers("S")[0];
        Jobs.assertNear(Math.log(999_999 / left), 2 * (1 - left / 1e6), 1e-6);
        assertEquals(0, report.table("path").numbers("I")[0], 1e-20);
        assertEquals(List.of(), report.warnings());
    }

    @Test
    void dailyStepsAreThoseOfAStageForEachDay() {
        for (String exit : List.of("", "; I -> @ 0.03 * I")) {
            double[] fixed = Jobs.path(
                    Jobs.of(SIR + exit).method(Method.EULER).dt(1).until(30).every(0.5), "I");
            String stages =
                    "dim k = 1 .. 4; state S = 999; state J[i in k] = i == 1; param mu = " + (exit.isEmpty() ? 0 : 0.03)
                            + "; S -> J[1] @ 0.5 * S * sum(J) / 1000; [i in k]: J[i] -> @ mu * J[i]"
                            + "; [i in k if i < 4]: J[i] -> J[i + 1] @ (1 - mu) * J[i]; J[4] -> @ (1 - mu) * J[4]";
            Simulation byHand = Jobs.of(stages)
                    .method(Method.EULER)
                    .dt(1)
                    .until(30)
                    .every(0.5)
                    .show("sum(J)");
            assertArrayEquals(Jobs.path(byHand, "sum(J)"), fixed, 1e-9);
        }
    }

    @Test
    void anotherExitCompetes() {
        assertEquals(27 * Math.exp(-0.6), Jobs.last(Jobs.of(QUEUE).times(5), "B"), 1e-6);
        // The hazard 0.1 t adds up to 0.05 (t^2 - s^2) between s and t.
        String timed = "state A = 5; state B = 0; A -> B after 2; A -> @ 0.1 * t * A; -> A @ exp(0.2 * t)";
        assertEquals(Math.exp(-0.2) * (5 + 38), Jobs.last(Jobs.of(timed).times(40), "B"), 1e-5);
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "TAU", "HYBRID"})
    void aQueueIsPoisson(Method method) {
        double mean = 50 * (1 - Math.exp(-0.6));
        Jobs.assertMoments(Jobs.of(QUEUE).method(method), 10_000, 5, "A", mean, Math.sqrt(mean));
        double survival = Math.exp(-0.6);
        Jobs.assertMoments(
                Jobs.of(QUEUE + RejectionSamplingTest.IDLE).method(method),
                4000,
                5,
                "B",
                27 * survival,
                Math.sqrt(20 * survival + 7 * survival * (1 - survival)));
    }

    @ParameterizedTest
    @EnumSource(names = {"TAU", "HYBRID", "SDE"})
    void leapsFollowALargeQueue(Method method) {
        Simulation job =
                Jobs.of(QUEUE.replace("@ 10", "@ 1e5")).method(method).runs(20).times(4.3, 11.1, 17.7);
        double[] means = job.show("A").run().table("summary").numbers("mean");
        for (double mean : means) {
            Jobs.assertNear(5e5 * (1 - Math.exp(-0.6)), mean, 0.01);
        }
    }

    /** Those who entered at the end of each of the last steps are there if they have escaped the other exit since. */
    @ParameterizedTest
    @CsvSource({"10, 3", "10000, 3", "10000, 2.8"})
    void binomialStepsKeepTheMeanStay(double arrivals, double stay) {
        double mean = 0;
        for (int age = 0; age < 6; age++) {
            mean += arrivals * 0.5 * Math.exp(-0.1 * age) * Math.min(1, 2 * stay - age);
        }
        String text = QUEUE.replace("@ 10", "@ " + arrivals).replace("after 3", "after " + stay);
        Jobs.assertMoments(Jobs.of(text).method(Method.EULER_BINOMIAL).dt(0.5), 8000, 8, "A", mean, Math.sqrt(mean));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void cohortsPassDownAChainAndDivide(Method method) {
        String text =
                "state E = 4; state I = 0; state R = 0; state C = 1; E -> I after 2; I -> R after 3; C -> 2 C after 1;"
                        + "at 1: E = E + 6";
        Report report =
                Jobs.by(Jobs.of(text), method, 0.25).times(2.5, 3.5, 5.5, 6.5).run();
        assertArrayEquals(new double[] {4, 10, 6, 0}, report.table("path").numbers("I"), 1e-9);
        assertArrayEquals(new double[] {4, 8, 32, 64}, report.table("path").numbers("C"), 1e-9);
    }

    @Test
    void anEventThatLowersAStayTakesFromEveryCohort() {
        String text = "state A = 8; state B = 0; -> A @ 10; A -> B after 3; at 2: A = A / 2";
        assertEquals(4 + 5 * 2 + 10, Jobs.last(Jobs.of(text).times(6), "B"), 1e-6);
        String counted = "state A = 8; state B = 0; A -> B after 3; at 1: A = A + 8; at 2: A = 4";
        Jobs.assertMoments(Jobs.of(counted).method(Method.SSA), 10_000, 3.5, "B", 2, Math.sqrt(4 * 0.25 * 12 / 15));
    }

    @Test
    void delayEquations() {
        String text = "param d = 1; state x = 1; dx/dt = -lag(x, d)";
        assertArrayEquals(
                new double[] {0, -0.5, -1 / 6.0}, Jobs.path(Jobs.of(text).times(1, 2, 3), "x"), 1e-8);
        assertEquals(
                Math.exp(-3), Jobs.last(Jobs.of(text.replace("d = 1", "d = 0")).times(3), "x"), 1e-7);
        assertArrayEquals(
                new double[] {0, -1, -1, 0},
                Jobs.path(Jobs.of(text).method(Method.EULER).dt(1).times(1, 2, 3, 4), "x"));
        // The method of steps sums to this series.
        double wanted = 0;
        for (int k = 0; k <= 14; k++) {
            wanted += Math.pow(-1, k) * Math.pow(4 - 0.3 * (k - 1), k) / CombinatoricsUtils.factorialDouble(k);
        }
        assertEquals(wanted, Jobs.last(Jobs.of(text.replace("d = 1", "d = 0.3")).times(4), "x"), 1e-8);
    }

    @Test
    void anythingCanBeLagged() {
        Simulation job = Jobs.of("param b = 1; state x = 0; dx/dt = 1; at 2: b = 5")
                .show("lag(sin(20 * t), 1)", "lag(lag(x^2, 1), 0.5)", "lag(b, 1.5)", "lag(floor(x), 1)")
                .times(0.5, 3.25, 3.75);
        assertArrayEquals(new double[] {0, Math.sin(45), Math.sin(55)}, Jobs.path(job, "lag(sin(20 * t), 1)"), 1e-5);
        assertArrayEquals(new double[] {0, 1.75 * 1.75, 2.25 * 2.25}, Jobs.path(job, "lag(lag(x^2, 1), 0.5)"), 1e-7);
        assertArrayEquals(new double[] {1, 1, 5}, Jobs.path(job, "lag(b, 1.5)"), 1e-9);
        assertArrayEquals(new double[] {0, 2, 2}, Jobs.path(job, "lag(floor(x), 1)"), 1e-6);
    }

    @Test
    void aConditionMayReadALag() {
        String text = "state x = 0; state y = 0; dx/dt = 1; when lag(x, 2) > 1.5: y = t";
        assertEquals(3.5, Jobs.last(Jobs.of(text).times(9), "y"), 1e-7);
    }

    /** Y counts arrivals at a rate that is a Poisson process, so its variance is its mean and that of the process's integral. */
    @ParameterizedTest
    @EnumSource(names = {"SSA", "TAU"})
    void aLagDrivesAStochasticRate(Method method) {
        Simulation job =
                Jobs.of("state X = 0; state Y = 0; -> X @ 3; -> Y @ lag(X, 1)").method(method);
        Jobs.assertMoments(job, 10_000, 3, "Y", 6, Math.sqrt(6 + 8));
    }

    @Test
    void manyDelaysDoNotMultiplyTheSteps() {
        String text =
                "state x = 0.5; dx/dt = x * (1 - 0.5 * lag(x, 1.7) - 0.3 * lag(x, sqrt(5)) - 0.2 * lag(x, pi / 2))";
        assertTrue(Jobs.last(Jobs.of(text).maxEvents(20_000).times(300), "x") > 0);
    }

    /** The standard errors are under 0.01. */
    @ParameterizedTest
    @EnumSource(names = {"SSA", "EULER_BINOMIAL"})
    void aFilterCarriesStaysAndHistory(Method method) {
        Data data = Data.at(1, 2, 3).with("y", 0, 1, 2);
        for (String observed : List.of("count(leave)", "lag(All, 1.5) - lag(All, 2.5)")) {
            String text = "state A = 0; state All = 0; -> A + All @ 2; leave: A -> after 1.5; observe y = " + observed;
            Score score =
                    Score.of(Jobs.by(Jobs.of(text), method, 0.5)).data(data).particles(50_000);
            assertEquals(-3 + Math.log(2), score.logLikelihood(), 0.05, observed);
        }
    }

    @Test
    void aStayIsEstimated() {
        String text = SIR.replace("after 4", "after days") + "; observe y ~ normal(R, 1); param days = ";
        double[] times = {8.5, 12.5, 16.5, 20.5, 24.5, 28.5};
        Data data = Data.at(times).with("y", Jobs.path(Jobs.of(text + 4).times(times), "R"));
        Report fit = Fit.of(Jobs.of(text + "5.3 in 2 .. 9"))
                .data(data)
                .estimate("days")
                .run();
        assertEquals(4, fit.estimate("days").value(), 1e-4);
    }

    @Test
    void analysisGivesR0AndTheTruePeak() {
        Report report = Analysis.of(Model.parse((SIR + "; I -> @ 0.1 * I").replace(';', '\n')))
                .run();
        Jobs.assertNear(0.5 * (1 - Math.exp(-0.4)) / 0.1, report.number("r0"), 1e-9);
        Jobs.assertNear(
                Jobs.measure(Jobs.of(SIR + "; I -> @ 0.1 * I").until(100), "max(I)"), report.number("peak"), 1e-6);
        assertEquals(0, report.table("equilibria").size());
        assertTrue(report.warnings().get(0).contains("erlang"));
    }

    @Test
    void whatHasNoMeaningIsRefusedByName() {
        Jobs.assertFails(
                InputException.class, () -> ExactLaws.exact(SIR).times(1).transientLaw("I"), "fixed stay", "erlang");
        Jobs.assertFails(
                InputException.class, Jobs.of(SIR).method(Method.EULER).dt(5).until(9)::run, "--dt");
        Jobs.assertFails(InputException.class, () -> Jobs.of("state I = 1; I -> after 0"), "above 0");
        Jobs.assertFails(InputException.class, () -> Jobs.of("state I = 1; I -> after I"), "changes over time");
        Jobs.assertFails(
                InputException.class, () -> Jobs.of("param d = 1; state I = 1; I -> after d; at 1: d = 2"), "`d`");
        Jobs.assertFails(InputException.class, () -> Jobs.of("state x = 1; dx/dt = lag(x, -1)"), "0 or more");
        Jobs.assertFails(
                InputException.class, () -> Jobs.of("state x = 1; a: -> x @ 1; let y = lag(count(a), 1)"), "after 7");
    }

    @Test
    void theFlatTextKeepsThem() {
        String text = "dim g = a, b; param d[g] = [1, 2]; noise w[g] ~ gamma(0.1); state I[g] ~ poisson(3);"
                + "[i in g]: I[i] -> after d[i] + 1; [i in g]: -> I[i] @ w[i] * lag(I[i], d[i]); every 1: I[a] ~ poisson(2)";
        Model model = Model.parse(text.replace(';', '\n'));
        Function<Model, List<List<Object>>> rows = each -> Jobs.rows(
                Simulation.of(each).seed(1).method(Method.SSA).dt(1).until(5).run());
        assertEquals(rows.apply(model), rows.apply(Model.parse(model.parsed().flatText())));
    }
}
