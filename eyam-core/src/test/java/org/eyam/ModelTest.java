package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.model.Transition;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTest {
    private static void assertRefused(String words, Runnable job) {
        String message = assertThrows(InputException.class, job::run).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void whatDependsOnASetValueFollows() {
        Model model = Model.parse("param n = 100\nparam half = n / 2\nstate X = half");
        assertEquals(20, model.with("n", 40).value("X"));
        assertEquals(50, model.value("X"));
        assertEquals(100.0 / 7, model.with("half", "n/7").value("X"));
        assertEquals(List.of("n", "half"), model.parameters());
        assertEquals(List.of("X"), model.states());
    }

    @Test
    void aWrongNameOrValueGetsItsMend() {
        Model ages = Model.load("seir-ages");
        assertEquals(4, ages.with("C[child, adult]", 4).value("`C[child,adult]`"));
        assertRefused("`bta`; did you mean `beta`?", () -> Model.load("sir").with("bta", 1));
        assertRefused("set what it is made from", () -> ages.with("N[child]", 1));
        assertRefused("such as `S[child]`", () -> ages.with("S", 1));
        assertRefused("did you mean `S[child]`?", () -> ages.with("S[chld]", 1));
        assertRefused("`0.5`", () -> ages.with("q", "0,5"));
        assertRefused("NaN", () -> ages.with("q", "0/0"));
        assertRefused("changes over time", () -> ages.with("q", "S[child]"));
        assertRefused("infinite", () -> ages.with("S[child]", "1/0").scenario());
    }

    @Test
    void aStructuralParameterExpandsTheModelAgain() {
        Model model = Model.parse("""
                param half = 1
                param n = 2 * half
                param k = 2
                param m = 3
                dim p = 1 .. n
                state X[p] = 1
                X[1] -> k X[n] after erlang(m, k)
                """);
        assertEquals(Set.of("half", "n", "k"), model.parsed().structural());
        Model larger = model.with("X[2]", 7).with("half", 2).with("k", 3).with("m", 5);
        assertArrayEquals(new double[] {1, 0, 0, 7, 1, 1}, larger.scenario().starts());
        assertEquals(
                List.of(new Transition.Term(5, 3)),
                larger.scenario().model().transitions().get(2).right());
        assertArrayEquals(
                larger.scenario().starts(),
                Model.parse(larger.text()).scenario().starts());
        assertRefused("no longer has it", () -> larger.with("n", 1));
        assertRefused("whole number", () -> larger.with("k", 2.5));
        assertRefused("must be above 0", () -> larger.with("m", -1).scenario());
    }

    @Test
    void theTextKeepsItsCommentsAndLayout() {
        String text = """
                dim d = a, b\r
                param k  = %s  in 0 .. 9 # rate\r
                param C[d, d] = [[1, 2], # first\r
                                 [%s, 4]]\r
                state X[d] = %s # both\r
                """;
        Model model = Model.parse(text.formatted("(1 + 1) / 2", "-3", "2 * k"));
        assertEquals(
                text.formatted("0.1", "-7", "[2 * k, 5]"),
                model.with("X[b]", 5).with("C[b,a]", -7).with("k", 0.1).text());
    }

    @Test
    void filesAreFoundFromTheModelsFolder(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("my model.eyam"), "state X = 1\ndata \"cases.csv\"");
        Model model = Model.load(file.toString());
        assertEquals("my model", model.name());
        assertTrue(model.hasData());
        assertEquals(List.of(file, directory.resolve("cases.csv")), model.files());
        assertEquals(List.of(), Model.load("flu-1978").files());
        assertRefused("has no data", () -> Model.load("sir").data(DataOptions.none()));
        assertRefused("is a folder", () -> Model.load(directory));
        assertRefused("did you mean `" + file + "`?", () -> Model.load(directory.resolve("my model")));
        assertRefused("did you mean `flu-1978`?", () -> Model.load("flu1978"));
        Files.write(file, new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0});
        assertRefused("not a text file", () -> Model.load(file));
    }

    @Test
    void checkSaysWhatItHolds() {
        Report report = Model.load("flu-1978").with("gamma", 0.5).check();
        assertEquals(3, report.number("states"));
        assertEquals(14, report.number("end_time"));
        assertArrayEquals(
                new double[] {0.00218, 0.5}, report.table("parameters").numbers("value"));
        assertEquals(
                List.of("beta * S * I", "gamma * I"),
                report.table("transitions").column("rate"));
        assertEquals(List.of("poisson(I)"), report.table("observations").column("distribution"));
        assertTrue(report.modelText().contains("param gamma = 0.5 "));
    }
}
