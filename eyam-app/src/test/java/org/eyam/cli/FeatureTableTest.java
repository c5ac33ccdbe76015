package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eyam.Method;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Tries each feature under each method, against the exceptions in the docs. Each cell has a false-alarm rate below 1e-6. */
class FeatureTableTest {
    /** A model, and the mean of an expression at time 4. */
    private record Example(String text, String shown, double mean) {}

    private static final Map<String, Example> EXAMPLES = Map.ofEntries(
            Map.entry("Rates that depend on `t`", new Example("state X = 0; -> X @ 5 * t", "X", 40)),
            Map.entry("`dX/dt`", new Example("state y = 0; dy/dt = 5; state X = 0; -> X @ y", "X", 40)),
            Map.entry("`at`", new Example("param r = 5; state X = 0; -> X @ r; at 2: r = 15", "X", 40)),
            Map.entry("`every`", new Example("state X = 0; -> X @ 20; every 3: X = 0", "X", 20)),
            Map.entry("`when`", new Example("param r = 9; state X = 20; X -> @ r; when X <= 10: r = 0", "X", 10)),
            Map.entry(
                    "`when ..., once`", new Example("state X = 0; -> X @ 20; when X >= 10, once: X = X - 10", "X", 70)),
            Map.entry("`stop when`", new Example("state X = 0; -> X @ 20; stop when X >= 30", "X", 30)),
            Map.entry(
                    "`input`",
                    new Example("input u = series(\"u.csv\", \"u\", linear); state X = 0; -> X @ u", "X", 60)),
            Map.entry("`after erlang`", new Example("state X = 50; X -> after erlang(4, 2)", "X", 150 * Math.exp(-2))),
            Map.entry(
                    "Strata", new Example("dim g = 1 .. 3; state X[g] = 0; a[i in g]: -> X[i] @ 2 * i", "sum(X)", 48)),
            Map.entry("`count`", new Example("state X = 9; a: -> X @ 10", "count(a)", 40)),
            Map.entry("A fractional start", new Example("state X = 0.5; -> X @ 10", "X", 40.5)),
            Map.entry("A fractional coefficient", new Example("state X = 0; -> 0.5 X @ 20", "X", 40)),
            Map.entry("An event that sets a fraction", new Example("state X = 0; -> X @ 0; at 1: X = 2.5", "X", 2.5)),
            Map.entry("A fixed stay", new Example("state X = 0; -> X @ 10; X -> after 3", "X", 30)),
            Map.entry("`lag`", new Example("state X = 0; -> X @ 5; state Y = 0; -> Y @ lag(X, 2)", "Y", 10)),
            Map.entry("`noise`", new Example("noise w ~ gamma(0.01); state X = 0; -> X @ 10 * w", "X", 40)),
            Map.entry("A draw", new Example("state X ~ poisson(40); at 1: X ~ binomial(X, 0.5)", "X", 20)));

    @TempDir
    private Path folder;

    @TestFactory
    Stream<DynamicTest> everyCellIsTrue() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "time,u\n0,0\n2,20\n");
        List<List<String>> table = Files.readAllLines(Path.of("../docs/methods.md")).stream()
                .dropWhile(line -> !line.startsWith("| Feature"))
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> Arrays.stream(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .toList())
                .toList();
        Map<List<String>, String> exceptions = new HashMap<>();
        for (List<String> row : table.subList(2, table.size())) {
            for (String feature : row.get(0).toLowerCase(Locale.ROOT).split(", ")) {
                for (String method : row.get(1).replace("`", "").split(", ")) {
                    exceptions.put(List.of(feature, method), row.get(2));
                }
            }
        }
        List<DynamicTest> cells = new ArrayList<>();
        new TreeMap<>(EXAMPLES).forEach((feature, example) -> {
            for (Method method : Method.values()) {
                String cell = exceptions.remove(List.of(feature.toLowerCase(Locale.ROOT), method.toString()));
                cells.add(DynamicTest.dynamicTest(
                        feature + " under " + method,
                        () -> check(example, method.toString(), cell == null ? "taken" : cell)));
            }
        });
        assertEquals(Map.of(), exceptions, "exceptions without an example");
        return cells.stream();
    }

    private void check(Example example, String method, String cell) throws IOException {
        Path model = Files.writeString(folder.resolve("m.eyam"), example.text().replace(';', '\n'));
        String step = Method.named(method).needsStep() || example.text().contains("noise") ? " --dt 0.01" : "";
        Run run = Run.eyam(
                "simulate",
                model,
                "--times 4 --runs 400 --seed 1 --method " + method + step,
                "--show",
                example.shown());
        if (cell.equals("refused")) {
            run.refused("`X`", "whole");
        } else {
            assertEquals(run.err().contains("centre") ? "taken at its centre" : "taken", cell);
            // Five standard errors of a Poisson count, and 1% for the step.
            assertEquals(
                    example.mean(), run.column("mean")[0], 5 * Math.sqrt(example.mean() / 400) + example.mean() / 100);
        }
    }
}
