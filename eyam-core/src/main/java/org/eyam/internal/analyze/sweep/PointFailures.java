package org.eyam.internal.analyze.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What went wrong at the points of a design, in words that do not depend on the order in which they were done. */
public final class PointFailures implements Serializable {
    private static final int MOST_SUBJECTS = 10;

    private record Failure(int first, long count, String text) {
        Failure and(Failure other) {
            return new Failure(
                    Math.min(first, other.first), count + other.count, first < other.first ? text : other.text);
        }
    }

    private final SortedMap<String, Failure> bySubject = new TreeMap<>();
    private @Nullable InputException refusal;
    private int refusals;

    /** @param subject what happened, as in "the run failed", which is told once */
    synchronized void add(String subject, int point, String detail) {
        bySubject.merge(subject, new Failure(point, 1, detail), Failure::and);
    }

    /** Adds those of other points. */
    public synchronized void merge(PointFailures other) {
        other.bySubject.forEach((subject, trouble) -> bySubject.merge(subject, trouble, Failure::and));
        refusals += other.refusals;
        refusal = refusal != null ? refusal : other.refusal;
    }

    public synchronized void failed(int point, RuntimeException failure) {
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
    public synchronized List<String> warnings(Design design) {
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
