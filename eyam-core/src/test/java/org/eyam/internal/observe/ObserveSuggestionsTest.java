package org.eyam.internal.observe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user is told of data that the model does not observe, or cannot. */
class ObserveSuggestionsTest {
    private static final Data CASES = Data.at(1, 2, 3).with("Deaths", 0, 0, 1).with("New cases", 2, 3, 5);
    private static final String ARRIVALS = "state X = 0\narrival: -> X @ 3\nobserve cases ~ poisson(count(arrival))";

    private static String refusal(Model model) {
        return assertThrows(
                        InputException.class, () -> Score.of(model).data(CASES).run())
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource({"sir,infection,I", "seir,onset,I", "seir-ages,onset,sum(I)", "sir-11-days,infection,I"})
    void theLinesThatAreOfferedCountTheRightThingAndRun(String name, String transition, String present) {
        Model model = Model.load(name);
        String message = refusal(model);
        assertTrue(message.contains("observe `New cases` ~ poisson(count(" + transition + "))"), message);
        assertTrue(message.contains("observe `New cases` ~ poisson(" + present + ")"), message);
        assertTrue(message.contains("--increments \"New cases\""), message);
        assertTrue(message.contains("eyam models " + name), message);
        List<String> overdispersed = message.lines()
                .map(String::strip)
                .filter(line -> line.startsWith("param") || line.startsWith("observe"))
                .toList();
        Model observed = Model.parse(model.text() + "\n" + String.join("\n", overdispersed));
        assertTrue(Double.isFinite(Score.of(observed).data(CASES).logLikelihood()));
    }

    @Test
    void whatCountNeedsIsSaid() {
        String states = "param size = 1\nstate S = 9\nstate I = 1\n";
        String unnamed = refusal(Model.parse(states + "I -> @ I\nS + I -> 2 I @ size * S * I"));
        assertTrue(unnamed.contains("put `onset:` before the transition on line 5"), unnamed);
        assertTrue(unnamed.contains("negbin(reported * count(onset), size_)"), unnamed);
        assertFalse(unnamed.contains("built-in"), unnamed);
        String equations = refusal(Model.parse(states + "dS/dt = -S * I\ndI/dt = S * I"));
        assertTrue(equations.contains("`count` needs a transition"), equations);
    }

    @Test
    void aColumnOfALikeNameIsOffered() {
        String message = refusal(Model.parse(ARRIVALS));
        assertTrue(message.contains("--column \"cases=New cases\""), message);
    }

    @Test
    void aCountAtTheStartIsSaidToBeLeftOut() {
        Score score = Score.of(Model.parse(ARRIVALS));
        Report some = score.data(Data.at(0, 1, 2).with("cases", 4, 1, 1)).run();
        assertEquals(2 * (Math.log(3) - 3), some.number("log_likelihood"), 1e-6);
        assertEquals(1, some.warnings().size());
        assertTrue(some.warnings().get(0).contains("`cases` at time 0 counts what happened before the model starts"));

        Report zero = score.data(Data.at(0, 1, 2).with("cases", 0, 1, 1)).run();
        assertEquals(List.of(), zero.warnings());
        assertTrue(zero.notes().containsKey("Left out"));

        Report earlier = Score.of(Model.parse(ARRIVALS + "\ntime -1 .. 5"))
                .data(Data.at(0, 1, 2).with("cases", 1, 1, 1))
                .run();
        assertEquals(3 * (Math.log(3) - 3), earlier.number("log_likelihood"), 1e-6);
        assertEquals(List.of(), earlier.warnings());
    }
}
