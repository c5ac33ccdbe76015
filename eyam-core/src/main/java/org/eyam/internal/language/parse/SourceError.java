package org.eyam.internal.language.parse;

/** Abandons a statement; whoever catches it reports it to the {@link SourceText} and goes on with the next. */
public final class SourceError extends RuntimeException {
    public enum Kind {
        PLAIN,
        /** An index outside its dimension, which is harmless in a branch that is not taken. */
        OUT_OF_RANGE,
        /** A sound name where it may not stand, such as a state in a parameter's value. */
        MISPLACED,
        /** The consequence of a mistake that has been reported. */
        KNOWN
    }

    public final Kind kind;
    public final Span span;
    public final String text;

    public SourceError(Span span, String text) {
        this(Kind.PLAIN, span, text);
    }

    public SourceError(Kind kind, Span span, String text) {
        super(text, null, false, false);
        this.kind = kind;
        this.span = span;
        this.text = text;
    }

    public static SourceError known() {
        return new SourceError(Kind.KNOWN, new Span(0, 0), "");
    }
}
