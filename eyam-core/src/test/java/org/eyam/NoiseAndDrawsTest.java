package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Noise, draws and synthetic data against closed forms. Each of about 50 checks of a mean has a false-alarm rate of 6e-7. */
class NoiseAndDrawsTest {
    private static final String DEATHS = "noise w ~ gamma(0.3); state X = 1000; X -> @ 2 * w * X; time 0 .. 0.4";

    /** The Laplace transform of the gamma process of {@link #DEATHS} at time 0.4. */
    private static double survival(double rate) {
        return Math.pow(1 + rate * 0.09, -0.4 / 0.09);
    }

    @ParameterizedTest
    @CsvSource({"EULER_BINOMIAL, 0.1", "EULER_BINOMIAL, 0.025", "SSA, 0.1", "TAU, 0.2", "HYBRID, 0.1", "SDE, 0.1"})
    void gammaNoiseHasOneDistributionAtAnyStep(Method method, double dt) {
        double one = survival(2);
        double two = survival(4);
        Jobs.assertMoments(
                Jobs.of(DEATHS).method(method).dt(dt),
                8000,
                0.4,
                "X",
                1000 * one,
                Math.sqrt(1000 * (one - two) + 1e6 * (two - one * one)));
    }

    @Test
    void noiseDrivesALargeModelToo() {
        double one = survival(2);
        Jobs.assertMoments(
                Jobs.of(DEATHS + RejectionSamplingTest.IDLE).method(Method.SSA).dt(0.1),
                4000,
                0.4,
                "X",
                1000 * one,
                Math.sqrt(1000 * (one - survival(4)) + 1e6 * (survival(4) - one * one)));
    }

    @Test
    void eachStratumHasItsOwnNoiseAndDraw() {
        String text = "dim g = 1 .. 2; noise z[g] ~ normal(2); state X[a in g] ~ normal(a, 3); dX[a in g]/dt = z[a]";
        Jobs.assertMoments(
                Jobs.of(text).method(Method.SDE).dt(0.5), 10_000, 2, "X[2] - X[1]", 1, Math.sqrt(2 * (9 + 8)));
    }

    @ParameterizedTest
    @EnumSource(names = {"SDE", "SSA", "EULER_BINOMIAL"})
    void normalNoiseIsReadAsIto(Method method) {
        Simulation job = Jobs.of("noise z ~ normal(0.3); state X = 1; dX/dt = z * X")
                .method(method)
                .dt(0.25);
        Jobs.assertMoments(job, 20_000, 2, "log(X)", -0.09, Math.sqrt(0.18));
    }

    @Test
    void aDeterministicMethodTakesCentresAndSaysSo() {
        Report report = Jobs.of(
                        "noise w ~ gamma(1); state X ~ poisson(2.5); X -> @ w * X; at 1: X ~ lognormal(2 * X, 1)")
                .times(2)
                .run();
        assertEquals(5 * Math.exp(-2), report.table("path").numbers("X")[0], 1e-7);
        assertTrue(report.warnings().get(0).contains("centre"));
    }

    @Test
    void whatHasNoMeaningIsRefusedByName() {
        Jobs.assertFails(InputException.class, Jobs.of(DEATHS).method(Method.SSA)::run, "`w`", "--dt");
        Jobs.assertFails(InputException.class, () -> ExactLaws.exact(DEATHS).transientLaw("X"), "`noise`", "simulate");
        Jobs.assertFails(
                InputException.class,
                Jobs.of("state X ~ normal(9, 1); X -> @ X").method(Method.SSA).until(1)::run,
                "rounded(");
        Jobs.assertFails(InputException.class, () -> Jobs.of("noise w ~ gamma(1); param a = w; state X = 1"), "`w`");
        Jobs.assertFails(InputException.class, () -> Jobs.of("noise w ~ poisson(1); state X = 1"), "gamma(sigma)");
        Jobs.assertFails(InputException.class, () -> Jobs.of("state X ~ poisson(-1)"), "a mean of -1");
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "EULER_BINOMIAL", "TAU"})
    void startsAndEventsAreDrawn(Method method) {
        Simulation thinned = Jobs.by(Jobs.of("state X ~ poisson(20); X -> @ X"), method, 0.25);
        Jobs.assertMoments(thinned, 10_000, 1, "X", 20 / Math.E, Math.sqrt(20 / Math.E));
        Simulation walk =
                Jobs.by(Jobs.of("param b = 0; state X = 0.5; every 1: X ~ normal(X, 2), b ~ normal(b, 1)"), method, 1);
        Jobs.assertMoments(walk, 10_000, 4, "X + b", 0.5, Math.sqrt(20));
    }

    @Test
    void aDrawIsSharedAmongStagesOnce() {
        String text = "state I = 100; I -> after erlang(1e9, 3); at 1: I ~ binomial(I, 0.3)";
        Jobs.assertMoments(Jobs.of(text).method(Method.SSA), 10_000, 2, "I", 30, Math.sqrt(21));
    }

    @Test
    void aStartThatIsSetIsNotDrawn() {
        Model model = Model.parse("dim g = 1 .. 2\nstate A ~ poisson(5)\nstate B[g] ~ poisson(9)")
                .with("A", 2)
                .with("B[1]", 3);
        for (Model each : List.of(
                model,
                Model.parse(model.text()),
                Model.parse(Model.parse(model.text()).parsed().flatText()))) {
            Jobs.assertMoments(
                    Simulation.of(each).seed(1).method(Method.SSA), 10_000, 1, "100 * A + 10 * B[1] + B[2]", 239, 3);
        }
    }

    @Test
    void runsTogetherAreTheRunsAlone() {
        Simulation job = Jobs.of(DEATHS.replace("X = 1000", "X ~ poisson(1000)") + "; at 0.15: X ~ binomial(X, 0.5)")
                .method(Method.EULER_BINOMIAL)
                .dt(0.1)
                .times(0.4);
        double[] together = new double[41];
        job.runs(40).forEachRun(run -> together[(int) run.number()] = run.values("X")[0]);
        for (int number : new int[] {1, 17, 40}) {
            assertEquals(together[number], Jobs.last(job.firstRun(number), "X"));
        }
    }

    /** With one datum a step, offspring that shared their parent's next noise would still be unbiased, but far noisier. */
    @Test
    void aFilterOfARandomWalkIsKalmansFilter() {
        double[] data = {0.3, 1.9, 1.1, 2.7, 2.2};
        double mean = 0;
        double variance = 0;
        double wanted = 0;
        for (double y : data) {
            variance += 1;
            double total = variance + 0.25;
            wanted -= (Math.log(2 * Math.PI * total) + (y - mean) * (y - mean) / total) / 2;
            mean += variance / total * (y - mean);
            variance *= 0.25 / total;
        }
        for (double dt : new double[] {1, 0.5}) {
            Simulation job = Jobs.of("noise z ~ normal(1); state X = 0; dX/dt = z; observe y ~ normal(X, 0.5)")
                    .method(Method.SDE)
                    .dt(dt);
            // The standard error is about 0.02.
            assertEquals(
                    wanted,
                    Score.of(job)
                            .data(Data.at(1, 2, 3, 4, 5).with("y", data))
                            .particles(20_000)
                            .logLikelihood(),
                    0.1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ODE", "SSA", "EULER_BINOMIAL"})
    void observationsAreDrawnWithoutChangingTheRun(Method method) {
        Simulation job = Jobs.by(
                        Jobs.of("state X = 0; arrive: -> X @ 30; observe cases ~ negbin(0.5 * count(arrive), 5)"),
                        method,
                        1)
                .times(2, 4);
        Table summary = job.observe().runs(10_000).run().table("summary");
        double sd = Math.sqrt(30 + 900 / 5.0 + (method.isStochastic() ? 15 * 1.2 : 0));
        assertEquals(30, summary.numbers("mean")[1], 5 * sd / 100);
        assertEquals(sd, summary.numbers("sd")[1], 0.05 * sd);
        assertArrayEquals(Jobs.path(job.show("X"), "X"), Jobs.path(job.observe().show("X"), "X"));
    }

    @Test
    void theNewWordsAreNotReserved() {
        String text =
                "param noise = 2; function lag(a, b) = a + b; state X = 4; state after = 0; noise X -> after @ 0; dafter/dt = lag(1, 2)";
        assertEquals(3, Jobs.last(Jobs.of(text).times(1), "after"), 1e-9);
    }
}
