package org.eyam.internal.fit;

import static org.eyam.internal.fit.Cases.ARRIVALS;
import static org.eyam.internal.fit.Cases.assertWarns;
import static org.eyam.internal.fit.Cases.by;
import static org.eyam.internal.fit.Cases.contents;
import static org.eyam.internal.fit.Cases.estimates;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Score;
import org.eyam.data.Data;
import org.eyam.internal.fit.mcmc.ConvergenceDiagnostics;
import org.eyam.internal.random.RandomStream;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With 1,000 effective draws a mean is known to 0.032 sd. Every limit is 5 such errors or more. */
class PosteriorTest {
    private static final Data COUNTS = Data.at(1, 2, 3).with("y", 1, 3, 2);
    private static final String RATE = "param r = 1 ~ gamma(2, 1)\n" + ARRIVALS;

    @Test
    void everyLikelihoodGivesTheConjugatePosterior() {
        Score exact = Score.of(by(Method.SSA, RATE + "observe y = count(arrive)"));
        Score curve = Score.of(by(Method.ODE, RATE + "observe y ~ poisson(count(arrive))"));
        GammaDistribution distribution = GammaDistribution.of(8, 0.25);
        double sd = Math.sqrt(distribution.getVariance());
        for (Score score : List.of(curve, exact, exact.particles(50))) {
            Report report = Fit.of(score)
                    .data(COUNTS)
                    .estimate("r")
                    .by(Fit.Criterion.POSTERIOR)
                    .run();
            assertEquals(2, estimates(report, "estimate")[0], 0.16 * sd);
            assertEquals(sd, estimates(report, "se")[0], 0.14 * sd);
            assertEquals(0.975, distribution.cumulativeProbability(estimates(report, "upper")[0]), 0.024);
            assertTrue(estimates(report, "rhat")[0] < 1.01 && estimates(report, "ess")[0] > 1000);
            assertEquals(report.number("draws"), (double) report.table("draws").size());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in 2 .. 8                   | 5        | 1.732051
            in 0 .. 99 ~ normal(0, 2)   | 1.595769 | 1.205621
            ~ uniform(-3, 1)            | -1       | 1.154701
            ~ exponential(4)            | 0.25     | 0.25
            in -99 .. 99 ~ student(9, 1, 2) | 1    | 2.267787
            ~ betabinomial(40, 0.25, 9) | 10       | 6.062178
            ~ rounded(uniform(2.5, 21.5)) | 12     | 5.477226
            ~ zero_inflated(0.5, poisson(6)) | 3   | 3.464102
            in 0 .. 1 ~ logdensity(log(a)) | 0.666667 | 0.235702
            ~ beta(2, 6)                | 0.25     | 0.144338
            ~ lognormal(1, 0.5)         | 1.133148 | 0.603901
            """)
    void whatTheDataDoNotFeelKeepsItsPrior(String prior, double mean, double sd) {
        Report report = Fit.of(by(Method.ODE, "param a = 0.5 " + prior + "\nstate X = 2\nobserve y ~ poisson(X)"))
                .data(COUNTS)
                .estimate("a")
                .by(Fit.Criterion.POSTERIOR)
                .run();
        assertEquals(mean, estimates(report, "estimate")[0], 0.16 * sd);
        assertEquals(sd, estimates(report, "se")[0], 0.23 * sd);
    }

    @Test
    void shortChainsSaySoAndThreadsChangeNothing() {
        List<Report> reports = IntStream.of(1, 3)
                .mapToObj(threads -> Fit.of(by(Method.ODE, RATE + "observe y ~ poisson(count(arrive))")
                                .threads(threads))
                        .data(COUNTS)
                        .estimate("r")
                        .by(Fit.Criterion.POSTERIOR)
                        .draws(50)
                        .forecast(5)
                        .run())
                .toList();
        assertEquals(contents(reports.get(0)), contents(reports.get(1)));
        assertEquals(false, reports.get(0).values().get("converged"));
        assertEquals(200, reports.get(0).table("draws").size());
        assertWarns(reports.get(0), "R-hat", "`r`");
    }

    /** An autoregression with a correlation of 0.8 is worth a ninth of its length. */
    @Test
    void theDiagnosticsKnowAnAutoregression() {
        RandomStream random = new RandomStream(1, 1);
        double[][] chains = new double[4][9000];
        for (double[] chain : chains) {
            for (int k = 1; k < chain.length; k++) {
                chain[k] = 0.8 * chain[k - 1] + 0.6 * random.normal();
            }
        }
        assertEquals(4000, ConvergenceDiagnostics.of(chains).ess(), 900);
        assertTrue(ConvergenceDiagnostics.of(chains).rhat() < 1.01);
        Arrays.setAll(chains[0], k -> 2 * chains[0][k]);
        assertTrue(ConvergenceDiagnostics.of(chains).rhat() > 1.02);
    }
}
