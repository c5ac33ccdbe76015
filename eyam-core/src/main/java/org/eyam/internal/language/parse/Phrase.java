package org.eyam.internal.language.parse;

import java.util.List;
import java.util.Locale;

/** Some consecutive tokens of a statement that could not be read, for a hint to search and to quote. */
record Phrase(SourceText source, List<Token> tokens) {
    private static final int LONGEST_QUOTE = 120;

    /** A whole statement, without its {@code END}. */
    static Phrase of(SourceText source, List<Token> statement) {
        return new Phrase(source, statement.subList(0, statement.size() - 1));
    }

    int size() {
        return tokens.size();
    }

    Phrase part(int from, int to) {
        int end = Math.max(0, Math.min(to, size()));
        return new Phrase(source, tokens.subList(Math.max(0, Math.min(from, end)), end));
    }

    Phrase from(int first) {
        return part(first, size());
    }

    Span span(int at) {
        return tokens.get(at).span();
    }

    /** A token as it was typed, or empty past either end. */
    String typed(int at) {
        return at < 0 || at >= size() ? "" : source.text.substring(span(at).from(), span(at).to());
    }

    /** Whether a token is one of these, in any case. */
    boolean is(int at, String... spellings) {
        return List.of(spellings).contains(typed(at).toLowerCase(Locale.ROOT));
    }

    boolean isName(int at) {
        return at >= 0 && at < size() && tokens.get(at).isName();
    }

    boolean isNumber(int at) {
        return at >= 0 && at < size() && tokens.get(at).kind() == Token.Kind.NUMBER;
    }

    /** Whether no space lies between a token and the next. */
    boolean touches(int at) {
        return at >= 0 && at + 1 < size() && span(at).to() == span(at + 1).from();
    }

    /** Whether R's {@code <-} begins here. */
    boolean isArrow(int at) {
        return is(at, "<") && is(at + 1, "-") && touches(at);
    }

    /** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
    int opens(int at) {
        return is(at, "(", "[") ? 1 : is(at, ")", "]") ? -1 : 0;
    }

    /** The first of these tokens outside brackets, or -1. */
    int find(String... spellings) {
        for (int at = 0; at < size(); at = after(at)) {
            if (is(at, spellings)) {
                return at;
            }
        }
        return -1;
    }

    /** What follows a token, or follows its bracket's end. */
    int after(int start) {
        int at = start;
        int depth = 0;
        do {
            depth += opens(at++);
        } while (depth > 0 && at < size());
        return at;
    }

    /** Where {@code =}, {@code <-} or {@code :=} first stands outside brackets, or -1. */
    int assignment() {
        for (int at = 0; at < size(); at = after(at)) {
            if (is(at, "=") || isArrow(at) || is(at, ":") && is(at + 1, "=")) {
                return at;
            }
        }
        return -1;
    }

    /** What follows the {@link #assignment}. */
    Phrase value() {
        int at = assignment();
        return from(at < 0 ? size() : at + (is(at, "=") ? 1 : 2));
    }

    /** Without brackets or braces around it all. */
    Phrase unwrapped() {
        boolean wrapped = is(0, "(") && after(0) == size() && is(size() - 1, ")") || is(0, "{") && is(size() - 1, "}");
        return wrapped ? part(1, size() - 1) : this;
    }

    /** As it was typed, on one line; or dots if it is empty or long. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < size() && text.length() <= LONGEST_QUOTE; at++) {
            text.append(at == 0 || touches(at - 1) ? "" : " ").append(typed(at));
        }
        return text.isEmpty() || text.length() > LONGEST_QUOTE ? "..." : text.toString();
    }
}
