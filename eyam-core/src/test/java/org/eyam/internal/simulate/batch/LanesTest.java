package org.eyam.internal.simulate.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.RandomModels;
import org.eyam.data.Folder;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.binomial.ChainBinomial;
import org.eyam.internal.simulate.binomial.EulerBinomial;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodSettings;
import org.junit.jupiter.api.Test;

/** Vector code against the plain code that it mirrors. */
class LanesTest {
    @Test
    void binomialBatchesMakeTheSingleRuns() {
        double[] times = {0, 0.5, 0.51, 3, 4.9};
        for (int seed = 0; seed < 60; seed++) {
            String text = (seed % 2 == 0
                            ? RandomModels.text(seed)
                            : RandomModels.eventful(seed).replaceAll("when .*", "at 0: A = A + 1"))
                    + "A + B -> @ 0.01 * A * B\n";
            Scenario scenario =
                    ParsedModel.parse(text, "model", Folder.of(Path.of("."))).scenario();
            MethodDescription method = seed % 3 == 0 ? ChainBinomial.METHOD : EulerBinomial.METHOD;
            MethodSettings settings = MethodSettings.of(method, seed % 5 == 0 ? 2 : 0.3);
            List<Measure> measures = Stream.of(
                            Measure.Kind.MAX, Measure.Kind.TIME_OF_MAX, Measure.Kind.AVERAGE, Measure.Kind.FINAL)
                    .map(kind -> new Measure(kind.name(), kind, Expr.state(1)))
                    .toList();
            CompiledModel compiled =
                    CompiledModel.of(scenario, method, List.of(Expr.state(0), Expr.TIME, Expr.count(0)), measures);
            assertTrue(BinomialRuns.suit(compiled, times.length), text);
            Recording single = new Recording(compiled, settings, times).bind(scenario);
            List<Long> made = new ArrayList<>();
            new BinomialRuns(compiled, settings, times, 16).run(scenario, 7, numbers(20), run -> {
                single.record(7, run.number());
                assertArrayEquals(single.rows(), run.rows(), text);
                assertArrayEquals(single.measures(), run.measures(), text);
                made.add(run.number());
            });
            assertEquals(20, made.size());
        }
    }

    private static RunBlock.Source numbers(int runs) {
        return new RunBlock.Source() {
            private long made;

            @Override
            public long next() {
                return made < runs ? ++made : 0;
            }

            @Override
            public long remaining() {
                return runs - made;
            }
        };
    }

    @Test
    void curvesHaveTheScalarBits() {
        List<String> texts = new ArrayList<>(List.of(
                Model.load("flu-1978").text(),
                Model.load("seir").with("I", 1e-9).text()));
        for (long seed = 0; seed < 30; seed++) {
            texts.add(RandomModels.text(seed));
        }
        double[] times = {0, 0.5, 0.51, 3, 14};
        MethodSettings settings = MethodSettings.of(Ode.METHOD, Double.NaN);
        int compared = 0;
        for (String text : texts) {
            Scenario base =
                    ParsedModel.parse(text, "model", Folder.of(Path.of("."))).scenario();
            CompiledModel plan =
                    CompiledModel.of(base, Ode.METHOD, List.of(Expr.state(0), Expr.state(1), Expr.count(0)), List.of());
            if (!OdeBatch.suit(plan, times.length)) {
                continue;
            }
            String name = base.model().parameters().get(0).name();
            List<Scenario> scenarios = IntStream.range(0, 20)
                    .mapToObj(i -> base.with(name, base.value(name) * (0.5 + i / 10.0)))
                    .toList();
            Recording scalar = new Recording(plan, settings, times);
            compared += Long.bitCount(new OdeBatch(plan, settings, times, OdeBatch.programs(plan))
                    .solve(
                            scenarios,
                            (run, i) -> assertArrayEquals(
                                    scalar.bind(scenarios.get(i)).record(0, 1).rows(), run.rows(), text)));
        }
        assertTrue(compared >= 100, compared + " curves");
    }

    @Test
    void curvesLeaveWhatIsStiffFailsOrWarns() {
        Scenario base = ParsedModel.parse(
                        "param k = 1\nparam c = 0\nstate X = 1\n-> X @ sqrt(k)\nX -> @ k * X + c",
                        "model",
                        Folder.of(Path.of(".")))
                .scenario();
        CompiledModel plan = CompiledModel.of(base, Ode.METHOD, List.of(Expr.state(0)), List.of());
        List<Scenario> scenarios =
                List.of(base.with("k", 1e4), base.with("k", 2), base.with("k", -1), base.with("c", 5));
        assertEquals(
                0b0010,
                new OdeBatch(plan, MethodSettings.of(Ode.METHOD, Double.NaN), new double[] {5}, OdeBatch.programs(plan))
                        .solve(scenarios, (run, i) -> {}));
    }
}
