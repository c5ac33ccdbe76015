package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A population that all but vanishes and then returns does so at the right time, or with a warning. */
class DeepTroughsTest {
    /** x is exp(t²/2 - a t), which falls to exp(-a²/2) and is 1 again at 2a. */
    private static final Model DIP = Model.parse("param a = 30\nstate x = 1\ndx/dt = (t - a) * x");

    private static final String BIRTHS = """
            param gamma = 1 / 7
            param mu = 1 / (70 * 365)
            state S = 0.999
            """;

    private static List<String> underflows(Report report) {
        return report.warnings().stream()
                .filter(warning -> warning.contains("too small to follow"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 20, 30, 35})
    void aTroughThatADoubleCanHoldIsFollowed(double a) {
        Report report = Simulation.of(DIP.with("a", a)).times(2 * a).run();
        assertEquals(1, report.table("path").numbers("x")[0], 0.01);
        assertEquals(List.of(), report.warnings());
    }

    @Test
    void theSecondEpidemicComesWhenTheLogarithmsSay() {
        Model plain = Model.parse(BIRTHS + """
                state I = 0.001
                dS/dt = mu * (1 - S) - 2 * gamma * S * I
                dI/dt = 2 * gamma * S * I - (gamma + mu) * I
                """);
        Model logged = Model.parse(BIRTHS + """
                state L = log(0.001)
                let I = exp(L)
                dS/dt = mu * (1 - S) - 2 * gamma * S * I
                dL/dt = 2 * gamma * S - (gamma + mu)
                """);
        String[] measures = {"first_time(t > 1000 and I > 1e-6)", "min(I)"};
        Report truth = Simulation.of(logged).until(36_500).measure(measures).run();
        Report found = Simulation.of(plain).until(36_500).measure(measures).run();
        assertTrue(truth.measure(measures[1]).mean() < 1e-150);
        assertEquals(
                truth.measure(measures[0]).mean(), found.measure(measures[0]).mean(), 1);
        assertEquals(List.of(), found.warnings());
    }

    @ParameterizedTest
    @EnumSource(names = {"ODE", "RK4", "SSA"})
    void aDeeperOneIsWarnedOf(Method method) {
        Model model = Model.parse("state x = 1\nstate N = 0\n-> N @ 1\ndx/dt = (t - 45) * x");
        Simulation runs = Simulation.of(model).method(method).until(90).seed(1);
        List<String> said = underflows((method == Method.RK4 ? runs.dt(0.01) : runs).run());
        assertEquals(1, said.size());
        assertTrue(said.get(0).contains("`x` has fallen below 1e-280"), said.get(0));
    }

    @Test
    void soIsAnInfectionThatGrowsOnlyThroughItsStages() {
        Model model = Model.parse("""
                param back = 3
                state E = 1
                state I = 1
                -> E @ if(t < 1000, 0, back) * I / (1 + I)
                E -> I @ E
                I -> @ I
                time 0 .. 3000
                """);
        assertEquals(1, underflows(Simulation.of(model).run()).size());
        assertEquals(List.of(), Simulation.of(model.with("back", 0.9)).run().warnings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dx/dt = -100 * x + if(t < 8, 0, 1500) * lag(x, 0.01)",
                "dx/dt = if(t < 10, -100, 0) * x\nevery 1 from 11: x = x * exp(100)"
            })
    void soIsOneThatADelayOrAnEventBringsBack(String rest) {
        Report report =
                Simulation.of(Model.parse("state x = 1\n" + rest)).until(12).run();
        assertEquals(1, underflows(report).size());
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "TAU", "HYBRID", "SDE"})
    void aTroughIsFollowedBesideRandomJumps(Method method) {
        Simulation run = Jobs.of("state x = 1; state N = 0; -> N @ 1; dx/dt = if(t < 10, -5, 5) * x");
        assertEquals(1, Jobs.last(run.method(method).times(20), "x"), 1e-3);
    }

    @Test
    void soIsAHeteroclinicCycle() {
        Model mayLeonard = Model.parse("""
                state x = 0.6
                state y = 0.3
                state z = 0.1
                dx/dt = x * (1 - x - 0.8 * y - 1.5 * z)
                dy/dt = y * (1 - y - 0.8 * z - 1.5 * x)
                dz/dt = z * (1 - z - 0.8 * x - 1.5 * y)
                """);
        assertEquals(
                1, underflows(Simulation.of(mayLeonard).until(40_000).run()).size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dx/dt = -x",
                "dx/dt = if(t < 900, -1, 1) * x\nat 800: x = 1e-20",
                "dx/dt = if(t < 900, -1, 1) * x\nat 10: x = 0",
                "dx/dt = if(t < 900, -1, 0.01) * x",
                "dx/dt = if(t < 900, -x, 1e-3 + x * (1 - x))"
            })
    void whatStaysAwayOrIsSeededAfreshIsNot(String rest) {
        Model model = Model.parse("state x = 1\n" + rest);
        assertEquals(List.of(), underflows(Simulation.of(model).until(1500).run()));
    }

    @Test
    void anEpidemicThatIsOverStillLetsTheStepsGrow() {
        Report report =
                Simulation.of(Model.load("sir")).times(1e12).maxEvents(20_000).run();
        assertEquals(0, report.table("path").numbers("I")[0], 1e-280);
        assertEquals(List.of(), report.warnings());
    }
}
