package org.eyam.job;

import java.util.List;
import java.util.Map;
import org.eyam.error.Place;
import org.eyam.error.Problem;

/** What is wrong with a job's input, as JSON. */
public final class ProblemJson {
    private static final int MOST_PROBLEMS = 100;

    private ProblemJson() {}

    public static List<Map<String, Object>> of(List<Problem> problems) {
        return problems.stream().limit(MOST_PROBLEMS).map(ProblemJson::of).toList();
    }

    private static Map<String, Object> of(Problem problem) {
        Place at = problem.place();
        return at == null
                ? Map.of("message", problem.message())
                : Map.of(
                        "message", problem.message(),
                        "source", at.source(),
                        "line", at.line(),
                        "column", at.column(),
                        "length", at.length());
    }
}
