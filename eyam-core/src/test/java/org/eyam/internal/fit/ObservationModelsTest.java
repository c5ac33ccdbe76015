package org.eyam.internal.fit;

import static org.eyam.internal.fit.Cases.ARRIVALS;
import static org.eyam.internal.fit.Cases.FLU;
import static org.eyam.internal.fit.Cases.assertNear;
import static org.eyam.internal.fit.Cases.assertRefused;
import static org.eyam.internal.fit.Cases.assertWarns;
import static org.eyam.internal.fit.Cases.by;
import static org.eyam.internal.fit.Cases.estimates;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.eyam.Comparison;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.data.Folder;
import org.eyam.error.ComputationException;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.random.LogMass;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Distributions of any number of arguments, {@code logdensity} and {@code observe at}, in whole jobs. */
class ObservationModelsTest {
    private static final String SCHOOL = """
            param beta = 1.5; param gamma = 0.5; state S = 762; state I = 1
            S -> I @ beta * S * I / 763; I -> @ gamma * I
            """;
    private static final String BY_HAND = "logdensity(in_bed * log(I) - I - lgamma(in_bed + 1))";

    /** The values are SciPy's. Each column has another number of arguments, so a wrong offset would show. */
    @Test
    void columnsOfEveryArityAddUp() {
        String text = """
                state X = 10
                observe a ~ betabinomial(20, 0.3, X); observe b ~ student(4, X, 2); observe c ~ gamma(X, 2)
                observe d ~ rounded(normal(X, 2)); observe e ~ zero_inflated(0.2, negbin(X, 3))
                observe f ~ logdensity(f * log(X) - X - lgamma(f + 1))
                """;
        Data data = Data.at(1, 2)
                .with("a", 4, 4)
                .with("b", 17, 17)
                .with("c", 3.5, 3.5)
                .with("d", 13, 0)
                .with("e", 0, 0)
                .with("f", 7, 7);
        double wanted = -2 * (2.19147479 + 5.1784728 + 1.59548896 + 1.56145003 + 2.40706571) - 2.72432263 - 13.7985716;
        assertEquals(wanted, Score.of(by(Method.ODE, text)).data(data).logLikelihood(), 1e-6);
        assertEquals(wanted, Score.of(by(Method.SSA, text)).data(data).logLikelihood(), 1e-6);
        assertEquals(
                wanted, Score.of(by(Method.SSA, text)).data(data).particles(10).logLikelihood(), 1e-6);
        String flat = ParsedModel.parse(text, "model", Folder.of(Path.of(""))).flatText();
        assertEquals(wanted, Score.of(by(Method.ODE, flat)).data(data).logLikelihood(), 1e-6);
    }

    @Test
    void aDensityByHandFitsAsItsDistributionDoes() {
        Report named = Fit.of(by(Method.ODE, SCHOOL + "observe in_bed ~ poisson(I)"))
                .data(FLU)
                .estimate("beta", "gamma")
                .run();
        Fit byHand = Fit.of(by(Method.ODE, SCHOOL + "observe in_bed ~ " + BY_HAND))
                .data(FLU)
                .estimate("beta", "gamma");
        Report report = byHand.run();
        for (String column : List.of("estimate", "se", "lower", "upper")) {
            assertNear(estimates(named, column), estimates(report, column), column.equals("se") ? 1e-2 : 1e-4);
        }
        assertEquals(Double.NaN, report.number("sse"));
        assertWarns(report, "`logdensity`", "`in_bed`");
        assertRefused(byHand.by(Fit.Criterion.SQUARES)::run, "`logdensity`", "--by likelihood");
        assertRefused(byHand.forecastAhead(2)::run, "`logdensity`");
    }

    @Test
    void theDatumHasItsColumnsNameWithOrWithoutIndices() {
        String text = "dim k = a, b; state y[k] = [1, 2]; let m[i in k] = y[i]; function f(x) = x^2\n"
                + "observe y[i in k] ~ logdensity(if(y > 0, -f(y[i] - m[i]), 0))";
        assertEquals(
                -4 - 25,
                Score.of(by(Method.ODE, text))
                        .data(Data.at(1, 2).with("y[a]", 3, -1).with("y[b]", 0, 7))
                        .logLikelihood());
        Score undefined = Score.of(by(Method.ODE, "state X = 0; observe y ~ logdensity(y * log(X))"))
                .data(Data.at(1).with("y", 0));
        assertTrue(assertThrows(ComputationException.class, undefined::run)
                .getMessage()
                .contains("log density of NaN"));
    }

    /** With a third of the data zero, the closed forms are p = 1/3 and the mean of the rest. */
    @Test
    void zeroInflationIsEstimatedAndForecast() {
        String text =
                "param p = 0.5 in 0 .. 1; param m = 1; state X = m; observe y ~ zero_inflated(p, gamma(4, 4 / X))";
        Report report = Fit.of(by(Method.ODE, text))
                .data(Data.at(1, 2, 3, 4, 5, 6).with("y", 0, 2, 3, 0, 4, 7))
                .estimate("p", "m")
                .forecastAhead(1)
                .run();
        assertNear(new double[] {1 / 3.0, 4}, estimates(report, "estimate"), 1e-4);
        assertNear(new double[] {Math.sqrt(2.0 / 9 / 6), 1}, estimates(report, "se"), 1e-2);
        assertEquals(8 / 3.0, report.table("fitted").numbers("fitted")[0], 1e-3);
        assertEquals(0, report.table("forecast").numbers("q25")[0]);
    }

    @Test
    void surveysNeedNoFileAndTakeStrataAndDates() {
        String text = """
                calendar "2020-03-01"; dim age = young, old; param k = 0.5; param positive[age] = [2, 5]; state X[age] = 1
                dX[a in age]/dt = -k * X[a]
                observe[a in age] at "2020-03-03": positive[a] ~ binomial(10, X[a])
                observe at 2: 5 ~ binomial(20, X[old])
                """;
        Report report = Fit.of(by(Method.ODE, text)).estimate("k").run();
        assertEquals(-Math.log(12 / 40.0) / 2, estimates(report, "estimate")[0], 1e-5);
        assertEquals(
                List.of("at 2020-03-03[young]", "at 2020-03-03[old]", "at 2"),
                report.table("fitted").column("variable"));
        assertNear(new double[] {3, 3, 6}, report.table("fitted").numbers("fitted"), 1e-4);
        String flat = ParsedModel.parse(text, "model", Folder.of(Path.of(""))).flatText();
        assertEquals(
                Score.of(Model.parse(text)).logLikelihood(),
                Score.of(Model.parse(flat)).logLikelihood());
        assertRefused(Fit.of(Model.parse(text)).estimate("k").forecastAhead(1)::run, "`observe at`");
        assertRefused(Score.of(Simulation.of(Model.parse(text)).until(1))::run, "`observe at`", "--until");
    }

    /** A survey splits no row's period, and its own count runs from the start. */
    @Test
    void surveysBetweenAndAfterTheRowsOfAFile() {
        String text = "param r = 3\n" + ARRIVALS
                + "observe at 1.5: 4 ~ poisson(count(arrive)); observe y ~ poisson(count(arrive)); observe at 3.5: 9 ~ poisson(X)";
        Data data = Data.at(1, 2).with("y", 2, 5);
        double wanted = LogMass.poisson(2, 3) + LogMass.poisson(5, 3) + LogMass.poisson(4, 4.5);
        assertEquals(
                wanted + LogMass.poisson(9, 10.5),
                Score.of(by(Method.ODE, text)).data(data).logLikelihood(),
                1e-7);
        assertEquals(wanted, Score.of(by(Method.ODE, text).until(3)).data(data).logLikelihood(), 1e-7);
        Table compared = Comparison.of(by(Method.SSA, text)).data(data).run().table("comparison");
        assertArrayEquals(new double[] {1, 1.5, 2, 3.5}, compared.numbers("time"));
        assertArrayEquals(new double[] {3, 4.5, 3, 10.5}, compared.numbers("deterministic"), 1e-6);
        Table forecast = Fit.of(by(Method.ODE, text))
                .data(data)
                .estimate("r")
                .forecast(6)
                .run()
                .table("forecast");
        assertArrayEquals(new double[] {5, 6}, forecast.numbers("time"));
        // The rate is near 20 / 7, which 4,000 paths give to within 0.05. Half a period too many would add 1.4.
        assertArrayEquals(new double[] {20 / 7.0, 20 / 7.0}, forecast.numbers("mean"), 0.3);
    }

    /** Two arrive in the first half of the second row, and then one. */
    @Test
    void aStochasticModelKeepsItsWindowsAcrossASurvey() {
        String text = "param r = 2\n" + ARRIVALS + "observe y = count(arrive); observe at 1.5: 3 = count(arrive)";
        Score score = Score.of(by(Method.SSA, text)).data(Data.at(1, 2).with("y", 1, 3));
        double wanted = LogMass.poisson(1, 2) + LogMass.poisson(2, 1) + LogMass.poisson(1, 1);
        assertEquals(wanted, score.logLikelihood(), 1e-6);
        // The filter's standard error is 0.025, so a false alarm is rarer than 1 in 10^6.
        assertEquals(wanted, score.particles(20_000).logLikelihood(), 0.13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            observe y ~ student(3, X)                       | `student(df, centre, scale)`
            observe y ~ studnet(3, X, 1)                    | did you mean `student`
            observe y ~ rounded(X)                          | `rounded(normal(mean, sd))`
            observe y ~ rounded(poisson(X))                 | already gives whole numbers
            observe y ~ rounded(normal(Y, 1))               | unknown name `Y`
            observe y ~ zero_inflated(0.1, logdensity(-y))  | other than `logdensity`
            observe y ~ poisson(y)                          | unknown name `y`
            let a = rounded(X)                              | is a distribution
            param a = 1 ~ zero_inflated(0.1, gamma(1, 1))   | a prior cannot mix
            param a = 1 ~ binomial(5, 1.5)                  | a probability of 1.5
            param a = 1 ~ student(0, 0, 1)                  | argument 1
            observe at 1: 2.5 ~ poisson(X)                  | whole numbers from 0
            observe at 1: X ~ poisson(X)                    | an observed value cannot use `X`
            observe at 1 ~ poisson(X)                       | `observe at 97: 83 ~
            observe at -1: 2 ~ poisson(X)                   | before the model starts
            """)
    void mistakesAreNamed(String line, String message) {
        assertRefused(() -> Score.of(Model.parse("state X = 1\n" + line)).run(), message, "model:2:");
    }

    @Test
    void aColumnMayStillBeNamedAt() {
        assertEquals(
                -1,
                Score.of(by(Method.ODE, "state X = 1; observe at ~ poisson(X)"))
                        .data(Data.at(1).with("at", 0))
                        .logLikelihood());
    }
}
