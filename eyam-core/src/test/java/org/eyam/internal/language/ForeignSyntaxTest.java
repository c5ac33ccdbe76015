package org.eyam.internal.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.error.InputException;
import org.eyam.error.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hints for those who come from R, Python, odin, Berkeley Madonna and Stan. */
class ForeignSyntaxTest {
    private static List<Problem> problems(String text) {
        return assertThrows(InputException.class, () -> Model.parse(text)).problems();
    }

    /** The first text in back-quotes that is a whole line. */
    private static String offered(Problem problem) {
        String[] parts = problem.message().split("`");
        for (int k = 1; k < parts.length; k += 2) {
            if (parts[k].contains(" = ")) {
                return parts[k];
            }
        }
        throw new AssertionError(problem.toString());
    }

    /** Each decays at the rate 0.5 until time 2 and then at 0.1, so it ends at 990 exp(-1.2). */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "S = 990\nk = 0.5\nrate = if t > 2 then 0.1 else k\ndS/dt = -rate * S",
                "S = 990\nk = 0.5\nrate = t > 2 ? 0.1 : k\nS -> @ rate * S",
                "deriv(S) <- -rate * S\ninitial(S) <- 990\nk <- user(0.5)\nrate <- if (t > 2) 0.1 else k",
                "d/dt(S) = -rate*S\nINIT S = 990\nk = 0.5\nrate = IF t > 9 THEN 7 ELSE IF t > 2 THEN 0.1 ELSE k",
                "S = 990\nk = 0.5\nrate = 0.1 if t > 2 else k\ndSdt = -rate * S",
                "S(0) = 990\nreal k = 0.5\nrate := if (t > 2) { 0.1 } else { k }\nS' = -rate * S"
            })
    void theLinesThatAreOfferedMakeTheModelThatWasMeant(String text) {
        String[] lines = text.split("\n");
        for (Problem problem : problems(text)) {
            lines[problem.place().line() - 1] = offered(problem);
        }
        double[] path = Simulation.of(Model.parse(String.join("\n", lines)))
                .times(4)
                .run()
                .table("path")
                .numbers("S");
        assertEquals(990 * Math.exp(-1.2), path[0], 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            S -> @ 2 * (if t > 30 then 1 else b) * S | here, `if(t > 30, 1, b)`
            S -> @ S * if (t > 30) 1 else b          | here, `if(t > 30, 1, b)`
            if t > 30 then b = 0.1                   | `when t > 30: b = 0.1`
            if (t > 30) c <- 1 else c <- 2           | `let c = if(t > 30, 1, 2)`
            b = 2                                    | `at 30: b = 2`
            dS = 0.01                                | `param dS = 0.01`
            dS <- -b * S                             | `dS/dt = -b * S`
            dS/dt <- -b * S                          | `dS/dt = -b * S`
            dt = 0.1                                 | `--dt`
            STOPTIME = 50                            | `time 0 .. 50`
            time 0:100                               | `0 .. 100`
            update(S) <- S - n                       | each flow as a transition
            real<lower=0, upper=1> p;                | `param p = VALUE in 0 .. 1`
            parameters {                             | no blocks
            y ~ poisson(S)                           | `observe y ~ poisson(S)`
            for (i in 1:n) {                         | no loops
            def sir(y, t):                           | `function hill
            import numpy as np                       | no packages
            let x = np.exp(t)                        | leave out `np.`
            param contact.rate = 2                   | `contact_rate`
            param n <- 2                             | not `<-`
            param n = 1_000_000                      | `1000000`
            let x = t %% 7                           | `mod(a, b)`
            let x = S > 1 AND S < 5                  | small letters
            let x = 1 ; the rate                     | a comment starts with `#`
            // the rate                              | a comment starts with `#`
            let x = time                             | the time is `t`
            let x = inv_logit(b)                     | `expit(x)`
            let x = c(1, 2)                          | square brackets
            observe y ~ negbin(mu = S, size = 2)     | leave out `mu =`
            observe y ~ neg_binomial_2(S, 2)         | `negbin(mean, size)`
            param p = 1 ~ dlnorm(0, 1)               | exp(meanlog)
            """)
    void aLineGetsItsHintAndNoOtherError(String line, String hint) {
        List<Problem> problems = problems("state S = 10\nparam b = 1\n" + line);
        assertEquals(1, problems.size(), problems.toString());
        assertTrue(problems.get(0).message().contains(hint), problems.toString());
    }

    @Test
    void theOtherLanguagesWordsRemainNames() {
        Model model = Model.parse(
                "param dt = 1\nparam then = 2\nparam time = 3\nfunction step(x) = x\nstate real = step(dt + then + time)");
        assertEquals(6, Simulation.of(model).times(1).run().table("path").numbers("real")[0]);
    }

    @Test
    void noJumbleOfTheirWordsBreaksTheParser() {
        String[] words =
                "if then else ? : ( ) [ ] { } = <- := , . ~ ' % * / < > S dS d dt t 0 deriv init real lower function c user ; \n"
                        .split(" ");
        Random random = new Random(1);
        for (int k = 0; k < 20_000; k++) {
            StringBuilder line = new StringBuilder();
            for (int length = 1 + random.nextInt(9); length > 0; length--) {
                line.append(words[random.nextInt(words.length)]).append(random.nextBoolean() ? " " : "");
            }
            assertThrows(InputException.class, () -> Model.parse(line.toString()), line::toString);
        }
    }
}
