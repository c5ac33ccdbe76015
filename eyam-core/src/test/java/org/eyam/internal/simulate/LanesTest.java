package org.eyam.internal.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eyam.Model;
import org.eyam.RandomModels;
import org.eyam.data.Folder;
import org.eyam.internal.kernel.Vectors;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.RandomStream;
import org.junit.jupiter.api.Test;

/** Vector code against the plain code that it mirrors. */
class LanesTest {
    @Test
    void binomialLanesMakeTheScalarDraws() {
        assertTrue(Vectors.available(), "the tests need the vector module");
        SplittableRandom choice = new SplittableRandom(5);
        int size = 500;
        Streams words = new Streams(size);
        RandomStream[] streams = new RandomStream[size];
        for (int i = 0; i < size; i++) {
            streams[i] = new RandomStream(9, i);
            words.save(i, streams[i]);
        }
        BinomialLanes lanes = new BinomialLanes(words);
        double[] n = new double[size];
        double[] p = new double[size];
        double[] draws = new double[size];
        for (int round = 0; round < 1500; round++) {
            for (int i = 0; i < size; i++) {
                n[i] = Math.floor(Math.pow(10, choice.nextDouble(-0.2, i % 10 == 0 ? 15 : 2 + round % 4)));
                double mean = Math.pow(10, choice.nextDouble(-2, 3) + round % 3 - 1);
                p[i] = i % 50 == 0
                        ? choice.nextInt(3) / 2.0
                        : i % 2 == 0 ? choice.nextDouble() : Math.min(1, mean / (n[i] + 1));
            }
            // Most draws of some rounds are trivial.
            for (int i = 0; i < size && round % 7 == 0; i++) {
                n[i] = choice.nextInt(8) == 0 ? n[i] : 0;
            }
            lanes.sample(n, p, draws, size);
            for (int i = 0; i < size; i++) {
                assertEquals(Binomial.sample(streams[i], n[i], p[i]), draws[i], "n " + n[i] + ", p " + p[i]);
            }
        }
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
        Tuning tuning = Tuning.of("ode", Double.NaN);
        int compared = 0;
        for (String text : texts) {
            Scenario base =
                    ParsedModel.parse(text, "model", Folder.of(Path.of("."))).scenario();
            Plan plan = Plan.of(base, "ode", List.of(Expr.state(0), Expr.state(1), Expr.count(0)), List.of());
            if (!Curves.suit(plan, times.length)) {
                continue;
            }
            String name = base.model().parameters().get(0).name();
            List<Scenario> scenarios = IntStream.range(0, 20)
                    .mapToObj(i -> base.with(name, base.value(name) * (0.5 + i / 10.0)))
                    .toList();
            Recording scalar = new Recording(plan, tuning, times);
            compared += Long.bitCount(new Curves(plan, tuning, times, Curves.programs(plan))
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
        Plan plan = Plan.of(base, "ode", List.of(Expr.state(0)), List.of());
        List<Scenario> scenarios =
                List.of(base.with("k", 1e4), base.with("k", 2), base.with("k", -1), base.with("c", 5));
        assertEquals(
                0b0010,
                new Curves(plan, Tuning.of("ode", Double.NaN), new double[] {5}, Curves.programs(plan))
                        .solve(scenarios, (run, i) -> {}));
    }
}
