package org.eyam.internal.gradient;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.ode.Euler;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.ode.RungeKutta4;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forward sensitivities and the adjoint against central differences of the solver's own rows. */
class SensitivitiesTest {
    private static final List<String> NAMES = List.of("a", "b", "T", "k[1]", "k[2]", "k[3]", "k[4]", "Y");
    private static final double[] TIMES = {1.1, 2.3, 3.7, 5.2, 6.9};

    private static final String[] RATES = {
        "a * X * Y / (X + Y)",
        "c * X",
        "b * X * (1 + 0.5 * sin(a * t))",
        "if(t < T, a, b) * X",
        "interpolate(k, 0.5, 6, step) * X",
        "interpolate(k, 0, 6, spline) * X / 2",
        "interpolate(k, T / 4, 2 * T, linear) * X",
        "interpolate(k, T / 4, 2 * T, step) * X",
        "if(Y > 12 + b, a, 2 * a) * X / 2",
        "floor(t / T + 1) * b * X / 2",
        "min(X, 30 * b)"
    };

    private static final String[] EXTRAS = {
        "", "at T: X = X + 10 * a * t", "at T: b = b * 2, Y = Y / 2", "every T / 2: X = X + b * Y / 5",
        "when Y > 11 + a: X = X + 5, a = a / 2", "time T / 5 .. 7", "at 2.3: Y = Y * b",
                "when t > T + b once: X = 2 * X"
    };

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theyAgreeWithDifferencesOnRandomModels(int seed) {
        Random random = new Random(seed);
        for (int k = 0; k < RATES.length; k++) {
            String rest = "move: X -> Y @ " + RATES[k] + "\n-> X @ " + RATES[random.nextInt(3)] + " / 9\n"
                    + EXTRAS[(k + 2 * seed) % EXTRAS.length];
            check(model(rest, random), Ode.METHOD, Double.NaN);
        }
    }

    @Test
    void fixedStepsAreDifferentiatedAsTheyAreTaken() {
        for (MethodDescription method : List.of(Euler.METHOD, RungeKutta4.METHOD)) {
            check(
                    model("move: X -> Y @ " + RATES[0] + " + " + RATES[5] + "\n" + EXTRAS[6], new Random(1)),
                    method,
                    0.5);
        }
    }

    @Test
    void aStiffSolutionOrAKinkIsLeftToDifferences() {
        for (String rest : List.of(
                "move: X -> Y @ 1e7 * a * X\nY -> X @ 1e7 * Y", "move: X -> Y @ X\nat T: X = 9\nat 2.5: Y = 1")) {
            ParsedModel model = model(rest, new Random(1));
            Scenario scenario = model.scenario().with(NAMES, new double[] {0.3, 0.4, 2.5, 1, 1, 1, 1, 9});
            CompiledModel plan = CompiledModel.of(scenario, Ode.METHOD, shown(model), List.of());
            Sensitivities solver = new Sensitivities(
                    SensitivityEquations.of(plan, shown(model), scenario, NAMES),
                    MethodSettings.of(Ode.METHOD, Double.NaN),
                    TIMES);
            assertNull(solver.solve(scenario, new AdjointMode(solver.registers())), rest);
        }
    }

    private static ParsedModel model(String rest, Random random) {
        String text = String.format(
                Locale.ROOT,
                "dim n = 1 .. 4\nparam k[n] = [0.2, 0.5, 0.3, 0.4]\nparam a = %f\nparam b = %f\nparam T = %f\nparam c = a * b\n"
                        + "state X = 50 + 10 * c\nstate Y = 10\nY -> @ Y / 20\n%s\n",
                0.2 + 0.3 * random.nextDouble(),
                0.2 + 0.3 * random.nextDouble(),
                2.5 + random.nextDouble(),
                rest);
        return ParsedModel.parse(text, "model", name -> {
            throw new IllegalStateException(name);
        });
    }

    private static List<Expr> shown(ParsedModel model) {
        return Stream.of("X", "b * Y^2 / 50", "c * count(move)")
                .map(text -> model.expression(text, "--show"))
                .toList();
    }

    private static void check(ParsedModel model, MethodDescription method, double dt) {
        double[] values = NAMES.stream().mapToDouble(model.scenario()::value).toArray();
        Scenario scenario = model.scenario().with(NAMES, values);
        CompiledModel plan = CompiledModel.of(scenario, method, shown(model), List.of());
        MethodSettings settings = new MethodSettings(method, dt, new Tolerance(1e-12, 1e-12), 1_000_000);
        SensitivityEquations equations = SensitivityEquations.of(plan, shown(model), scenario, NAMES);
        Sensitivities solver = new Sensitivities(equations, settings, TIMES);
        Recording plain = new Recording(plan, settings, TIMES);
        ForwardMode forward = new ForwardMode(NAMES.size(), solver.registers());
        String text = model.flatText();
        assertArrayEquals(plain.bind(scenario).record(0, 1).rows(), solver.solve(scenario, forward), 1e-6, text);
        AdjointMode adjoint = new AdjointMode(solver.registers());
        int cells = solver.solve(scenario, adjoint).length;
        for (int cell = 0; cell < cells; cell++) {
            adjoint.seed(equations.register(cell), Math.cos(cell));
        }
        double[] gradient = new double[values.length];
        adjoint.reverse(gradient);
        for (int i = 0; i < values.length; i++) {
            double[] up = plain.bind(scenario.with(NAMES.get(i), values[i] + 1e-5))
                    .record(0, 1)
                    .rows()
                    .clone();
            double[] down = plain.bind(scenario.with(NAMES.get(i), values[i] - 1e-5))
                    .record(0, 1)
                    .rows();
            double sum = 0;
            for (int cell = 0; cell < cells; cell++) {
                double slope = (up[cell] - down[cell]) / 2e-5;
                double exact = forward.derivative(equations.register(cell), i);
                assertEquals(slope, exact, 2e-4 * (1 + Math.abs(slope)), NAMES.get(i) + ", cell " + cell + "\n" + text);
                sum += Math.cos(cell) * exact;
            }
            assertEquals(sum, gradient[i], 1e-9 * (1 + Math.abs(sum)), text);
        }
    }
}
