package org.eyam.error;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place in a model's text. Immutable. */
public final class Place implements Serializable {
    private static final long serialVersionUID = 1;

    private final String source;
    private final int line;
    private final int column;
    private final int length;
    private final String text;

    /** So many characters from a column of a line, whose whole text is given. */
    public Place(String source, int line, int column, int length, String text) {
        this.source = source;
        this.line = line;
        this.column = column;
        this.length = length;
        this.text = text;
    }

    /** The file's name, or the option that held the text. */
    public String source() {
        return source;
    }

    /** The line, counted from 1. */
    public int line() {
        return line;
    }

    /** The column, counted from 1. */
    public int column() {
        return column;
    }

    /** How many characters are meant. */
    public int length() {
        return length;
    }

    /** The whole line. */
    public String text() {
        return text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place that
                && source.equals(that.source)
                && line == that.line
                && column == that.column
                && length == that.length
                && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return Objects.hash(source, line, column, length, text);
    }

    /** As in {@code sir.eyam:3:14}. */
    @Override
    public String toString() {
        return source + ":" + line + ":" + column;
    }
}
