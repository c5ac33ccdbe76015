package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each statistical limit is 5 Monte Carlo errors or more. */
class ScenariosTest {
    private static final String DECAY = """
            param k = 0.1 in 0 .. 0.2
            param twice = 2 * k
            state X = 100
            X -> @ twice / 2 * X
            time 0 .. 10
            scenario fast: k = 2 * k, X = X / 2
            scenario late from 5: k = 0
            scenario direct from 5: twice = 0.4
            """;

    private static final String OUTBREAK = """
            param v = 0
            param beta = 0.4
            state S = 1980
            state I = 20
            infection: S -> I @ beta * S * I / 2000
            I -> @ 0.25 * I
            S -> @ v * S
            time 0 .. 150
            scenario campaign from 10: v = 0.002
            scenario nothing from 7.03: beta = beta
            scenario same: v = v
            """;

    private static final String ARRIVALS =
            "param k = 4 in 1 .. 9\nstate X = 0\narrive: -> X @ k / 7\nobserve n ~ poisson(count(arrive))\n";

    private static final Data WEEKS = Data.at(7, 14, 21, 28, 35, 42).with("n", 3, 5, 4, 4, 11, 2);

    private static List<Object> contents(Report report) {
        List<Object> all = new ArrayList<>();
        report.tables().forEach(table -> table.forEach(all::add));
        return all;
    }

    @Test
    void eachScenarioHasItsClosedFormAndLeavesTheOthersAlone() {
        Model model = Model.parse(DECAY);
        Report report = Simulation.of(model)
                .scenarios()
                .vary("k", 0)
                .times(10)
                .measure("final(X)")
                .run();
        assertEquals(
                List.of("baseline", "fast", "late", "direct", "k=0"),
                report.table("path").column("scenario"));
        double[] wanted = {100 * Math.exp(-1), 50 * Math.exp(-2), 100 * Math.exp(-0.5), 100 * Math.exp(-1.5), 100};
        assertArrayEquals(wanted, report.table("path").numbers("X"), 1e-5);
        assertEquals(Math.exp(0.5) - 1, report.table("differences").numbers("relative")[1], 1e-6);
        assertEquals(
                List.of("time", "X"), Simulation.of(model).run().table("path").columns());
    }

    @ParameterizedTest
    @EnumSource
    void aScenarioThatChangesNothingDiffersByNothing(Method method) {
        Table differences = Simulation.of(Model.parse(OUTBREAK))
                .scenarios()
                .method(method)
                .dt(method == Method.DTMC ? 0.001 : 0.25)
                .until(12)
                .runs(5)
                .seed(1)
                .measure("average(I)")
                .run()
                .table("differences");
        for (String column : List.of("mean", "sd")) {
            assertArrayEquals(new double[2], Arrays.copyOfRange(differences.numbers(column), 1, 3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SSA, beta",
        "EULER_BINOMIAL, beta",
        "TAU, beta",
        "HYBRID, beta",
        "SDE, beta",
        "SSA, beta * (1 + 0.1 * sin(t / 9))"
    })
    void pairsStayClose(Method method, String rate) {
        Simulation runs = Simulation.of(Model.parse(OUTBREAK.replace("@ beta", "@ " + rate)))
                .scenarios("campaign")
                .method(method)
                .dt(0.25)
                .runs(200)
                .seed(1)
                .measure("total(infection)");
        Report report = runs.threads(1).run();
        assertTrue(report.table("differences").numbers("sd")[0]
                < 0.6 * report.table("measures").numbers("sd")[0]);
        assertTrue(report.notes().get("Differences from the baseline").contains("fewer `infection` events"));
        assertEquals(contents(report), contents(runs.threads(3).run()));
    }

    /** Arrivals by time 2 are Poisson, with the integral of the rate for their mean. */
    @ParameterizedTest
    @CsvSource({"3, 6", "3 * t^2, 8", "3 + 3 * sin(pi * t), 6"})
    void pairedRunsAreExact(String rate, double mean) {
        Table summary = Simulation.of(Model.parse("param k = 1\nstate X = 0\n-> X @ k * (" + rate + ")"))
                .vary("k", 2)
                .method(Method.SSA)
                .times(2)
                .runs(10_000)
                .seed(1)
                .run()
                .table("summary");
        assertArrayEquals(new double[] {mean, 2 * mean}, summary.numbers("mean"), 0.2);
        assertEquals(Math.sqrt(mean), summary.numbers("sd")[0], 0.11);
    }

    @Test
    void priorsAreDrawnInTheOrderThatTheyNeed() {
        Model model = Model.parse(
                "param a = 0 in -99 .. 99 ~ normal(b, 1)\nparam b = 5 in 2 .. 8\nparam c = 1 in 0 .. 9\nstate X = a + c");
        Table summary = Simulation.of(model.with("c", 1))
                .priorDraws()
                .runs(10_000)
                .seed(1)
                .times(0)
                .run()
                .table("summary");
        assertEquals(6, summary.numbers("mean")[0], 0.1);
        assertEquals(2, summary.numbers("sd")[0], 0.08);
    }

    @Test
    void everyRowOfATableIsUsedOnceAndSharedByTheScenarios() {
        Table draws =
                ReportTables.computed("draws", List.of("lp__", "b.2"), 10, row -> ReportTables.row(0.0, row + 1.0));
        Model model = Model.parse(
                "dim age = young, old\nparam b[age] = 0\nstate X = b[old]\nscenario more: b[old] = b[old] + 1");
        Report report = Simulation.of(model)
                .draws(draws)
                .scenarios()
                .runs(10)
                .times(0)
                .measure("final(X)")
                .quantiles(0.3)
                .paths()
                .run();
        assertArrayEquals(new double[] {5.5, 6.5}, report.table("measures").numbers("mean"));
        assertEquals(0, report.table("differences").numbers("sd")[0]);
        assertArrayEquals(
                new double[] {3, 4, 1, 3, 4}, report.table("quantiles").numbers("value"));
        assertEquals(120, Arrays.stream(report.table("paths").numbers("X")).sum());
    }

    /** The columns hold 1, 2, 3 and so on. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "C.1.1 C.2.1 C.1.2 C.2.2 | C[young,old] | 3",
                "C[1,1] C[1,2] | C[young,old] | 2",
                "C[0,0] C[1,0] C[0,1] | C[old,young] | 2",
                "b[0] b[1] | b[young] | 1",
                "w[1] w[2] w[3] | w[0] | 1",
                "w[1] w[2] | w[1] | 1",
                "w.1 w.2 | w[0] | 1"
            })
    void anArraysColumnsAreAllReadInOneWay(String columns, String element, double value) {
        assertEquals(
                value, drawn(columns).measure(element).run().table("measures").numbers("mean")[0]);
    }

    @ParameterizedTest
    @CsvSource({"b[1] b[3], b[3]", "b[young] b[adult], b[adult]", "C.1 b.1, C.1"})
    void oneThatIsNoElementIsRefused(String columns, String named) {
        Jobs.assertFails(InputException.class, () -> drawn(columns).run(), "`" + named + "`", "no element");
    }

    private static Simulation drawn(String columns) {
        List<String> names = List.of(columns.split(" ", -1));
        Table draws = ReportTables.computed(
                "draws",
                names,
                1,
                row -> ReportTables.row(IntStream.rangeClosed(1, names.size())
                        .asDoubleStream()
                        .boxed()
                        .toArray()));
        return Jobs.of(
                        "dim age = young, old; dim k = 0 .. 2; param b[age] = 0; param C[age, age] = 0; param w[k] = 0; state X = 0")
                .draws(draws)
                .runs(2)
                .times(0);
    }

    @Test
    void aScenarioWhoseChangeStopsAtAGivenParameterIsWarnedOf() {
        Model model = Model.parse("param R = 2; param k = 2 * R in 1 .. 9; state X = 0; arrive: -> X @ k / 7;"
                + "observe n ~ poisson(count(arrive)); scenario a: R = 1");
        Simulation runs = Simulation.of(model).scenarios().times(7).seed(1);
        assertEquals(List.of(), runs.run().warnings());
        for (Report report : List.of(
                Simulation.of(model.with("k", 3)).scenarios().times(7).run(),
                runs.priorDraws().runs(2).run(),
                Fit.of(Simulation.of(model).scenarios().seed(1))
                        .data(WEEKS)
                        .estimate("k")
                        .forecastAhead(7)
                        .run())) {
            assertTrue(report.warnings().toString().contains("`a` changes `R`, but `k` does not follow"));
        }
    }

    @Test
    void aNaiveForecastKeepsTheRateWherePeriodsDiffer() {
        Fit plain = Fit.of(Simulation.of(Model.parse(ARRIVALS)).seed(1))
                .data(Data.at(7, 14, 21, 42, 49).with("n", 4, 4, 4, 12, 5));
        assertEquals(0.5, Backtest.of(plain).origins(21).horizon(28).run().number("naive_wis"));
    }

    @ParameterizedTest
    @EnumSource(names = {"ODE", "SSA"})
    void aForecastsScenariosActOnlyAfterTheData(Method method) {
        Model model = Model.parse(ARRIVALS + "scenario doubled: k = 2 * k\nscenario later from 49: k = 0");
        double[] means = Fit.of(
                        Score.of(Simulation.of(model).method(method).scenarios().seed(1)))
                .data(WEEKS)
                .estimate("k")
                .intervals(Fit.Intervals.NONE)
                .forecast(56)
                .run()
                .table("forecast")
                .numbers("mean");
        double k = means[0];
        assertEquals(29 / 6.0, k, 0.6);
        assertArrayEquals(new double[] {k, k, 2 * k, 2 * k, k, 0}, means, 0.7);
    }

    /** Each forecast is Poisson with mean 4, whose scores are sums over its probabilities. */
    @Test
    void aBacktestScoresWhatCameAndSeesNothingOfIt() {
        Fit plain = Fit.of(Simulation.of(Model.parse(ARRIVALS)).seed(1)).data(WEEKS);
        Report report = Backtest.of(plain).origins(28).horizon(14).run();
        assertArrayEquals(new double[] {5.8923, 1.1095}, report.table("scores").numbers("crps"), 0.2);
        assertArrayEquals(new double[] {7, 14}, report.table("scores").numbers("horizon"));
        assertEquals(0.5, report.number("coverage95"));
        assertEquals((7 + 2) / 2.0, report.number("naive_wis"));
        Function<Data, double[]> medians = data -> Backtest.of(plain.data(data).estimate("k"))
                .origins(21, 28)
                .horizon(7)
                .run()
                .table("scores")
                .numbers("median");
        assertArrayEquals(medians.apply(WEEKS), medians.apply(WEEKS.with("n", 3, 5, 4, 4, 99, 99)));
    }

    @Test
    void aHubsHorizonsCountPeriodsFromItsReferenceDate() {
        Model model = Model.parse(ARRIVALS + "calendar \"2023-12-30\"");
        Fit fit = Fit.of(Simulation.of(model).hubQuantiles().seed(1))
                .data(WEEKS)
                .estimate("k")
                .forecastAhead(14);
        Table hub = fit.run().table("hub");
        assertEquals(46, hub.size());
        assertEquals(
                List.of("2024-02-10", "n", 1L, "2024-02-17", "quantile", 0.01),
                hub.iterator().next().subList(0, 6));
        assertEquals(
                0,
                fit.referenceDate(LocalDate.of(2024, 2, 17)).run().table("hub").numbers("horizon")[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scenario baseline: k = 1          | name of the model as it is written
            scenario fast: k = 1              | already defined
            scenario other: kk = 1            | unknown name `kk`
            scenario other: X ~ poisson(3)    | give it a time
            scenario other k = 1              | `:` and what to set
            """)
    void aFaultyLineIsRefused(String line, String message) {
        String said = assertThrows(InputException.class, () -> Model.parse(DECAY + line))
                .getMessage();
        assertTrue(said.contains(message), said);
    }
}
