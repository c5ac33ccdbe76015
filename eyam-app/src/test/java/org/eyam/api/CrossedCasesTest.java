package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.SbmlExport;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.files.Reports;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pairs of features whose meeting needs a rule of its own, each with its right value or its refusal. */
class CrossedCasesTest {
    private static final String BASE =
            "param p = 2;param half = p / 2;param k = 0.1;state X = 100;X -> @ k * X;time 0 .. 4;";

    private static Model model(String text) {
        return Model.parse(text.replace(';', '\n'));
    }

    private static void assertRefused(Executable job, String naming) {
        String message = assertThrows(InputException.class, job).getMessage();
        assertTrue(message.contains(naming), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            X -> after half                       | a fixed stay
            -> X @ lag(X, p) / 9                  | the delay of `lag`
            -> X @ interpolate([1, 2], 0, p, step) | the span of `interpolate`
            at p + 1: X = 0                       | the time of an `at`
            every 1 from half: X = X + 1          | the time of an `at`
            state Y = p                           | the starting size
            """)
    void aScenarioCannotSetDuringARunWhatIsSettledAtTheStart(String line, String naming) {
        Model model =
                model(BASE + line + ";scenario late from 0.5: p = 3;scenario whole: p = 3;observe y ~ normal(X, 9)");
        assertRefused(() -> Simulation.of(model).scenarios("late").run(), naming);
        Fit fit = Fit.of(Simulation.of(model).scenarios("whole"))
                .data(Data.at(0.25).with("y", 98));
        assertRefused(() -> fit.estimate("k").forecast(3).run(), naming);
        assertEquals(
                Simulation.of(model.with("p", 3)).times(3.5).run().trajectory().values("X")[0],
                Simulation.of(model)
                        .times(3.5)
                        .scenarios("whole")
                        .run()
                        .table("path")
                        .numbers("X")[1]);
    }

    @Test
    void norTheDelayOfALagThatIsOnlyShown() {
        Simulation job =
                Simulation.of(model(BASE + "scenario late from 1: p = 3")).scenarios();
        assertRefused(() -> job.show("lag(X, p)").run(), "the delay of `lag`");
    }

    @Test
    void aScenarioFromBeforeTheStartIsRefused() {
        Simulation job =
                Simulation.of(model(BASE + "scenario early from -1: k = 0")).scenarios();
        assertRefused(job::run, "before the model starts at 0");
    }

    @Test
    void aScenarioDoublesADrawnStartOnlyAfterTheDraw() {
        Model model = model("state I ~ poisson(10);scenario a: I = 2 * I;scenario b from 0: I = 2 * I");
        Simulation job = Simulation.of(model).method(Method.SSA).seed(1).times(1);
        assertRefused(() -> job.scenarios("a").run(), "scenario a from 0");
        double[] sizes = job.scenarios("b").run().table("path").numbers("I");
        assertEquals(2 * sizes[0], sizes[1]);
    }

    @Test
    void strataCompeteForTheOneEventOfAStep() {
        Model model = model("dim g = 1 .. 2;state X[g] = 1;[a in g]: X[a] -> @ 0.4 * X[a];observe y[a in g] = X[a]");
        Score score = Score.of(Simulation.of(model).method(Method.DTMC).dt(1));
        assertEquals(
                Math.log(0.4),
                score.data(Data.at(1).with("y[1]", 0).with("y[2]", 1)).logLikelihood(),
                1e-9);
    }

    @Test
    void aBadNoiseInAStratumThatIsFilteredApartIsAnError() {
        Model model =
                model("dim g = 1 .. 2;state X[g] = 9;noise w[a in g] ~ gamma(1 - t);[a in g]: X[a] -> @ w[a] * X[a];"
                        + "observe y[a in g] ~ normal(X[a], 9)");
        Score score =
                Score.of(Simulation.of(model).method(Method.SSA).dt(1).seed(1)).particles(10);
        assertThrows(
                ComputationException.class,
                score.data(Data.at(3).with("y[1]", 0).with("y[2]", 1))::logLikelihood);
    }

    /** The count is Poisson with a mean of 1,200, and may miss by 5 standard deviations (false alarm 6e-7). */
    @Test
    void thinningGoesOnAfterOverAThousandKnots() {
        Model model = model("dim n = 1 .. 1100;param u[n] = 1;state X = 0;-> X @ interpolate(u, 0, 1100, linear)");
        double count = Simulation.of(model)
                .method(Method.SSA)
                .seed(1)
                .times(1200)
                .run()
                .trajectory()
                .values("X")[0];
        assertEquals(1200, count, 5 * Math.sqrt(1200));
    }

    @Test
    void underALeapThoseWhoCameInAJumpLeaveOnTime() {
        Model model = model("state A = 0;state B = 0;-> A @ 1e5;A -> B after 2;at 1: A = A + 1e6");
        for (Method method : List.of(Method.TAU, Method.SDE)) {
            double[] left = Simulation.of(model)
                    .method(method)
                    .seed(1)
                    .times(2.9999, 3)
                    .run()
                    .trajectory()
                    .values("B");
            assertTrue(left[1] - left[0] >= 1e6 - 1, method.toString());
        }
    }

    @Test
    void manyDelaysShareTheSamplesOfAStep() {
        Model model = model("dim g = 1 .. 5;state X = 0;dX/dt = 1;state Y[g] = 0;dY[a in g]/dt = lag(X^2, a / 7)");
        Table path = Simulation.of(model).times(3).run().table("path");
        for (int a = 1; a <= 5; a++) {
            assertEquals(Math.pow(3 - a / 7.0, 3) / 3, path.numbers("Y[" + a + "]")[0], 1e-6);
        }
    }

    @Test
    void aFitsDrawsKeepItsCalendar(@TempDir Path folder) throws IOException {
        Model model = model("calendar \"2020-03-01\";param from = 4 in 0 .. 30;state X = 0;dX/dt = t > from");
        Path file = Files.writeString(folder.resolve("fit.json"), """
                {"tables": {"draws": [{"from": 15}], "loo": []}, "warnings": [], "run": {"start": "2020-02-20", "unit": "day"}}
                """);
        LocalDate day = LocalDate.of(2020, 3, 9);
        assertRefused(
                () -> Simulation.of(model)
                        .draws(Reports.readDraws(file))
                        .dates(day)
                        .run(),
                "--start 2020-02-20");
        Simulation job =
                Simulation.of(model.withStart(LocalDate.of(2020, 2, 20))).draws(Reports.readDraws(file));
        assertEquals(3, job.dates(day).runs(2).run().summary().mean().values("X")[0], 1e-9);
    }

    @Test
    void anExportNamesTheCalendarAndTheScenariosThatItLeavesOut() {
        String warnings = SbmlExport.of(model(BASE + "calendar \"2020-03-01\";scenario none: k = 0"))
                .warnings()
                .toString();
        assertTrue(warnings.contains("days from 2020-03-01") && warnings.contains("`none`"), warnings);
    }
}
