package org.eyam.internal.language;

import static org.eyam.internal.language.Texts.drift;
import static org.eyam.internal.language.Texts.parse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eyam.RandomModels;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrinterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (a + b) + (c)          | a + b + c
            a + (b - c)            | a + b - c
            a - (b - c)            | a - (b - c)
            a / (b * c)            | a / (b * c)
            -(a * b)               | -a * b
            c / -(a * b)           | c / (-a * b)
            -(a + b)               | -(a + b)
            (-2)^a + -(2^a)        | (-2)^a + -2^a
            (a^b)^c * a^(b^(-c))   | (a^b)^c * a^b^-c
            not (a < b) and (b or c) | not a < b and (b or c)
            (a < b) == c           | (a < b) == c
            max(a, b, 2 * pi * t)  | max(max(a, b), 2 * pi * t)
            `n 1` * `X[2]`         | `n 1` * X[2]
            count(go)              | count(go)
            """)
    void writesTheFewestBrackets(String written, String printed) {
        ParsedModel parsed = parse(
                "param a = 1; param b = 2; state c = 3; let `n 1` = c; dim d = 1 .. 2; state X[d] = 0; go: c -> @ c");
        assertEquals(printed, ExpressionPrinter.of(parsed.model()).text(parsed.expression(written, "--show")));
    }

    private static void assertReadsBack(String text) {
        ParsedModel first = parse(text);
        ParsedModel second = parse(first.flatText());
        assertEquals(first.flatText(), second.flatText());
        assertEquals(first.model().populations(), second.model().populations());
        assertEquals(first.model().events().size(), second.model().events().size());
        assertArrayEquals(first.scenario().starts(), second.scenario().starts());
        double[] state = new SplittableRandom(1)
                .doubles(first.model().states().size(), 0, 30)
                .toArray();
        assertArrayEquals(drift(first, state), drift(second, state), text);
        for (Transition transition : first.model().transitions()) {
            double rate = transition.rate().evaluate(1, state, first.scenario().parameters());
            assertTrue(rate >= 0 && Double.isFinite(rate), text);
        }
    }

    @Test
    void randomModelsReadBackUnchanged() {
        for (int seed = 0; seed < 100; seed++) {
            assertReadsBack(RandomModels.text(seed));
            assertReadsBack(RandomModels.eventful(seed));
            assertReadsBack(RandomModels.closed(seed));
            assertEquals(
                    0, Arrays.stream(drift(parse(RandomModels.closed(seed)))).sum(), 1e-10);
        }
    }

    @Test
    void strataAndLongSumsReadBackUnchanged() {
        assertReadsBack(
                Texts.AGES.formatted("[[8, 3], [2, 5]]") + "; observe n[a in age] ~ poisson(count(infection[a]))");
        assertReadsBack("dim p = 1 .. 500; state X[i in p] = i / 3; [i in p]: X[i] -> @ X[i] / sum(X)");
    }

    @Test
    void everyStatementIsPrinted() {
        String text = """
                param `t` = 2 in 1 .. 3 ~ gamma(2, 1)

                state `a``b` = 1
                state after = 4

                let N = `a``b` + after

                go: after -> after erlang(`t`, 3)
                2 `a``b` -> after @ N
                d`a``b`/dt = -1

                at 1: `t` = 1, after = 0
                every 2 from 1: after = 1
                when N > 3: `t` = 2
                stop when N == 0

                time -1 .. 5
                data "a ""b"".csv"
                observe `new cases` ~ negbin(count(go), 3)
                observe N = N
                """;
        assertEquals(text, parse(text).flatText());
    }
}
