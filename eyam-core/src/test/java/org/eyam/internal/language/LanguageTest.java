package org.eyam.internal.language;

import static org.eyam.internal.language.Texts.assertSays;
import static org.eyam.internal.language.Texts.drift;
import static org.eyam.internal.language.Texts.parse;
import static org.eyam.internal.language.Texts.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.ModelDecoding;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/2                          | 0.5
            -2^2                         | -4
            2^3^2                        | 512
            2^-1 + 2**3                  | 8.5
            8 - 3 - 2 + 12 / 3 / 2       | 5
            .5e1 + 5. + 1E+1             | 20
            if(1 < 2, 5, 0/0)            | 5
            if(X < 2, 0/0, 7)            | 7
            not 1 == 2 and 0 or X >= 3   | 1
            not X or 0                   | 0
            min(4, X, 5) + max(-1, -2)   | 2
            mod(-1, 7) + round(2.5)      | 9
            floor(1.5) + ceil(1.5) + abs(-1) + sqrt(4) + log10(100) + log(exp(1)) | 9
            cos(pi) + sin(t) + tan(0)    | -1
            (3 − 1) × X · 2 ÷ 4          | 3
            -X² + 2 × 10⁻¹ + 1e−1        | -8.7
            (X ≤ 3) + (X ≥ 4) + (X ≠ 4)  | 2
            5 – X — 1                    | 1
            """)
    void arithmeticIsReal(String expression, double expected) {
        assertEquals(expected, value(parse("state X = 3"), expression), 1e-14);
    }

    @Test
    void keywordsAreFreeNames() {
        ParsedModel parsed = parse("param time = 2; param count = 3; param exp = 5; param if = 1; state state = 10; "
                + "state at = 0; state data = 0; state dim = 0; state -> at @ time * count * exp(0) * exp * if; "
                + "when: at -> data + 2 dim @ 1; data -> @ 0; ddim/dt = 5; time 0 .. time");
        assertArrayEquals(new double[] {-30, 29, 1, 7}, drift(parsed));
        assertEquals(2, parsed.scenario().endTime());
    }

    @Test
    void aLetterIsTheSameHoweverItWasTyped() {
        ParsedModel parsed = parse("param età = 2; param µ = 3; param β = 5; param R₀ = 7; state `new cases` = 1");
        assertEquals(210, value(parsed, "eta\u0300 * μ * 𝛽 * R₀ * `new cases`"));
        assertEquals(1, value(parsed, "new cases"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsWhatWindowsSaves(String encoding) throws IOException {
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "")
                + "param età = 2\r\nstate X = 10 # “ten”\r\nX –>\u00a0 @ (3 – età) × X\r\ndata “in\\a.csv”\r\n";
        String read = ModelDecoding.read(new ByteArrayInputStream(text.getBytes(encoding)), "m");
        assertArrayEquals(new double[] {-10}, drift(parse(read)));
        assertEquals("in/a.csv", parse(read).model().data());
    }

    @Test
    void aStrayByteInACommentLeavesTheNamesAlone() throws IOException {
        byte[] bytes = "state β = 1\nβ -> @ 2 × β # ?".getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xE9;
        assertEquals(-2, drift(parse(ModelDecoding.read(new ByteArrayInputStream(bytes), "m")))[0]);
    }

    @Test
    void statementsComeInAnyOrderAndGoOnInsideBrackets() {
        ParsedModel parsed = parse("A + 2 B + A → 3*C @ (k # a comment\n\n * N); let N = A + B; state A = n; "
                + "state B = 2; state C = 0; param n = 2 * k; param k = 3; ∅ -> A @ 1; B -> 0 @ 1");
        assertArrayEquals(new double[] {-47, -49, 72}, drift(parsed));
        assertEquals("2 A + 2 B -> 3 C", parsed.model().transitions().get(0).name());
    }

    @Test
    void everyUseOfALetIsOneNode() {
        ParsedModel parsed = parse("state X = 1; let N = 2 * X; X -> @ N; -> X @ N; X -> after erlang(1, 2)");
        Expr let = parsed.model().lets().get(0);
        assertSame(let, parsed.expression("N", "--show"));
        assertSame(let, parsed.model().transitions().get(2).rate());
    }

    @Test
    void timesRangesAndPriorsFollowParameters() {
        FlatModel model = parse("param a = 2; param b = 1 in 0 .. a ~ normal(a, 1); state X = 0; "
                        + "every a from 2 * a: X = 1, b = X; time a .. 3 * a")
                .model();
        Scenario scenario = Scenario.of(model).with("a", 5);
        double[] values = scenario.parameters();
        assertEquals(15, scenario.endTime());
        assertEquals(5, model.parameters().get(1).range().to().evaluate(values));
        assertEquals(5, model.parameters().get(1).prior().centre().evaluate(values));
        Event event = model.events().get(0);
        assertEquals(10, event.from().evaluate(values));
        assertEquals(
                List.of(Operator.STATE, Operator.PARAM),
                event.assignments().stream().map(set -> set.target().op()).toList());
    }

    @Test
    void longFlatChainsKeepTheirValue() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder sum = new StringBuilder("X");
        StringBuilder product = new StringBuilder("X");
        int plus = 0;
        for (int i = 0; i < 5000; i++) {
            boolean up = random.nextBoolean();
            sum.append(up ? " + X" : " - X");
            product.append(up ? " * X" : " / X");
            plus += up ? 1 : -1;
        }
        assertEquals(2.0 * (1 + plus), value(parse("state X = 2; let y = " + sum), "y"));
        assertEquals(Math.pow(2, 1 + plus), value(parse("state X = 2; let y = " + product), "y"));
    }

    @Test
    void theManualsModelsAreSound() throws IOException {
        String[] parts = Files.readString(Path.of("../docs/language.md")).split("```");
        assertTrue(parts.length > 7);
        for (int block = 1; block < parts.length; block += 2) {
            assertEquals(List.of(), parse(parts[block]).warnings());
        }
    }

    @Test
    void optionsReachIntoTheModel() {
        ParsedModel parsed = parse("state I = 1; go: I -> @ I; let new = count(go)");
        assertEquals(
                Measure.Kind.TIME_OF_MAX, parsed.measure("time_of_max(I + 1)").kind());
        assertEquals(Operator.COUNT, parsed.measure("total(go)").of().op());
        assertTrue(parsed.expression("new", "--show").uses(Operator.COUNT));
        assertSays(
                assertThrows(InputException.class, () -> parsed.stateExpression("1 + new", "--of")),
                "--of:1:5: `--of` cannot use `new`");
        assertSays(assertThrows(InputException.class, () -> parsed.expression("i", "--show")), "did you mean `I`?");
        assertSays(
                assertThrows(InputException.class, () -> parsed.expression(" ", "--show")), "expected one expression");
        assertSays(assertThrows(InputException.class, () -> parsed.measure("finall(I)")), "did you mean `final`?");
        assertSays(assertThrows(InputException.class, () -> parsed.measure("I")), "a measure is one of");
        assertSays(assertThrows(InputException.class, () -> parsed.measure("total(I)")), "no transition is named `I`");
    }

    @Test
    void warnsOfWhatIsProbablyNotMeant() {
        List<String> warnings = parse(
                        "param gamma = 2 in 0 .. 1; param spare = 1; dim d = 1 .. 3; state I[d] = 1; "
                                + "state R = 0; state Z = 0; [i in d]: I[i] -> R @ gamma; let all = sum(I) + R; R -> @ all; at -1: R = 0")
                .warnings();
        List<String> starts = List.of(
                "m:1:7: `gamma` is 2, outside",
                "m:2:7: `spare` is never used",
                "m:6:7: `Z` is never used",
                "m:7:1: the rate of `I[1] -> R` ignores its source `I[1]`",
                "m:10:1: this event comes before");
        assertEquals(starts.size(), warnings.size(), warnings::toString);
        for (int i = 0; i < starts.size(); i++) {
            assertTrue(warnings.get(i).startsWith(starts.get(i)), warnings.get(i));
        }
    }
}
