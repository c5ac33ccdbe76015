package org.eyam.internal.language.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.error.Problem;
import org.jspecify.annotations.Nullable;

/** A text with its name, and the problems found in it so far. */
public final class SourceText {
    private static final int MOST_PROBLEMS = 100;

    public final String name;
    public final String text;
    private final int[] lineStarts;
    private final @Nullable String[] lines;
    private final Map<Integer, Problem> problems = new TreeMap<>();

    /** For a translated text, where each line came from; otherwise empty. */
    public final List<Place> origins;

    public SourceText(String name, String text) {
        this(name, text, List.of());
    }

    public SourceText(String name, String text, List<Place> origins) {
        this.origins = origins;
        ModelDecoding.checkSize(text.length(), name);
        this.name = name;
        this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        int[] starts = new int[64];
        int count = 1;
        for (int i = 0; i < this.text.length(); i++) {
            if (endsLine(this.text.charAt(i)) && !this.text.startsWith("\r\n", i)) {
                starts = count == starts.length ? Arrays.copyOf(starts, 2 * count) : starts;
                starts[count++] = i + 1;
            }
        }
        lineStarts = Arrays.copyOf(starts, count);
        lines = new String[count];
    }

    static boolean endsLine(char c) {
        return c == '\n' || c == '\r' || c == '\u000B' || c == '\u0085' || c == '\u2028' || c == '\u2029';
    }

    public Place place(Span span) {
        int found = Arrays.binarySearch(lineStarts, span.from());
        int index = found >= 0 ? found : -found - 2;
        if (index < origins.size()) {
            return origins.get(index);
        }
        int start = lineStarts[index];
        String line = lines[index];
        if (line == null) {
            int end = start;
            while (end < text.length() && !endsLine(text.charAt(end))) {
                end++;
            }
            line = text.substring(start, end);
            lines[index] = line;
        }
        int length = Math.min(span.to(), start + line.length()) - span.from();
        return new Place(name, index + 1, span.from() - start + 1, Math.max(1, length), line);
    }

    /** Keeps the first problem at each place. */
    public void report(SourceError error) {
        if (error.kind != SourceError.Kind.KNOWN) {
            problems.putIfAbsent(error.span.from(), new Problem(place(error.span), error.text));
        }
        if (problems.size() >= MOST_PROBLEMS) {
            problems.put(Integer.MAX_VALUE, new Problem(null, "stopped after " + MOST_PROBLEMS + " errors"));
            failOnProblems();
        }
    }

    public void report(Span span, String message) {
        report(new SourceError(span, message));
    }

    /** Reports the second of two things that may be said only once. */
    public void reportTwice(Span second, Span first, String what, String mend) {
        report(second, what + " on line " + place(first).line() + "; " + mend);
    }

    public void failOnProblems() {
        if (!problems.isEmpty()) {
            throw new InputException(new ArrayList<>(problems.values()));
        }
    }
}
