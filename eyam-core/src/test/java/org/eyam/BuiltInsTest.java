package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.eyam.data.Folder;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInsTest {
    static Set<String> names() {
        return Model.builtIns().keySet();
    }

    private static double[] drift(String name) {
        Scenario scenario = Model.load(name).scenario();
        return scenario.model().drift().stream()
                .mapToDouble(change -> change.evaluate(0, scenario.starts(), scenario.parameters()))
                .toArray();
    }

    @Test
    void theCatalogueListsThemAll() {
        assertEquals(21, Model.builtIns().size());
        assertEquals(
                "An epidemic that leaves its survivors immune", Model.builtIns().get("sir"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachIsCleanAndHasRanges(String name) {
        Model model = Model.load(name);
        assertEquals(List.of(), model.check().warnings());
        assertTrue(model.scenario().endTime() > 0);
        model.parsed().model().parameters().forEach(parameter -> assertNotNull(parameter.range(), parameter.name()));
        String flat = model.parsed().flatText();
        assertEquals(flat, ParsedModel.parse(flat, name, new BuiltIns(null)).flatText());
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachHasSoundRatesAlongAWalk(String name) {
        Scenario scenario = Model.load(name).scenario();
        List<Transition> transitions = scenario.model().transitions();
        double[] state = scenario.starts().clone();
        Arrays.stream(state).forEach(start -> assertEquals(Math.rint(start), start));
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 1000 && !transitions.isEmpty(); step++) {
            Transition transition = transitions.get(random.nextInt(transitions.size()));
            double rate = transition.rate().evaluate(0, state, scenario.parameters());
            assertTrue(rate >= 0 && Double.isFinite(rate), transition.name());
            if (transition.guardedRate().evaluate(0, state, scenario.parameters()) > 0) {
                transition.changes().forEach(change -> state[change.state()] += change.count());
            }
        }
    }

    @Test
    void theirEquationsAreTheTextbookOnes() {
        assertArrayEquals(new double[] {-4.5, 2, 2.5}, drift("sir"), 1e-12);
        assertArrayEquals(new double[] {-1.375, 1.375}, drift("sis"), 1e-12);
        assertArrayEquals(new double[] {-0.099, 0.049, 0.05}, drift("sir-contacts"), 1e-12);
        assertArrayEquals(new double[] {-0.24975, 0.24975, 0}, drift("sir-11-days"), 1e-12);
        assertEquals(44.7 * 7 * Math.exp(-7), Jobs.last(Jobs.builtIn("ricker").times(1), "N"), 1e-12);
        assertArrayEquals(new double[] {-96, 40}, drift("lotka-volterra"), 1e-12);
        assertArrayEquals(new double[] {-132, 16}, drift("lotka-volterra-harvest"), 1e-12);
        assertArrayEquals(new double[] {-134.4, 40}, drift("lotka-volterra-logistic"), 1e-12);
        assertArrayEquals(new double[] {84 - 600.0 / 11, 300.0 / 11 - 25}, drift("rosenzweig-macarthur"), 1e-12);
        assertArrayEquals(new double[] {-14464, 15628, 3166, -4330}, drift("seir-seasonal"), 1e-8);
        assertArrayEquals(new double[] {-84, -11.7}, drift("competition"), 1e-12);
    }

    @Test
    void sirvMatchesThirtyEulerStepsComputedElsewhere() {
        Scenario scenario = Model.load("sirv").scenario();
        List<Expr> drift = scenario.model().drift();
        double[] state = scenario.starts().clone();
        for (int day = 0; day < 30; day++) {
            double[] before = state.clone();
            Arrays.setAll(state, i -> before[i] + drift.get(i).evaluate(0, before, scenario.parameters()));
        }
        assertEquals(607779.3011951863, state[1], 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"flu-1978, 14, 1546", "eyam-1665, 15, 260", "eyam-1666, 8, 1254"})
    void theirDataAreWhole(String name, int rows, double firstColumnTotal) throws IOException {
        try (InputStream in =
                new BuiltIns(null).open(Model.load(name).parsed().model().data())) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList();
            assertEquals(rows, lines.size());
            assertEquals(
                    firstColumnTotal,
                    lines.stream()
                            .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                            .sum());
        }
    }

    @Test
    void aCopyFindsTheirDataUnlessItHasItsOwn(@TempDir Path directory) throws IOException {
        Folder folder = new BuiltIns(Folder.of(directory));
        try (InputStream in = folder.open("flu-1978.csv")) {
            assertEquals('t', in.read());
        }
        Files.writeString(directory.resolve("flu-1978.csv"), "day");
        try (InputStream in = folder.open("flu-1978.csv")) {
            assertEquals('d', in.read());
        }
        assertThrows(NoSuchFileException.class, () -> folder.open("sir.csv"));
        assertThrows(NoSuchFileException.class, () -> new BuiltIns(null).open("pom.xml"));
    }
}
