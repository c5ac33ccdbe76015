package org.eyam.internal.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statistical limit is 5 Monte Carlo errors or more. */
class DerivedQuantitiesTest {
    private static double cell(Report report, String table, int row, String column) {
        return report.table(table).numbers(column)[row];
    }

    /** The posterior of r is gamma(22, 4.5). */
    @Test
    void measuresAndTrajectoriesFollowThePosterior() {
        String text = "param r = 5 ~ gamma(2, 0.5)\n" + Cases.ARRIVALS + "observe y ~ poisson(count(arrive))";
        Report report = Fit.of(
                        Cases.by(Method.ODE, text).measure("1 / r", "max(X)").show("X"))
                .data(Data.at(1, 2, 3, 4).with("y", 4, 7, 3, 6))
                .estimate("r")
                .by(Fit.Criterion.POSTERIOR)
                .forecast(6)
                .run();
        assertEquals(4.5 / 21, report.measure("1 / r").mean(), 0.008);
        assertEquals(6 * 22 / 4.5, report.measure("max(X)").mean(), 1);
        assertArrayEquals(
                new double[] {1, 2, 3, 4, 5, 6}, report.table("trajectory").numbers("time"));
        assertEquals(4 * Math.sqrt(22) / 4.5, cell(report, "trajectory", 3, "sd"), 0.5);
    }

    /** Each infected stays for 5, so Rt is 5 times the rate of infection over their number. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(I > 300, 0.1, 0.5) * S * I / 10000",
                "(0.5 - 0.4 * (I > 300)) * S * I / 10000",
                "0.5 * S * I / 10000 / (1 + I / 500)",
                "0.5 * exp(-I / 900) * S * I / (S + I)",
                "0.5 * S * I^0.9 / 10000",
                "S * (1 - exp(-I / 3000))",
                "0.5 * S * min(I, 400) / 10000",
                "1e-7 * S * I * I"
            })
    void rtTakesTheRatesAtThePresentPrevalence(String rate) {
        Table path = Cases.by(Method.ODE, "state S = 9800; state I = 200; S -> I @ " + rate + "; I -> @ I / 5")
                .show("rt", "5 * (" + rate + ") / I")
                .times(0, 4, 9)
                .run()
                .table("path");
        Cases.assertNear(path.numbers(path.columns().get(2)), path.numbers("rt"), 1e-9);
    }

    @Test
    void rtIsFoundWhereTheLogarithmOfTransmissionIsAState() {
        String text =
                "state S = 9990; state I = 10; state b = -1; db/dt = -0.1; S -> I @ exp(b) * S * I / 1e4; I -> @ I / 5";
        assertEquals(
                5 * 0.999 / Math.E,
                cell(Cases.by(Method.ODE, text).show("rt").times(0).run(), "path", 0, "rt"),
                1e-12);
    }

    /** Given 10 arrivals by time 2, they are uniform over that time, whatever the rate. */
    @ParameterizedTest
    @EnumSource(names = {"SSA", "EULER_BINOMIAL"})
    void aHiddenTrajectoryAgreesWithAllTheData(Method method) {
        String text = "param r = 3\n" + Cases.ARRIVALS + "observe y = X";
        Report report = Score.of(Cases.by(method, text)
                        .dt(0.05)
                        .show("X", "count(arrive)")
                        .measure("total(arrive)", "average(X)", "2 * r"))
                .data(Data.at(1, 2).with("y", Double.NaN, 10))
                .run();
        assertEquals(5, cell(report, "trajectory", 0, "mean"), 0.3);
        assertEquals(Math.sqrt(2.5), cell(report, "trajectory", 0, "sd"), 0.25);
        assertEquals(10, cell(report, "trajectory", 0, "mean") + cell(report, "trajectory", 3, "mean"), 1e-9);
        assertEquals(10, report.measure("total(arrive)").mean());
        assertEquals(
                method == Method.SSA ? 5 : 4.875, report.measure("average(X)").mean(), 0.18);
        assertEquals(6, report.measure("2 * r").mean());
    }

    /** Retracing an ancestry fails unless it ends where its particle did. */
    @ParameterizedTest
    @EnumSource(names = {"SSA", "TAU", "HYBRID", "SDE", "CHAIN_BINOMIAL", "EULER_BINOMIAL"})
    void everyMethodsAncestriesAreRetraced(Method method) {
        for (String more :
                List.of("", "noise w ~ gamma(0.1)\n-> I @ w\n", "when I > 6: gamma = 0.7\n-> I @ 1 + sin(t)\n")) {
            Report report = Score.of(Cases.by(method, Cases.VILLAGE + more + "observe y ~ poisson(I + 0.1)")
                            .dt(0.2)
                            .show("I")
                            .measure("max(I)"))
                    .particles(20)
                    .data(Data.at(0.7, 1.5).with("y", 4, 7))
                    .run();
            assertTrue(report.measure("max(I)").mean() >= cell(report, "trajectory", 1, "mean"));
        }
    }

    @Test
    void theReproductionNumbersFollowTheStateAndTheEvents() {
        Model model = Model.parse(Cases.VILLAGE + "at 2.5: beta = beta / 2\ntime 0 .. 5");
        for (Method method : List.of(Method.ODE, Method.EULER_BINOMIAL)) {
            Report report = Simulation.of(model)
                    .method(method)
                    .dt(0.5)
                    .seed(1)
                    .every(1)
                    .show("rt", "S")
                    .measure("r0", "beta")
                    .run();
            double[] susceptible = report.table("path").numbers("S");
            double[] wanted = IntStream.range(0, 6)
                    .mapToDouble(t -> (t < 2.5 ? 0.08 : 0.04) * susceptible[t])
                    .toArray();
            assertArrayEquals(wanted, report.table("path").numbers("rt"), 1e-9);
            assertEquals(0.08 * 30, report.measure("r0").mean(), 1e-9);
            assertEquals(0.04, report.measure("beta").mean());
        }
        Report sweep = Sweep.of(Simulation.of(model).measure("r0"))
                .vary("gamma", 0.5, 1, 2)
                .run();
        assertArrayEquals(new double[] {2.4, 1.2}, sweep.tables().get(0).numbers("mean"), 1e-9);
    }

    @Test
    void aModelsOwnNamesComeFirst() {
        Report report = Simulation.of(Model.parse(Cases.VILLAGE + "param r0 = 7\nlet rt = 8"))
                .times(1)
                .show("rt")
                .measure("r0")
                .run();
        assertEquals(7, report.measure("r0").mean());
        assertEquals(8, cell(report, "path", 0, "rt"));
        Cases.assertRefused(
                Simulation.of(Model.parse("state X = 1\nX -> @ X")).times(1).measure("r0")::run, "--infected");
    }
}
