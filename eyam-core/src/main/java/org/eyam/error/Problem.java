package org.eyam.error;

import org.jspecify.annotations.Nullable;

/**
 * One thing that is wrong with the input.
 *
 * @param place where, if it is in a text
 * @param message what is wrong, and the likely mend
 */
public record Problem(@Nullable Place place, String message) {
    private static final int CONTEXT = 60;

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
