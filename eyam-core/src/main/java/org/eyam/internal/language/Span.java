package org.eyam.internal.language;

/** The characters of a text from one offset up to another. */
record Span(int from, int to) {
    Span through(Span last) {
        return new Span(from, last.to);
    }
}
