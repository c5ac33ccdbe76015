package org.eyam.internal.language;

import static org.eyam.internal.language.Texts.assertSays;
import static org.eyam.internal.language.Texts.parse;
import static org.eyam.internal.language.Texts.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import org.eyam.RandomModels;
import org.eyam.error.InputException;
import org.eyam.internal.language.parse.ModelLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
    private static final String START = "param gamma = 1; state I = 1; dim age = child, adult; dim p = 1 .. 3; "
            + "state S[age] = 0; state X[p] = 0; go: I -> @ I; ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '$', textBlock = """
            I -> @ gama * I              | 8  | did you mean `gamma`?
            I -> @ gammaI                | 8  | write `gamma * I`
            I -> @ gamma I               | 14 | write `gamma * I`
            I -> @ 2I                    | 9  | write `2 * I`
            I -> @ gamma(1 - I)          | 8  | `gamma * (...)`
            I -> @ (1 - I)(1 + I)        | 15 | an operator is missing
            I -> @ 0,5 * I               | 9  | write `0.5`
            I -> @ min(0,5, I)           | 13 | write `0.5`
            I -> @ exp(0,5)              | 13 | write `0.5`
            param k = 1,000              | 12 | `1000`
            param k = 1 000              | 13 | without spaces
            param k[age] = [0,5, 1]      | 18 | write `0.5`
            at 1: I = 0,5                | 12 | write `0.5`
            I -> @ if(I = 1, 1, 0)       | 13 | write `==`
            when I = 1: I = 0            | 8  | write `==`
            at 1: I == 0                 | 9  | a single `=`
            stop when I > 1 && t > 2     | 17 | write `and`
            stop when 0 < I < 2          | 17 | do not chain
            I -> @ ln(I)                 | 8  | is `log`
            I -> @ if(I, 1)              | 8  | `if(condition, value, otherwise)`
            I -> @ (gamma * I            | 8  | never closed
            I -> @ gamma * I)            | 17 | closes nothing
            I -> @ gamma *               | 15 | only inside brackets
            I -> @ if(0, gama, 1)        | 14 | unknown name
            I -> @ 5%                    | 9  | as a fraction
            I -> @ 1 // note             | 10 | starts with `#`
            I -> I                       | 7  | `@` and a rate
            I => @ 1                     | 3  | `->`
            I <-> I after erlang(1, 2)   | 9  | one way
            I -> gamma @ 1               | 6  | not a state
            I I -> @ 1                   | 1  | joined with `+`
            I -> 2E+2I @ 1               | 6  | spaces around
            I' = 1                       | 1  | `dI/dt
            dgamma/dt = 1                | 1  | not a state
            k = 1                        | 1  | `param k =
            parameter k = 1              | 1  | did you mean `param`?
            param t = 1                  | 7  | reserved
            param k = 1e999              | 11 | too large
            param k = 0/0                | 7  | not a number
            param k = 1 in 2 .. 0        | 7  | smaller number first
            param k = 1 ~ normal(1, -1)  | 7  | above 0
            param k = 1 ~ unifrom(1)     | 15 | `uniform`
            param k = I                  | 11 | changes over time
            param k = k + 1              | 7  | depends on itself
            param gamma = 2              | 7  | already declared on line 1
            state `S[child]` = 2         | 7  | already declared on line 5
            go: -> I @ 1                 | 1  | already declared on line 7
            state Y = 1 in 0 .. 2        | 13 | only a parameter
            state Y = 1/0                | 7  | infinite
            state Y[agee] = 1            | 9  | did you mean `age`?
            state Y[age] = [1, 2, 3]     | 16 | list of 2 values
            param C[age, p] = [[1, 2, 3], [1]] | 31 | list of 3 values
            let y = y                    | 9  | depends on itself
            let y = S                    | 9  | `sum(S)`
            let y = I[1]                 | 9  | not an array
            let y = S[chlid]             | 11 | did you mean `child`?
            let y = X[4]                 | 11 | runs from 1 to 3
            let y = X[I]                 | 11 | an index cannot use `I`
            let y = go                   | 9  | `count(go)`
            let y[a in age] = 2 * a      | 23 | not a number
            let y[a in age] = a == chlid | 24 | did you mean `child`?
            let y[gamma in p] = gamma    | 21 | rename the index
            let y[a in age] = X[a]       | 21 | out of range
            m[i in p]: X[i] -> X[i + 1] @ 1 | 22 | the index 4 is out of range
            I -> @ count(go)             | 8  | a rate cannot use `count`
            observe y ~ poisson(count(og)) | 27 | did you mean `go`?
            observe y ~ negbin(I)        | 13 | `negbin(mean, size)`
            observe y ~ I                | 13 | a distribution
            at I: I = 1                  | 4  | changes over time
            at 1: I = 1, I = 2           | 14 | twice
            every 0: I = 1               | 1  | above 0
            I -> after erlang(2, 1.5)    | 22 | whole number
            I -> after erlang(2, 0)      | 22 | from 1 to
            I -> after erlang(-2, 2)     | 1  | above 0
            2 I -> after erlang(2, 2)    | 1  | one at a time
            time 5 .. 1                  | 6  | the earlier first
            time 0 to 5                  | 8  | two dots
            data cases.csv               | 6  | in quotes
            data "cases.csv              | 6  | never closed
            input u = 3                  | 11 | series(
            dim d = a, a                 | 12 | twice
            dim d = 0-4, 5-9             | 9  | back-quotes
            dim d = 1 .. 1e9             | 9  | limit is 1,000,000
            """)
    void oneSlipGivesOneErrorWithItsPlaceAndMend(String line, int column, String words) {
        InputException error = refusal(START + line);
        assertEquals(1, error.problems().size(), error.getMessage());
        assertSays(error, "m:8:" + column + ": ");
        assertSays(error, words);
    }

    @Test
    void allErrorsComeInOnePassWithoutTheirConsequences() {
        InputException error = refusal(
                "param b = 0,5; state S = (1 + 2; state I = 1; S -> I @ b * S * J / M; "
                        + "let a = c; let c = a; param u = v; param v = u; I -> @ a * u; dim d = x y; state Z[d] = 0; let z = Z[x]");
        assertEquals(
                List.of(1, 2, 4, 4, 6, 7, 10),
                error.problems().stream().map(problem -> problem.place().line()).toList(),
                error.getMessage());
        assertSays(error, "a -> c -> a");
        assertSays(error, "u -> v -> u");
    }

    @Test
    void someMistakesTakeTwoLines() {
        assertSays(refusal("# nothing"), "at least one state");
        assertSays(refusal(START + "time 0 .. 1; time 0 .. 2"), "already given on line 8");
        assertSays(refusal(START + "dI/dt = 1; dI/dt = 2"), "already has an equation");
        assertSays(refusal(START + "observe y = I; observe y = I"), "already observed");
        assertSays(refusal(START + "let n = count(go); stop when n > 1"), "m:9:11: `stop when` cannot use `n`");
        assertSays(refusal(START + "I -> after erlang(1, gamma); at 1: gamma = 2"), "fixes the model's structure");
        assertSays(refusal(START + "I -> after erlang(1, 2); I -> after erlang(1, 2)"), "already has a delay");
        assertSays(refusal(START + "I -> after erlang(1, 2); dI/dt = 1"), "cannot have stages");
        assertSays(refusal(START + "I -> after erlang(1, 2); 2 I -> @ 1"), "one at a time");
        assertSays(refusal("dim d = 1 .. n[1]; param n[d] = 1; state X = 1"), "depends on `d` itself");
    }

    private static String chain(String keyword, int length, boolean forwards) {
        StringBuilder text = new StringBuilder("state X = 1\n" + keyword + " a" + (forwards ? length : 0) + " = 1\n");
        for (int i = 0; i < length; i++) {
            text.append(keyword + " a" + (forwards ? i : i + 1) + " = a" + (forwards ? i + 1 : i) + " + 1\n");
        }
        return text.toString();
    }

    @Test
    void deepNestingIsRefusedOnASmallStack() throws Exception {
        FutureTask<Double> task = new FutureTask<>(() -> {
            for (String open : List.of("(", "-", "2^", "abs(", "not ", "[", "X[", "(1 or 1 and 1 < 1 + 1 * ")) {
                assertSays(refusal("state X = " + open.repeat(20_000) + "1"), "nested too deeply");
            }
            assertSays(refusal(chain("let", 2000, true)), "nested too deeply");
            assertSays(refusal(chain("let", 2000, false)), "nested too deeply");
            assertEquals(5001, parse(chain("param", 5000, true)).scenario().value("a0"));
            assertEquals(301, Texts.value(parse(chain("let", 300, true)), "a0"));
            return parse("state X = " + "(1 + 1 * ".repeat(200) + "1" + ")".repeat(200))
                    .scenario()
                    .value("X");
        });
        new Thread(null, task, "small stack", 768 << 10).start();
        assertEquals(201, task.get());
    }

    @Test
    void sizesPastTheLimitsAreRefused() {
        String wide = "dim p = 1 .. 10000; state X[p] = 0; ";
        assertSays(refusal(wide + "param C[p, p] = 0"), "limit is 1,000,000");
        assertSays(refusal(wide + "[i in p, j in p]: X[i] -> X[j] @ 1"), "limit is 1,000,000");
        assertSays(refusal(wide + "[i in p, j in p if i == j + 1]: X[i] -> X[j] @ 1"), "name neighbours directly");
        assertSays(refusal(wide + "[i in p]: X[i] -> @ sum(j in p, X[j] * i)"), "5,000,000 terms");
        assertSays(refusal(wide + "[i in p]: X[i] -> after erlang(1, 500)"), "limit is 1,000,000");
        assertSays(refusal("#".repeat(ModelLimits.TEXT + 1)), "larger than 16 MB");
        assertSays(refusal("oops\n".repeat(500)), "stopped after 100 errors");
    }

    @Test
    void noDamageToATextGetsPastTheErrors() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> pieces = List.of(
                " ", "\n", "(", ")", "[", "]", ",", "`", "\"", "-", "0", " in ", " if ", "age", "sum(", "count(", ":",
                "=", "..", "I", "a", "²", "𝛽");
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            StringBuilder text = new StringBuilder(
                    trial % 2 == 0 ? RandomModels.eventful(trial) : Texts.AGES.formatted("[[8, 3], [2, 5]]"));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
            }
            try {
                parse(text.toString()).warnings();
            } catch (InputException e) {
                assertNotNull(e.problems().get(0).place(), text::toString);
                refused++;
            }
        }
        assertTrue(refused > 1000);
    }
}
