package org.eyam.error;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thing that is wrong with the input. Immutable. */
public final class Problem implements Serializable {
    private static final int CONTEXT = 60;
    private static final long serialVersionUID = 1;

    private final @Nullable Place place;
    private final String message;

    /** A problem at a place, if it has one. */
    public Problem(@Nullable Place place, String message) {
        this.place = place;
        this.message = message;
    }

    /** Where it is, or null if it is not in a text. */
    public @Nullable Place place() {
        return place;
    }

    /** What is wrong, and the likely mend. */
    public String message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Problem that && Objects.equals(place, that.place) && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(place, message);
    }

    /** The place and the message, then the line with a mark under the place. */
    @Override
    public String toString() {
        if (place == null) {
            return message;
        }
        String line = place.text().replace('\t', ' ');
        int at = Math.min(place.column() - 1, line.length());
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(line.length(), at + CONTEXT);
        String before = from > 0 ? "    ..." : "    ";
        return place + ": " + message + "\n" + before + line.substring(from, to) + (to < line.length() ? "..." : "")
                + "\n" + " ".repeat(before.length() + at - from)
                + "^".repeat(Math.max(1, Math.min(place.length(), to - at)));
    }
}
