package org.eyam.error;

/**
 * A place in a model's text.
 *
 * @param source the file's name, or the option that held the text
 * @param line counted from 1
 * @param column counted from 1
 * @param length how many characters are meant
 * @param text the whole line
 */
public record Place(String source, int line, int column, int length, String text) {
    @Override
    public String toString() {
        return source + ":" + line + ":" + column;
    }
}
