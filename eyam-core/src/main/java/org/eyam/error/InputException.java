package org.eyam.error;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The input is wrong or past a stated limit. The message is written for the user, and names a setting as the command line
 * does; the command exits with 2.
 *
 * <pre>{@code
 * try {
 *     Model.parse("state X = 100\nX -> @ rate * X");
 * } catch (InputException wrong) {
 *     for (Problem problem : wrong.problems()) {
 *         System.err.println(problem.place() + " " + problem.message());
 *     }
 * }
 * }</pre>
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Never changed. */
    private final List<Problem> problems;

    /** One problem that has no place in a text. */
    public InputException(String message) {
        this(null, message);
    }

    /** One problem, at a place if it has one. */
    public InputException(@Nullable Place place, String message) {
        this(List.of(new Problem(place, message)));
    }

    /** Several problems, which the message lists. */
    public InputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Everything that was found wrong, in the order of the text. */
    public List<Problem> problems() {
        return problems;
    }
}
