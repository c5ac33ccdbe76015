package org.eyam.internal.language.parse;

/** The characters of a text from one offset up to another. */
public record Span(int from, int to) {
    public Span through(Span last) {
        return new Span(from, last.to);
    }
}
