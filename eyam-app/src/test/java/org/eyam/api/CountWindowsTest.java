package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row counts its own span of time. Arrivals at a steady rate make the right value plain. */
class CountWindowsTest {
    private static final DataOptions NONE = DataOptions.none();

    private static Model arrivals(String rate, String more) {
        return Model.parse("param k = 50 in 1 .. 1000\nstate X = 0\ngo: -> X @ " + rate
                + "\nobserve n ~ poisson(count(go))\n" + more);
    }

    private static Data read(String rows, DataOptions options) {
        return Data.read(
                name -> new ByteArrayInputStream(rows.replace(';', '\n').getBytes(StandardCharsets.UTF_8)),
                "d.csv",
                options);
    }

    private static Fit fit(Model model, String rows, DataOptions options) {
        return Fit.of(Simulation.of(model).seed(1)).data(read(rows, options)).estimate("k");
    }

    private static double k(Fit fit) {
        return fit.run().table("estimates").numbers("estimate")[0];
    }

    private static void warns(Report report, String text) {
        assertTrue(
                String.join("\n", report.warnings()).contains(text),
                report.warnings().toString());
    }

    @Test
    void theFirstRowCountsOnePeriod() {
        String days = "date,n;2021-02-10,100;2021-02-11,100;2021-02-12,100";
        assertEquals(100, k(fit(arrivals("k", ""), days, NONE.start("2021-01-01"))), 1e-3);
        assertEquals(100, k(fit(arrivals("k", "time -30 .. 20"), days, NONE)), 1e-3);
        assertEquals(100, k(fit(arrivals("k", ""), "day,n;2,1;5,300;6,100;7,100", NONE.from("3"))), 1e-3);
        assertEquals(
                100,
                k(fit(
                        arrivals("k", ""),
                        "date,n;2021-03-01,2800;2021-04-01,3100;2021-05-01,3000",
                        NONE.start("2020-01-01"))),
                1e-3);
        // The first total of a running one counts from the start.
        assertEquals(100, k(fit(arrivals("k", ""), "day,n;10,1000;11,1100;12,1200", NONE.increments("n"))), 1e-3);
        Report part = fit(arrivals("k", ""), "day,n;3,700;10,700;17,700", NONE).run();
        assertEquals(100, part.table("estimates").numbers("estimate")[0], 1e-3);
        warns(part, "left out");
    }

    @Test
    void aStartThatIsEstimatedDoesNotStretchTheFirstWindow() {
        Model model = arrivals("k", "param t0 = 0 in -9 .. 0\ntime t0 .. 5").with("k", 100);
        Data data = read("day,n;1,100;2,100;3,100", NONE);
        assertArrayEquals(
                new double[2],
                Sweep.of(model).varyOver("t0", -5, 0).score(data).table("sweep").numbers("mean"),
                1e-6);
    }

    @Test
    void namedPeriodsCountTheirOwnDays() {
        Report weeks = fit(
                        arrivals("k * if(t < 14, 1, 2)", ""),
                        "week,n;2021-W01,700;2021-W02,700;2021-W03,1400;2021-W05,1400",
                        NONE)
                .run();
        assertArrayEquals(
                new double[] {700, 700, 1400, 1400}, weeks.table("fitted").numbers("fitted"), 1e-2);
        assertEquals("2021-02-01", weeks.table("fitted").column("date").get(3));
        assertEquals(
                0,
                fit(arrivals("k", ""), "month,n;2021-01,3100;2021-02,2800;2021-03,3100", NONE)
                        .run()
                        .number("sse"),
                1e-3);
        assertEquals(
                0,
                fit(
                                arrivals("k * if(t < 14, 1, 2)", ""),
                                "t,n;0,700;7,700;14,1400",
                                NONE.period(DataOptions.Period.STARTING))
                        .run()
                        .number("sse"),
                1e-3);
    }

    @Test
    void aPrevalenceBesideANamedWeeksCountKeepsItsFirstDay() {
        Model model = arrivals("k", "observe x ~ normal(X, 1)").with("k", 10);
        assertEquals(
                0,
                Score.of(model)
                        .data(read("week,n,x;2021-W01,70,0;2021-W02,70,70", NONE))
                        .run()
                        .number("sse"),
                1e-9);
    }

    @Test
    void aPartPeriodIsNoWholeOne() {
        String onsets = "onset;"
                + IntStream.range(0, 230)
                        .mapToObj(i -> LocalDate.of(2021, 1, 6).plusDays(i / 10).toString())
                        .collect(Collectors.joining(";"));
        Fit weekly = fit(
                arrivals("k", ""), onsets, NONE.cases(true).column("n", "cases").unit(DataOptions.Unit.WEEK));
        assertEquals(70, k(weekly), 1e-3);
        assertEquals(
                List.of("2021-02-01", "2021-02-08"),
                weekly.forecastAhead(3).run().table("forecast").column("date"));
    }

    /** A mean of 4,000 paths is allowed 2%, over 30 standard errors. */
    @Test
    void aForecastGoesOnInWholePeriods() {
        Table weeks = fit(arrivals("k", ""), "t,n;7,700;14,700;21,700", NONE)
                .forecastAhead(30)
                .run()
                .table("forecast");
        assertArrayEquals(new double[] {700, 700, 700, 700}, weeks.numbers("mean"), 14);
        Table months = fit(arrivals("k", ""), "month,n;2020-11,3000;2020-12,3100", NONE)
                .forecast(LocalDate.of(2021, 2, 28))
                .run()
                .table("forecast");
        assertArrayEquals(new double[] {3100, 2800}, months.numbers("mean"), 60);
        assertEquals(List.of("2021-01-01", "2021-02-01"), months.column("date"));
    }

    @Test
    void blanksMeanWhatTheUserSays() {
        String rows = "t,n;"
                + IntStream.rangeClosed(1, 20)
                        .mapToObj(t -> t + "," + (t % 4 == 0 ? "4" : ""))
                        .collect(Collectors.joining(";"));
        Model model = arrivals("k / 100", "");
        assertEquals(100, k(fit(model, rows, NONE.blank(DataOptions.Blank.ZERO))), 1e-2);
        assertEquals(100, k(fit(model, rows, NONE.blank(DataOptions.Blank.ACCUMULATE))), 1e-2);
        assertEquals(400, k(fit(model, rows, NONE)), 1e-2);
        warns(fit(model, rows, NONE).run(), "--blank accumulate");
    }

    /** Both columns count one transition. The filter is allowed 5 standard errors, a false alarm of 6e-7. */
    @Test
    void weeklyAndDailyColumnsKeepTheirOwnWindowsUnderEveryLikelihood() {
        Model model = Model.parse(
                "param k = 2 in 1 .. 3\nstate X = 0\ngo: -> X @ k\nobserve n = count(go)\nobserve w ~ poisson(count(go))");
        Data data = read("t,n,w;1,1,;2,3,5;3,2,;4,1,2;5,2,;6,2,4;7,0,", NONE.blank("w", DataOptions.Blank.ACCUMULATE));
        double truth = IntStream.of(1, 3, 2, 1, 2, 2, 0)
                        .mapToDouble(n -> logPoisson(n, 2))
                        .sum()
                + logPoisson(5, 4)
                + logPoisson(2, 3)
                + logPoisson(4, 4);
        Score chain = Score.of(Simulation.of(model).method(Method.SSA).seed(1).runs(10))
                .data(data);
        assertEquals(truth, chain.likelihood(Score.Likelihood.EXACT).logLikelihood(), 1e-6);
        Report filtered = chain.particles(20_000).run();
        assertEquals(truth, filtered.number("log_likelihood"), 5 * filtered.number("log_likelihood_se"));
        Table ahead = Fit.of(Simulation.of(arrivals("k", "observe w ~ poisson(count(go))"))
                        .seed(1))
                .data(read(
                        "t,n,w;1,100,;2,100,200;3,100,;4,100,200;5,100,;6,100,200;7,100,",
                        NONE.blank("w", DataOptions.Blank.ACCUMULATE)))
                .estimate("k")
                .forecastAhead(3)
                .run()
                .table("forecast");
        assertArrayEquals(new double[] {100, 200, 100, 100, 200}, ahead.numbers("mean"), 3);
    }

    private static double logPoisson(int count, double mean) {
        return count * Math.log(mean)
                - mean
                - IntStream.rangeClosed(1, count).mapToDouble(Math::log).sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson(4)       | 0.6288369352
            negbin(4, 1)     | 0.67232
            binomial(5, 0.5) | 0.96875
            normal(4, 1)     | 0.8413447461
            lognormal(5, 2)  | 0.5
            """)
    void aCensoredValueHasTheChanceOfAllBelowIt(String distribution, double chance) {
        Model model = Model.parse("state X = 0\nobserve n ~ " + distribution);
        assertEquals(
                Math.log(chance), Score.of(model).data(read("t,n;1,<5", NONE)).logLikelihood(), 1e-9);
    }

    @Test
    void replicatesAreEachAnObservation() {
        Report report = fit(arrivals("k", ""), "t,n;1,10;1,30;2,12;2,28;2,20", NONE.replicates(true))
                .run();
        assertArrayEquals(
                new double[] {20, 20, 20, 20, 20}, report.table("fitted").numbers("fitted"), 1e-3);
        assertEquals(5, report.number("observations"));
    }

    /** Means of 2,000 runs are allowed 7 standard errors, a false alarm of 3e-12 each. */
    @Test
    void fixedStepsMakeEvenWindows() {
        Simulation runs = Simulation.of(arrivals("1000", "time 0 .. 3"))
                .dt(0.3)
                .runs(2000)
                .seed(1)
                .show("count(go)");
        assertArrayEquals(
                new double[] {0, 1000, 1000, 1000},
                runs.method(Method.EULER_BINOMIAL)
                        .every(1)
                        .run()
                        .table("summary")
                        .numbers("mean"),
                5);
        assertTrue(assertThrows(
                        InputException.class, runs.method(Method.CHAIN_BINOMIAL).every(1)::run)
                .getMessage()
                .contains("part of the model"));
        Report usual = runs.method(Method.CHAIN_BINOMIAL).run();
        assertEquals(300, usual.table("summary").numbers("mean")[1], 3);
        warns(usual, "--every");
    }

    @Test
    void aPosteriorOnARidgeIsJudgedAtItsBestDraw() {
        Model model = Model.parse("""
                param a = 1 in 0.01 .. 100 ~ lognormal(1, 1)
                param b = 1 in 0.01 .. 100 ~ lognormal(1, 1)
                state X = 0
                go: -> X @ 100 * a * b
                observe n ~ poisson(count(go))""");
        Data data = Data.at(1, 2, 3, 4).with("n", 95, 105, 100, 100);
        Fit fit = Fit.of(Simulation.of(model).seed(1))
                .data(data)
                .estimate("a", "b")
                .by(Fit.Criterion.POSTERIOR)
                .draws(500);
        Report report = fit.run();
        assertEquals(100, report.table("fitted").numbers("fitted")[0], 2);
        assertEquals(100, 100 * fit.model(report).value("a") * fit.model(report).value("b"), 3);
        assertEquals(
                report.number("log_likelihood"),
                Score.of(fit.model(report)).data(data).logLikelihood(),
                1e-9);
    }

    @Test
    void anEstimateHeldOnlyByStayingPositiveNamesTheRangeToGive() {
        Model model = Model.parse("param r = 0.1\nstate X = 100\ndX/dt = r * X\nobserve X ~ normal(X, 1)");
        for (Fit.Criterion by : Fit.Criterion.values()) {
            warns(
                    Fit.of(Simulation.of(model).seed(1))
                            .data(Data.at(1, 2, 3).with("X", 90, 82, 74))
                            .estimate("r")
                            .by(by)
                            .run(),
                    "in -1 .. 1");
        }
    }
}
