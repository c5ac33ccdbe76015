package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples are of fits that release 0.1.0 began and was stopped in. They must go on opening, so are never to be written again. */
class EarlierCheckpointsTest {
    private static final String ARRIVALS =
            "param r = 1 in 0.1 .. 9\nstate X = 0\narrive: -> X @ r\nobserve y ~ poisson(count(arrive))\n";

    @TempDir
    Path folder;

    private static Simulation runs(Model model, Method method) {
        Simulation runs = Simulation.of(model).method(method).seed(1);
        return method.isStochastic() ? runs.runs(20) : runs;
    }

    private Report resumed(Fit fit, String sample) throws IOException {
        Path source = Path.of("src/test/resources/checkpoints", sample + ".checkpoint");
        return fit.checkpoint(Files.copy(source, folder.resolve(sample))).run();
    }

    private static double[] estimates(Report report) {
        return report.table("estimates").numbers("estimate");
    }

    /** The estimates are those of the release's unbroken fits. */
    @ParameterizedTest
    @CsvSource({
        "flu-squares, flu-1978, ODE, SQUARES, 0.0021823, 0.44761",
        "flu-profiles, flu-1978, ODE, LIKELIHOOD, 0.0022126, 0.47967",
        "plague-exact, eyam-1666, SSA, LIKELIHOOD, 0.019602, 3.2038"
    })
    void aSearchEndsWhereItWouldHave(
            String sample, String model, Method method, Fit.Criterion by, double beta, double gamma)
            throws IOException {
        double[] found = estimates(resumed(
                Fit.of(runs(Model.load(model), method))
                        .estimate("beta", "gamma")
                        .by(by),
                sample));
        assertEquals(beta, found[0], 1e-4 * beta);
        assertEquals(gamma, found[1], 1e-4 * gamma);
    }

    /** With the release's errors beside today's, this search stayed at its start. */
    @Test
    void errorsFromOtherRandomRunsAreNotMixedWithTodays() throws IOException {
        Fit fit = Fit.of(runs(Model.load("flu-1978"), Method.SSA))
                .estimate("beta", "gamma")
                .by(Fit.Criterion.SQUARES);
        assertArrayEquals(estimates(fit.run()), estimates(resumed(fit, "flu-ssa-squares")));
    }

    /**
     * Under `ode` the posterior is a gamma(7, 3), with mean 2.33. Under `ssa` the counts are Neyman type A, whose likelihood peaks
     * at 2.32 and has the mean 2.88 by quadrature. The margin is three or more Monte Carlo errors, so about 1 in 300 changes of the
     * random numbers would fail a row.
     */
    @ParameterizedTest
    @CsvSource({
        "arrivals-posterior, ODE, 0, POSTERIOR, 2.33",
        "arrivals-exact-posterior, SSA, 0, POSTERIOR, 2.88",
        "arrivals-particles, SSA, 50, LIKELIHOOD, 2.32",
        "arrivals-particle-posterior, SSA, 50, POSTERIOR, 2.88"
    })
    void aSampledFitGoesOn(String sample, Method method, int particles, Fit.Criterion by, double truth)
            throws IOException {
        Score score = Score.of(runs(Model.parse(ARRIVALS), method));
        Fit fit = Fit.of(particles > 0 ? score.particles(particles) : score)
                .data(Data.at(1, 2, 3).with("y", 1, 3, 2))
                .estimate("r")
                .by(by);
        Report report = resumed(by == Fit.Criterion.POSTERIOR ? fit.draws(100) : fit, sample);
        assertEquals(truth, estimates(report)[0], 0.7);
    }
}
