package org.eyam.internal.language;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.NoSuchFileException;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;

/** Reads models whose lines are separated by "; ", and evaluates them at their start. */
final class Texts {
    static final Folder NOWHERE = name -> {
        throw new NoSuchFileException(name);
    };
    static final String AGES = "dim age = child, adult; param C[age, age] = %s; param q = 0.05; "
            + "state S[age] = [990, 2000]; state I[age] = [10, 0]; state R[age] = 0; "
            + "let N[a in age] = S[a] + I[a] + R[a]; "
            + "infection[a in age]: S[a] -> I[a] @ q * S[a] * sum(b in age, C[a, b] * I[b] / N[b]); "
            + "recovery[a in age]: I[a] -> R[a] @ 0.25 * I[a]";

    private Texts() {}

    static ParsedModel parse(String text) {
        return ParsedModel.parse(text.replace("; ", "\n"), "m", NOWHERE);
    }

    static InputException refusal(String text) {
        return assertThrows(InputException.class, () -> parse(text));
    }

    static double value(ParsedModel parsed, String expression) {
        Scenario scenario = parsed.scenario();
        return parsed.expression(expression, "--show").evaluate(0, scenario.starts(), scenario.parameters());
    }

    static double[] drift(ParsedModel parsed, double... state) {
        double[] at = state.length == 0 ? parsed.scenario().starts() : state;
        return parsed.model().drift().stream()
                .mapToDouble(
                        change -> change.evaluate(0.75, at, parsed.scenario().parameters()))
                .toArray();
    }

    static void assertSays(Throwable error, String words) {
        assertTrue(error.getMessage().contains(words), error.getMessage());
    }
}
