package org.eyam.internal.fit;

import static org.eyam.internal.fit.Cases.ARRIVALS;
import static org.eyam.internal.fit.Cases.FLU;
import static org.eyam.internal.fit.Cases.ILL;
import static org.eyam.internal.fit.Cases.PLAGUE;
import static org.eyam.internal.fit.Cases.VILLAGE;
import static org.eyam.internal.fit.Cases.assertRefused;
import static org.eyam.internal.fit.Cases.assertWarns;
import static org.eyam.internal.fit.Cases.by;
import static org.eyam.internal.fit.Cases.contents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.error.ComputationException;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelihoodTest {
    private static Score one(String text, double y) {
        return Score.of(Model.parse(text)).data(Data.at(1).with("y", y));
    }

    @Test
    void theBoardingSchoolScoresAsInSciPy() {
        Report report = Score.of(Model.load("flu-1978")).data(FLU).run();
        assertEquals(4171.645155, report.number("sse"), 1e-2);
        assertEquals(-82.67761344, report.number("log_likelihood"), 1e-4);
    }

    @Test
    void farTailsStayAccurate() {
        assertEquals(
                -131.05409992,
                one("state X = 6.65\nobserve y ~ negbin(X, 2)", 511).logLikelihood(),
                1e-7);
        assertEquals(
                -60,
                one("state X = 1\nX -> @ 60 * X\nobserve y ~ poisson(X)", 1).logLikelihood(),
                1e-5);
        Score late = Score.of(Model.parse("state X = 1\ngo: X -> @ X\nobserve y ~ poisson(count(go))"))
                .data(Data.at(50, 51).with("y", 0, 1));
        assertEquals(-50 + Math.log(1 - Math.exp(-1)), late.logLikelihood(), 1e-5);
        assertEquals(0, one("state X = -1e-9\nobserve y ~ poisson(X)", 0).logLikelihood(), 0);
        Score chain = Score.of(by(Method.SSA, "state X = 1\nX -> @ X\nobserve y ~ normal(X, 1)"))
                .data(Data.at(1).with("y", 61));
        assertEquals(-1 - 1800 - Math.log(2 * Math.PI) / 2, chain.logLikelihood(), 1e-6);
    }

    @Test
    void badRowsAreNamed() {
        assertRefused(one("state X = 5\nobserve y ~ poisson(X)", 2.5)::run, "`y` is 2.5", "time 1", "whole");
        assertRefused(one("state X = 5\nobserve y ~ lognormal(X, 1)", 0)::run, "`y` is 0", "time 1");
        Report impossible = one("state X = 5\nobserve y ~ binomial(X, 0.5)", 6).run();
        assertEquals(Double.NEGATIVE_INFINITY, impossible.number("log_likelihood"));
        assertWarns(impossible, "`y` is 6", "time 1", "impossible");
        assertThrows(ComputationException.class, one("state X = -1\nobserve y ~ poisson(X)", 0)::run);
        Data rising = Data.at(1, 2).with("S", 200, 210).with("I", 5, 5);
        assertWarns(
                Score.of(Simulation.of(Model.load("eyam-1666"))
                                .method(Method.SSA)
                                .runs(2))
                        .data(rising)
                        .run(),
                "time 2",
                "cannot follow");
    }

    @Test
    void aCurveObservedExactlyHasNoLikelihood() {
        Score exact = one("state X = 5\nobserve y = X", 7);
        assertEquals(4, exact.run().number("sse"));
        assertEquals(Double.NaN, exact.run().number("log_likelihood"));
        assertRefused(exact::logLikelihood, "`y`", "no likelihood");
    }

    @Test
    void theLatticeAgreesWithMultiBd() {
        Score plague = Score.of(Simulation.of(Model.load("eyam-1666")).method(Method.SSA))
                .data(PLAGUE);
        assertEquals(-42.26567269, plague.logLikelihood(), 1e-6);
    }

    /** A stop that never comes changes no distribution, but rules the lattice out. */
    @Test
    void theLatticeAgreesWithTheFilterOverStates() {
        Data data = Data.at(1, 1.5, 2, 4).with("a", 3, Double.NaN, 9, 17).with("b", 4, Double.NaN, 7, 5);
        Data counts = Data.at(1, 2).with("a", 3, 6).with("b", 4, 7);
        Map.of("observe a = 27 - S\nobserve b = I\n", data, "observe a = count(infection)\nobserve b = I\n", counts)
                .forEach((observed, seen) -> assertEquals(
                        Score.of(by(Method.SSA, VILLAGE + observed + "stop when I > 99"))
                                .data(seen)
                                .logLikelihood(),
                        Score.of(by(Method.SSA, VILLAGE + observed)).data(seen).logLikelihood(),
                        1e-8));
    }

    /** Nearly all die at once, so the last row rests on states that the first found negligible. */
    @Test
    void aLateSurpriseIsTracedBackToUnlikelyStates() {
        String text = "state X = 30\nX -> @ 3 * X\nobserve y ~ binomial(X, 0.5)";
        Score score = Score.of(by(Method.SSA, text)).data(Data.at(1, 1.001).with("y", Double.NaN, 28));
        assertEquals(BinomialDistribution.of(30, Math.exp(-3.003) / 2).logProbability(28), score.logLikelihood(), 1e-6);
    }

    @Test
    void theLatticeKeepsChancesThatWouldUnderflow() {
        Score arrivals = Score.of(by(Method.SSA, "param r = 2000\n" + ARRIVALS + "observe y = X"))
                .data(Data.at(1).with("y", 3));
        assertEquals(PoissonDistribution.of(2000).logProbability(3), arrivals.logLikelihood(), 1e-8);
    }

    /** Each of the 7 comparisons allows 5 standard errors: a false alarm is rarer than 1 in 10^5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SSA            | observe y ~ poisson(I + 0.1)
            SSA            | observe y ~ negbin(count(recovery) + 0.1, 3)
            SSA            | observe y ~ poisson(I + 0.1); when I >= 8: beta = 0.01; at 1.5: I = I + 2
            SSA            | observe y ~ poisson(I + 0.1); stop when I == 9; at 5: I = 0
            CHAIN_BINOMIAL | observe y ~ poisson(I + 0.1)
            CHAIN_BINOMIAL | observe y ~ poisson(count(recovery) + 1); at 2.2: gamma = 0.3
            DTMC           | observe y ~ poisson(I + 0.1)
            """)
    void theParticleFilterAgreesWithTheExactOne(Method method, String lines) {
        Simulation runs = by(method, VILLAGE + lines.replace(';', '\n'))
                .dt(method == Method.DTMC ? 0.03 : lines.contains("count") ? 0.05 : 0.5);
        Score score = Score.of(runs).data(ILL);
        Report particles = score.particles(8000).run();
        assertEquals("particle", particles.values().get("likelihood"));
        assertTrue(particles.number("log_likelihood_se") < 0.12);
        assertEquals(
                score.likelihood(Score.Likelihood.EXACT).logLikelihood(),
                particles.number("log_likelihood"),
                5 * particles.number("log_likelihood_se"));
    }

    /** The scatter of 100 filters is known to 7%, so the band is over 4 standard errors wide on each side. */
    @Test
    void theFiltersOwnErrorIsHonest() {
        double[] times = IntStream.rangeClosed(1, 30).asDoubleStream().toArray();
        Data data = Data.at(times)
                .with("y", Arrays.stream(times).map(t -> t * 7 % 11).toArray());
        Simulation runs = by(Method.SSA, "state X = 5\n-> X @ 2\nX -> @ 0.4 * X\nobserve y ~ poisson(X + 0.1)");
        double[] values = new double[100];
        double stated = 0;
        for (int k = 0; k < values.length; k++) {
            Report report =
                    Score.of(runs.seed(k).runs(1)).data(data).particles(300).run();
            values[k] = report.number("log_likelihood");
            stated += report.number("log_likelihood_se") / values.length;
        }
        double mean = Arrays.stream(values).average().orElseThrow();
        double scatter = Math.sqrt(
                Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
        assertEquals(1, stated / scatter, 0.35);
    }

    @Test
    void aStoppedParticleStaysStoppedOnceItsConditionHasPassed() {
        String text = "param r = 50\n" + ARRIVALS + "stop when t == 0.5\nobserve y = count(arrive)";
        Data data = Data.at(1, 2).with("y", Double.NaN, 0);
        assertEquals(0, Score.of(by(Method.SSA, text)).data(data).particles(100).logLikelihood());
    }

    @Test
    void aCollapseIsReported() {
        Report report = Score.of(by(Method.SSA, VILLAGE + "observe y ~ normal(I, 0.1)"))
                .data(Data.at(0.1).with("y", 20))
                .particles(1000)
                .run();
        assertWarns(report, "collapsed", "time 0.1");
    }

    @Test
    void threadsChangeNothing() {
        Simulation runs = by(Method.TAU, VILLAGE + "observe y ~ poisson(I + 0.1)");
        assertEquals(
                contents(Score.of(runs.threads(1)).data(ILL).particles(3000).run()),
                contents(Score.of(runs.threads(5)).data(ILL).particles(3000).run()));
    }
}
