package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code interpolate}, and starts that read a function of time, in whole jobs. */
class TimeFunctionsTest {
    private static final String KNOTS = "dim k = 1 .. 3; param b[k] = [1, 3, 1]; state X = 0; time 0 .. 8\n";

    private static double last(Simulation runs) {
        double[] path = runs.run().table("path").numbers("X");
        return path[path.length - 1];
    }

    /** Beyond the 8 of the constant 1, the area is 2 times that under the curve through 0, 1, 0: 2, 3 or 3.75. */
    @ParameterizedTest
    @CsvSource({"step, 12", "linear, 14", "spline, 15.5"})
    void everyEngineIntegratesIt(String kind, double area) {
        Model model = Model.parse(KNOTS + "-> X @ interpolate(b, 0, 6, " + kind + ")");
        assertEquals(area, last(Simulation.of(model)), 1e-7);
        assertEquals(area, last(Simulation.of(Model.parse(model.parsed().flatText()))), 1e-7);
        assertEquals(
                area, Exact.of(model).times(8).transientLaw().table("summary").numbers("mean")[0], 1e-6);
        // Each allows 5 standard errors of a Poisson mean: a false alarm is rarer than 1 in 10^5.
        for (Method method : List.of(Method.SSA, Method.TAU, Method.EULER_BINOMIAL)) {
            Report report = Simulation.of(model)
                    .method(method)
                    .dt(0.05)
                    .times(8)
                    .runs(4000)
                    .seed(1)
                    .run();
            assertEquals(
                    area, report.table("summary").numbers("mean")[0], 5 * Math.sqrt(area / 4000), method.toString());
        }
    }

    /** From time 3 the spline is that through 1, 1, 1. */
    @Test
    void itFollowsAnEventThatSetsAKnot() {
        Model model = Model.parse(KNOTS + "-> X @ interpolate(b, 0, 6, spline); at 3: b[2] = 1");
        assertEquals(11.75, last(Simulation.of(model)), 1e-7);
        assertEquals(
                11.75, Exact.of(model).times(8).transientLaw().table("summary").numbers("mean")[0], 1e-6);
    }

    @Test
    void itTakesARowOfAnArrayAListOrNamedValues() {
        Model model = Model.parse("""
                dim age = young, old; dim k = 1 .. 2; param b[age, k] = [[1, 2], [3, 5]]; param end = 2
                let twice[j in k] = 2 * b[old, j]
                state X = sum(a in age, interpolate(b[a], 0, end, linear)) + interpolate(twice, 0, 2, linear) + interpolate([0, end], 0, 4, linear)
                time 1 .. 2""");
        assertEquals(1.5 + 4 + 8 + 0.5, model.value("X"));
        assertEquals(1.25 + 3.5 + 8 + 1, model.with("end", 4).value("X"));
    }

    @Test
    void curvesOfTwoKindsDoNotCancel() {
        Model model = Model.parse(
                KNOTS + "state Y = 0; dX/dt = interpolate(b, 0, 6, linear); dY/dt = -interpolate(b, 0, 6, spline)");
        assertEquals(0, Analysis.of(model).run().table("conservation").size());
    }

    @Test
    void aModelsOwnFunctionHidesANewOne() {
        for (String name : List.of("interpolate", "logit", "expit", "erf", "lgamma", "polygamma")) {
            assertEquals(
                    6,
                    Model.parse("function " + name + "(x) = 2 * x; state X = " + name + "(3)")
                            .value("X"));
            assertEquals(
                    3, Model.parse("param " + name + " = 3; state X = " + name).value("X"));
        }
        assertEquals(
                Math.log(24 * 3) + 0.8,
                Model.parse("state X = lgamma(5) + logit(0.75) + expit(log(4)) + erf(0)")
                        .value("X"),
                1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dX/dt = interpolate(b, 0, 6)                                        | has 3 arguments
            dX/dt = interpolate(b, 0, 6, splines)                               | did you mean `spline`
            dX/dt = interpolate(b[1], 0, 6, step)                               | an array of parameters
            dX/dt = interpolate([X, 1], 0, 6, step)                             | cannot use `X`
            function f(x) = interpolate([x, 1], 0, 6, step); dX/dt = f(X)       | cannot change over time
            dX/dt = interpolate(b, 6, 6, step)                                  | goes from 6 to 6
            param c = interpolate(b, 0, 6, step)                                | a parameter cannot use `interpolate`
            param e = 3; param f = 2 * e; dX/dt = interpolate(b, 0, f, step); at 1: e = 4 | an event sets `e`
            state Y = X                                                         | a starting size cannot use `X`
            """)
    void mistakesAreNamed(String line, String message) {
        String said = assertThrows(InputException.class, () -> Model.parse(KNOTS + line))
                .getMessage();
        assertTrue(said.contains(message) && said.contains("model:2:"), said);
    }
}
