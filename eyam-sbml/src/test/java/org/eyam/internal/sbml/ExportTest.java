package org.eyam.internal.sbml;

import static org.eyam.internal.sbml.Samples.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.SbmlExport;
import org.eyam.Simulation;
import org.eyam.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An export, read back, behaves as the model did. */
class ExportTest {
    private static final double[] TIMES = {0, 0.33, 1.27, 2.9, 4.77};

    static Stream<String> models() throws IOException {
        try (Stream<Path> files = Files.list(Samples.folder())) {
            return Stream.concat(
                    Model.builtIns().keySet().stream().filter(name -> !name.equals("sir-11-days")),
                    files.map(Path::toString).sorted().toList().stream());
        }
    }

    private static Model again(Model model) {
        return Model.parse(SbmlExport.of(model).xml());
    }

    private static double[] path(Model model, String state) {
        double start = model.check().number("start_time");
        return Simulation.of(model)
                .rtol(1e-10)
                .atol(1e-10)
                .times(Arrays.stream(TIMES).map(time -> start + time).toArray())
                .show("`" + state + "`")
                .run()
                .table("path")
                .numbers("`" + state + "`");
    }

    private static void assertSamePaths(Model model) {
        Model again = again(model);
        for (String state : model.states()) {
            double[] wanted = path(model, state);
            double[] got = path(again, state.replaceAll("\\W+$", "").replaceAll("\\W+", "_"));
            for (int row = 0; row < wanted.length; row++) {
                assertEquals(wanted[row], got[row], 1e-6 * (1 + Math.abs(wanted[row])), state + " at " + TIMES[row]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aRoundTripKeepsThePaths(String name) {
        assertSamePaths(Model.load(name));
    }

    @Test
    void aLoneEventThatFiresOnceNeedsNoOther() {
        Model model = Model.parse("state X = 0\nwhen sin(6 * t) > 0.5, once: X = X + 1");
        assertEquals(1, Samples.at(again(model), 5, "X"));
        assertEquals(1.0, again(model).check().number("events"));
    }

    @Test
    void theSchoolsInfluenzaKeepsItsPeak() {
        assertEquals(286.8456857211, Samples.at(again(Model.load("flu-1978")), 6, "I"), 1e-4);
    }

    @Test
    void setValuesAreExported() {
        Model model = Model.load(Samples.folder().resolve("timed-events.eyam"));
        assertSamePaths(model.with("dose", 5));
        assertSamePaths(model.with("double", 4).with("X", 9));
    }

    @Test
    void aStochasticRunKeepsItsGuardsAndItsNumbers() {
        Model model = Model.parse("state A = 30\nstate B = 3\nA + B -> 2 B @ 5\nB -> @ 4\nevery 1.5: B = B + 1");
        assertArrayEquals(run(model), run(again(model)));
        assertSays(SbmlExport.of(model).warnings().toString(), "no guards");
    }

    private static double[] run(Model model) {
        return Simulation.of(model)
                .method(Method.SSA)
                .seed(3)
                .until(20)
                .run()
                .table("path")
                .numbers("A");
    }

    @Test
    void partsThatAreUsedAgainDoNotDoubleTheDocument() {
        Model model = Model.parse(
                "function f(x) = (x + cos(x)) / 2\nstate X = 1\ndX/dt = " + "f(".repeat(40) + "X" + ")".repeat(40));
        assertTrue(SbmlExport.of(model).xml().length() < 100_000);
        assertSamePaths(model);
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "linear"})
    void aSeriesIsWrittenOut(String kind, @TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("u.csv"),
                "time,level\n"
                        + IntStream.range(0, 300)
                                .mapToObj(i -> (50 + i) / 100.0 + "," + i * i % 7 + "\n")
                                .collect(Collectors.joining()));
        assertSamePaths(Model.load(Files.writeString(
                folder.resolve("m.eyam"),
                "input u = series(\"u.csv\", \"level\", " + kind + ")\nstate X = 0\n-> X @ u")));
    }

    @Test
    void namesStayTextAndIdsStayApart() {
        Model model = Model.parse(
                "param β = 1\nparam beta = 2\nstate `<a> & \"b\"` = 0\nbeta: -> `<a> & \"b\"` @ 10 * β + beta");
        assertEquals(12, Samples.at(again(model), 1, "a_b"), 1e-9);
        assertSays(again(model).text(), "param beta_2 = 1    # β", "param beta = 2", "# <a> & \"b\"");
    }

    @Test
    void aFixedStayIsRefusedAndADrawIsItsCentre() {
        assertSays(
                assertThrows(InputException.class, () -> SbmlExport.of(Model.load("sir-11-days")))
                        .getMessage(),
                "fixed stay",
                "erlang");
        assertSays(SbmlExport.of(Model.load("ricker")).warnings().toString(), "centre");
    }

    @Test
    void whatIsLostIsNamed() {
        String warnings = SbmlExport.of(Model.load(Samples.folder().resolve("stages-and-strata.eyam")))
                .warnings()
                .toString();
        assertSays(warnings, "priors; left out for `β`", "ranges", "observations; left out: `cases`", "`new`");
        assertEquals(List.of(), SbmlExport.of(Samples.feature("events")).warnings());
    }

    @Test
    void aFunctionThatSbmlLacksIsRefusedUnlessNothingNeedsIt() {
        String text = "state X = 1; let g = 1 + erf(X)\n";
        assertTrue(SbmlExport.of(Model.parse(text)).warnings().toString().contains("left out: `g`"));
        Samples.assertSays(
                assertThrows(
                                InputException.class,
                                () -> SbmlExport.of(Model.parse(text + "dX/dt = g"))
                                        .xml())
                        .getMessage(),
                "`erf`");
    }
}
