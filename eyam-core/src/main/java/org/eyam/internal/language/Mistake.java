package org.eyam.internal.language;

/** Abandons a statement; whoever catches it reports it to the {@link Source} and goes on with the next. */
final class Mistake extends RuntimeException {
    enum Kind {
        PLAIN,
        /** An index outside its dimension, which is harmless in a branch that is not taken. */
        OUT_OF_RANGE,
        /** A sound name where it may not stand, such as a state in a parameter's value. */
        MISPLACED,
        /** The consequence of a mistake that has been reported. */
        KNOWN
    }

    final Kind kind;
    final Span span;
    final String text;

    Mistake(Span span, String text) {
        this(Kind.PLAIN, span, text);
    }

    Mistake(Kind kind, Span span, String text) {
        super(text, null, false, false);
        this.kind = kind;
        this.span = span;
        this.text = text;
    }

    static Mistake known() {
        return new Mistake(Kind.KNOWN, new Span(0, 0), "");
    }
}
