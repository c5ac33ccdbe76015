package org.eyam.internal.fit;

import static org.eyam.internal.fit.Cases.ARRIVALS;
import static org.eyam.internal.fit.Cases.ILL;
import static org.eyam.internal.fit.Cases.PLAGUE;
import static org.eyam.internal.fit.Cases.VILLAGE;
import static org.eyam.internal.fit.Cases.assertNear;
import static org.eyam.internal.fit.Cases.assertRefused;
import static org.eyam.internal.fit.Cases.by;
import static org.eyam.internal.fit.Cases.estimates;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainFitTest {
    @Test
    void thePlagueHasItsPublishedMaximum() {
        Simulation chain = Simulation.of(Model.load("eyam-1666"))
                .method(Method.SSA)
                .runs(10)
                .seed(1);
        Report report = Fit.of(chain).data(PLAGUE).estimate("beta", "gamma").run();
        assertNear(new double[] {0.0196017, 3.203836}, estimates(report, "estimate"), 1e-4);
        assertEquals(-40.517992, report.number("log_likelihood"), 1e-5);
        assertEquals("exact", report.values().get("likelihood"));
    }

    /** Were the starting size known, the error of the rate would be 0.043. Its profile interval is 3.92 times 0.059 wide. */
    @Test
    void anErrorAllowsForAWholeNumberThatIsUnknownToo() {
        String text = "param k = 0.2 in 0.01 .. 1; state X = 30; X -> @ k * X; observe y ~ binomial(X, 0.8)";
        Report report = Fit.of(Cases.by(Method.SSA, text))
                .data(Data.at(1, 2, 3, 4, 5).with("y", 27, 21, 18, 14, 12))
                .estimate("X", "k")
                .intervals(Fit.Intervals.QUADRATIC)
                .run();
        assertEquals(32, estimates(report, "lower")[0]);
        assertEquals(53, estimates(report, "upper")[0]);
        assertEquals(0.059, estimates(report, "se")[1], 0.006);
    }

    /** Its scatter from seed to seed is under a tenth of a standard error; a third of one is allowed. */
    @Test
    void iteratedFilteringFindsTheExactMaximum() {
        Simulation far = by(Method.SSA, VILLAGE.replace("0.04", "0.2") + "observe y ~ poisson(I + 0.1)");
        Score score = Score.of(far).data(ILL);
        Report exact = Fit.of(score).estimate("beta").run();
        Report filtered = Fit.of(score.particles(500)).estimate("beta").run();
        assertEquals("iterated filtering", filtered.values().get("algorithm"));
        assertEquals(true, filtered.values().get("converged"));
        double se = estimates(exact, "se")[0];
        assertEquals(estimates(exact, "estimate")[0], estimates(filtered, "estimate")[0], se / 3);
        assertEquals(se, estimates(filtered, "se")[0], se / 3);
    }

    /** The mean distance from one datum is least when that is the median, which a Poisson's mean is near. */
    @Test
    void theMeanErrorOfRunsIsMinimised() {
        Simulation runs = by(Method.EULER_BINOMIAL, "param r = 3\n" + ARRIVALS + "observe X = X")
                .dt(1)
                .runs(2000);
        Report report =
                Fit.of(runs).data(Data.at(1).with("X", 100)).estimate("r").run();
        assertEquals(99.7, estimates(report, "estimate")[0], 2);
        assertEquals("squares", report.values().get("by"));
    }

    @Test
    void aCountAtTheStartStaysWhole() {
        String text = "param n = 40\nstate X = n\nX -> @ log(2) * X\nobserve y = X";
        Report report = Fit.of(by(Method.SSA, text))
                .data(Data.at(2).with("y", 3))
                .estimate("n")
                .run();
        // Three of n survive with chance 1/4 each, which 11 and 12 make equally likely.
        assertEquals(11.5, estimates(report, "estimate")[0], 0.5);
        assertEquals(Math.log(220 * Math.pow(0.25, 3) * Math.pow(0.75, 9)), report.number("log_likelihood"), 1e-9);
        assertArrayEquals(
                new double[] {4, 28}, new double[] {estimates(report, "lower")[0], estimates(report, "upper")[0]});
        String share = "param p = 0.5\nstate X = 10 * p\nX -> @ X\nobserve y = X";
        assertRefused(
                Fit.of(by(Method.SSA, share)).data(Data.at(2).with("y", 3)).estimate("p")::run, "`p`", "round(");
    }

    /** Runs from the start would be near 125 by then. */
    @Test
    void aForecastGoesOnFromTheData() {
        for (String distribution : List.of("= X", "~ normal(X, s)")) {
            String text = "param s = 1\nparam r = 100 in 99.9 .. 100.1\n" + ARRIVALS + "observe y " + distribution;
            Report report = Fit.of(by(Method.SSA, text))
                    .data(Data.at(1).with("y", 120))
                    .estimate("r")
                    .forecast(1.25)
                    .run();
            assertEquals(145, report.table("forecast").numbers("mean")[0], 1);
            assertEquals(5.1, report.table("forecast").numbers("sd")[0], 0.4);
        }
    }

    /** One search starts over 3 standard errors away. From seed to seed its end scatters by 0.1 of one; 0.5 is allowed. */
    @Test
    void thePassesThemselvesClimbToTheMaximum() {
        Score score = Score.of(by(Method.SSA, VILLAGE.replace("0.04", "0.45") + "observe y ~ poisson(I + 0.1)"))
                .data(ILL);
        Report exact = Fit.of(score).estimate("beta").run();
        double best = estimates(exact, "estimate")[0];
        double se = estimates(exact, "se")[0] / best;
        assertTrue(Math.log(0.45 / best) > 3 * se);
        Report filtered = Fit.of(score.particles(300))
                .estimate("beta")
                .starts(1)
                .intervals(Fit.Intervals.NONE)
                .run();
        assertEquals(Math.log(best), Math.log(estimates(filtered, "estimate")[0]), 0.5 * se);
        assertTrue(Double.isNaN(estimates(filtered, "lower")[0]));
    }

    /** The ends scatter by about 0.1 standard errors from seed to seed; half of one is allowed. */
    @Test
    void anAdjustedProfileHasTheExactProfilesEnds() {
        Score score = Score.of(by(Method.SSA, VILLAGE + "observe y ~ poisson(I + 0.1)"))
                .data(ILL);
        Report exact = Fit.of(score).estimate("beta", "gamma").run();
        Report filtered = Fit.of(score.particles(500)).estimate("beta", "gamma").run();
        assertEquals("Monte Carlo adjusted profile", filtered.values().get("intervals"));
        for (int i = 0; i < 2; i++) {
            double se = estimates(exact, "se")[i] / estimates(exact, "estimate")[i];
            for (String end : List.of("lower", "upper")) {
                assertEquals(Math.log(estimates(exact, end)[i]), Math.log(estimates(filtered, end)[i]), se / 2, end);
            }
        }
    }

    /** A filter of all 20 places together would have no particle left. Its error is 0.14, and five times that is allowed. */
    @Test
    void placesThatDoNotInteractAreFilteredApart() {
        String text = """
                dim u = 1 .. 20
                param r = 5 in 1 .. 20
                param lift = 1
                state X[u] = 0
                arrive[i in u]: -> X[i] @ lift * r
                at 1: lift = 2
                observe y[i in u] = count(arrive[i])
                """;
        Data data = Data.at(1, 2);
        for (int u = 1; u <= 20; u++) {
            data = data.with("y[" + u + "]", 5, 10);
        }
        double truth = 20
                * (PoissonDistribution.of(5).logProbability(5)
                        + PoissonDistribution.of(10).logProbability(10));
        Score score = Score.of(by(Method.SSA, text)).data(data);
        assertEquals(truth, score.logLikelihood(), 1e-5);
        Report filtered = score.likelihood(Score.Likelihood.PARTICLE).run();
        assertEquals(truth, filtered.number("log_likelihood"), 0.7);
        assertEquals(20, filtered.number("independent_strata"));
        Report fit = Fit.of(score.particles(200))
                .estimate("r")
                .starts(1)
                .intervals(Fit.Intervals.NONE)
                .run();
        assertEquals(5, estimates(fit, "estimate")[0], 0.3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A -> B @ A",
                "-> A @ B",
                "noise w ~ gamma(0.1)\n-> A @ w\n-> B @ w",
                "when A > 3: r = 1",
                "stop when A > 9",
                "at 1: B = A"
            })
    void whateverLinksTwoPlacesKeepsThemTogether(String link) {
        String text =
                "param r = 2\nstate A = 1\nstate B = 1\n-> A @ r\n-> B @ r\nobserve a ~ poisson(A + 1)\nobserve b ~ poisson(B + 1)\n";
        Function<String, Object> strata =
                model -> Score.of(by(Method.SSA, model).dt(0.5))
                        .particles(50)
                        .data(Data.at(1, 2).with("a", 3, 4).with("b", 2, 5))
                        .run()
                        .values()
                        .get("independent_strata");
        assertEquals(2L, strata.apply(text));
        assertNull(strata.apply(text + link));
    }
}
