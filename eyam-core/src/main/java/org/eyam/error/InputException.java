package org.eyam.error;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The input is wrong or past a stated limit. The message is written for the user; the command exits with 2. */
public final class InputException extends RuntimeException {
    private final List<Problem> problems;

    public InputException(String message) {
        this(null, message);
    }

    public InputException(@Nullable Place place, String message) {
        this(List.of(new Problem(place, message)));
    }

    public InputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Everything that was found wrong, in the order of the text. */
    public List<Problem> problems() {
        return problems;
    }
}
