package org.eyam.internal.language.parse;

/**
 * A word of the language.
 *
 * @param text in its plain spelling and without quotes; for a {@code BAD} token, what is wrong with it
 */
public record Token(Kind kind, String text, Span span) {
    public enum Kind {
        WORD,
        /** A name in back-quotes, which is never a keyword. */
        QUOTED,
        NUMBER,
        STRING,
        SYMBOL,
        BAD,
        END
    }

    /** Whether it is this symbol or keyword. */
    public boolean is(String spelling) {
        return (kind == Kind.SYMBOL || kind == Kind.WORD) && text.equals(spelling);
    }

    boolean isReserved() {
        return kind == Kind.WORD && Characters.RESERVED.contains(text);
    }

    public boolean isName() {
        return kind == Kind.QUOTED || kind == Kind.WORD && !isReserved();
    }
}
