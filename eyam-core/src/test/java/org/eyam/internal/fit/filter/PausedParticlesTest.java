package org.eyam.internal.fit.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Particles are paused at every row and resampled, and must take their whole state with them. Each comparison allows 5
 * standard errors, so a false alarm is rarer than 1 in 10^4 in all.
 */
class PausedParticlesTest {
    private static final double[] TIMES = {0.4, 0.8, 1.3, 1.7, 2.2};
    private static final double[] SEEN = {1, 3, 1, 4, 2};

    /** One individual dies at time T, at rate 1. */
    private static final String DEATH = "state X = 1\nstate Y = 0\nX -> @ X\nobserve y ~ poisson(1 + 3 * Y)\n";

    private static Report filtered(Simulation simulation, double[] times, double[] seen) {
        return Score.of(simulation.seed(1).runs(2))
                .data(Data.at(times).with("y", seen))
                .particles(20_000)
                .run();
    }

    private static Simulation by(Method method, String text) {
        return Simulation.of(Model.parse(text)).method(method);
    }

    private static void assertLikelihood(double likelihood, Report report) {
        assertEquals("particle", report.values().get("likelihood"));
        assertTrue(report.number("log_likelihood_se") < 0.03);
        assertEquals(Math.log(likelihood), report.number("log_likelihood"), 5 * report.number("log_likelihood_se"));
    }

    /** The likelihood when Y turns to 1 at a time with this survival function: a sum over the first row that sees it. */
    private static double switching(DoubleUnaryOperator survival) {
        double total = 0;
        for (int first = 0; first <= TIMES.length; first++) {
            double term = (first == 0 ? 1 : survival.applyAsDouble(TIMES[first - 1]))
                    - (first == TIMES.length ? 0 : survival.applyAsDouble(TIMES[first]));
            for (int row = 0; row < TIMES.length; row++) {
                term *= new PoissonDistribution(row < first ? 1 : 4).probability((int) SEEN[row]);
            }
            total += term;
        }
        return total;
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "TAU", "HYBRID"})
    void aDelayedEventWaitsThroughSeveralRows(Method method) {
        assertLikelihood(
                switching(t -> Math.exp(-Math.max(0, t - 1))),
                filtered(by(method, DEATH + "when X == 0, after 1: Y = 1"), TIMES, SEEN));
    }

    /** Only a death before 0.6 has its delay end while the condition still holds. */
    @Test
    void aDelayedEventIsCancelledWhenItsConditionFailsAndNoSooner() {
        assertLikelihood(
                switching(t -> Math.exp(-Math.min(0.6, Math.max(0, t - 0.9)))),
                filtered(
                        by(Method.SSA, DEATH + "when X == 0 and t < 1.5, after 0.9, cancellable: Y = 1"), TIMES, SEEN));
    }

    /** Both events are waiting at the rows between, each with the time of its trigger. */
    @Test
    void waitingEventsKeepTheirOrderAndTheirTriggerValues() {
        String text = """
                state X = 1
                state Y = 0
                X -> @ X
                when t >= 0.25 and t < 0.5 or t >= 1, after 2 - t, trigger values: Y = round(4 * t)
                observe y ~ poisson(1 + Y)
                """;
        Report report = filtered(by(Method.SSA, text), new double[] {0.3, 1.5, 2.5}, new double[] {0, 0, 0});
        assertEquals(-1 - 1 - 5, report.number("log_likelihood"), 1e-9);
    }

    /**
     * The hazard is Z = 0.2 (1 + t) at the start of each step of 1, and a death shows at the step's end. A step that was
     * cut at the rows, or that took its hazard anew there, would give another answer.
     */
    @ParameterizedTest
    @EnumSource(names = {"CHAIN_BINOMIAL", "DTMC"})
    void aFixedStepBesideAnEquationGoesOnThroughARow(Method method) {
        String text = "state X = 1\nstate Z = 0.2\ndZ/dt = 0.2\nX -> @ Z * X\nobserve y ~ poisson(4 - 3 * X)";
        assertLikelihood(
                switching(t -> t < 1 ? 1 : t < 2 ? 0.8 : 0.8 * 0.6),
                filtered(by(method, text).dt(1), TIMES, SEEN));
    }

    @Test
    void aForecastRunsTheEventsThatWereWaitingAtTheEndOfTheData() {
        String text = "param r = 50 in 40 .. 60\nstate X = 0\nstate Y = 0\n-> X @ r\n"
                + "when X > 0, after 2: Y = 1000\nobserve y ~ poisson(X + Y)";
        Report report = Fit.of(Score.of(by(Method.SSA, text).seed(1).runs(2))
                        .data(Data.at(1).with("y", 50))
                        .particles(100))
                .estimate("r")
                .forecast(3)
                .run();
        double[] means = report.table("forecast").numbers("mean");
        assertEquals(1150, means[means.length - 1], 30);
    }

    /** A mean of e^-30 is far below the absolute tolerance, so the equations are solved again, row by row. */
    @Test
    void theFineSolutionOfTheEquationsKeepsItsDelayedEvents() {
        String text = "param k = 10\nstate X = 1e9\nloss: X -> @ k * X\nwhen t >= 1, after 2: k = 20\n"
                + "observe y ~ poisson(count(loss))";
        Data data = Data.at(2, 4, 5).with("y", Double.NaN, Double.NaN, 1);
        double mean = 1e9 * (Math.exp(-50) - Math.exp(-70));
        assertEquals(
                Math.log(mean) - mean, Score.of(by(Method.ODE, text)).data(data).logLikelihood(), 1e-4);
    }
}
