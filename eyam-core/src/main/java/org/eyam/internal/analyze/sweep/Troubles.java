package org.eyam.internal.analyze.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What went wrong at the points of a design, in words that do not depend on the order in which they were done. */
final class Troubles implements Serializable {
    private static final int MOST_SUBJECTS = 10;

    private record Trouble(int first, long count, String text) {
        Trouble and(Trouble other) {
            return new Trouble(
                    Math.min(first, other.first), count + other.count, first < other.first ? text : other.text);
        }
    }

    private final SortedMap<String, Trouble> bySubject = new TreeMap<>();
    private @Nullable InputException refusal;
    private int refusals;

    /** @param subject what happened, as in "the run failed", which is told once */
    synchronized void add(String subject, int point, String detail) {
        bySubject.merge(subject, new Trouble(point, 1, detail), Trouble::and);
    }

    /** Adds those of other points. */
    synchronized void merge(Troubles other) {
        other.bySubject.forEach((subject, trouble) -> bySubject.merge(subject, trouble, Trouble::and));
        refusals += other.refusals;
        refusal = refusal != null ? refusal : other.refusal;
    }

    synchronized void failed(int point, RuntimeException failure) {
        add(
                "no result",
                point,
                String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
        if (failure instanceof InputException wrong) {
            refusals++;
            refusal = point == 0 ? wrong : refusal;
        }
    }

    /** What is wrong at every point of a whole design is wrong with the job, and is thrown. */
    synchronized List<String> warnings(Design design) {
        if (refusal != null && refusals == design.size()) {
            throw refusal;
        }
        return bySubject.entrySet().stream()
                .limit(MOST_SUBJECTS)
                .map(entry -> entry.getKey() + " at " + Numbers.count(entry.getValue().count) + " of "
                        + Numbers.count(design.size()) + " points, first at " + design.describe(entry.getValue().first)
                        + ": " + entry.getValue().text)
                .toList();
    }
}
