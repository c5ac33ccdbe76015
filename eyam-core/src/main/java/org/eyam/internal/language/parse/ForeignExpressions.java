package org.eyam.internal.language.parse;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Recognises expressions of R, Python, Berkeley Madonna and Stan in a statement that failed, and says how to write them. */
final class ForeignExpressions {
    private static final int DEEPEST = 8;

    private ForeignExpressions() {}

    /** A better error for a statement that failed with this one, or else the same. */
    static SourceError explain(Phrase line, SourceError error) {
        SourceError conditional = conditional(line);
        if (conditional != null) {
            return conditional;
        }
        for (int at = 0; at < line.size(); at++) {
            String mend = line.span(at).from() == error.span.from() ? mend(line, at) : null;
            if (mend != null) {
                return new SourceError(error.span, mend);
            }
        }
        return error;
    }

    /** A conditional anywhere in the statement, rewritten with {@code if(...)}; or null if it has none. */
    private static @Nullable SourceError conditional(Phrase line) {
        for (int at = 0; at < line.size(); at++) {
            if (line.is(at, "then", "else", "?")) {
                Phrase around = around(line, at);
                int word = around.find("if");
                boolean prefix = word > 0 && !endsValue(around, word - 1);
                Phrase whole = prefix ? around.from(word) : around;
                String rewritten = rewritten(whole, 0);
                return rewritten.equals(whole.text())
                        ? null
                        : new SourceError(
                                word < 0 ? line.span(at) : around.span(word),
                                "a choice is written `if(condition, value, otherwise)`; here, `" + rewritten + "`");
            }
        }
        return null;
    }

    private static boolean endsValue(Phrase phrase, int at) {
        return phrase.isName(at) || phrase.isNumber(at) || phrase.is(at, "t", "pi", ")", "]");
    }

    /** The whole expression that holds a token. */
    private static Phrase around(Phrase line, int at) {
        int from = at;
        for (int depth = 0; from > 0; from--) {
            depth -= line.opens(from - 1);
            if (depth < 0 || depth == 0 && (line.is(from - 1, ",", "=", "@", "~", ":") || line.isArrow(from - 2))) {
                break;
            }
        }
        int to = at;
        while (to < line.size() && line.opens(to) >= 0 && !line.is(to, ",")) {
            to = line.after(to);
        }
        return line.part(from, to);
    }

    /** An expression's text, with {@code if(...)} if it is a conditional in another spelling. */
    static String rewritten(Phrase value, int depth) {
        int word = value.find("if");
        int then = value.find("then");
        int otherwise = value.find("else");
        int end = otherwise < 0 ? value.size() : otherwise;
        int question = value.find("?");
        if (word == 0 && then > 0) {
            return choice(value.part(1, then), value.part(then + 1, end), value.from(end + 1), depth);
        }
        if (word == 0 && otherwise > 0 && value.is(1, "(")) {
            return choice(value.part(1, value.after(1)), value.part(value.after(1), end), value.from(end + 1), depth);
        }
        if (word > 0 && otherwise > word && endsValue(value, word - 1)) {
            return choice(value.part(word + 1, end), value.part(0, word), value.from(end + 1), depth);
        }
        int colon = value.find(":");
        if (question > 0 && colon > question) {
            return choice(value.part(0, question), value.part(question + 1, colon), value.from(colon + 1), depth);
        }
        return value.text();
    }

    private static String choice(Phrase condition, Phrase value, Phrase otherwise, int depth) {
        return depth == DEEPEST
                ? "..."
                : "if(" + condition.unwrapped().text() + ", " + rewritten(value.unwrapped(), depth + 1) + ", "
                        + rewritten(otherwise.unwrapped(), depth + 1) + ")";
    }

    /** What explains the token at which a statement failed, or null. */
    private static @Nullable String mend(Phrase line, int at) {
        String before = line.typed(at - 1);
        String next = line.typed(at + 1);
        if (line.isArrow(at)) {
            return "a value is given with `=`, not `<-`";
        }
        if (line.is(at, "and", "or") && line.isName(at) || line.is(at - 1, "not") && line.isName(at - 1)) {
            return "`and`, `or` and `not` are written in small letters";
        }
        if (line.is(at, ".") && line.is(at + 1, "*", "/", "^")) {
            return "write `" + next + "` alone; an array's elements are taken one at a time, as in `x[a] " + next
                    + " y[a]`";
        }
        if (line.is(at, ".") && line.is(at - 1, "np", "numpy", "math", "jnp", "scipy", "sp", "torch")) {
            return "there are no modules; leave out `" + before + ".`";
        }
        if (line.is(at, "$") && line.isName(at + 1) || line.is(at, ".") && line.is(at - 1, "self")) {
            return "every name stands alone; write `" + next + "`";
        }
        if (line.isName(at - 1)
                && line.touches(at - 1)
                && line.typed(at).startsWith(".")
                && !line.is(at, "..", "...")) {
            String rest = line.is(at, ".") ? next : line.typed(at).substring(1);
            return "a name cannot have a dot; write `" + before + "_" + rest + "`";
        }
        if (line.is(at, "%") && line.touches(at)) {
            return switch (next) {
                case "%" -> "a remainder is written `mod(a, b)`";
                case "/" -> "a whole quotient is written `floor(a / b)`";
                case "*" -> "a matrix product is written as a sum, as in `sum(b in age, C[a, b] * I[b])`";
                default -> null;
            };
        }
        if (line.isNumber(at - 1) && line.touches(at - 1) && line.typed(at).matches("L|(_[0-9]{3})+")) {
            return "write this number as `" + before + line.typed(at).replaceAll("[L_]", "") + "`";
        }
        if (line.is(at, ":") && line.isNumber(at - 1) && (line.isNumber(at + 1) || line.isName(at + 1))) {
            boolean range = line.is(0, "time", "dim", "param");
            return range ? "a range is written with two dots, as in `" + before + " .. " + next + "`" : null;
        }
        if (line.is(at, "=") && line.isName(at - 1) && isArgument(line, at - 1)) {
            return "arguments have no names; leave out `" + before
                    + " =` and give them in order, or to compare write `==`";
        }
        if (line.is(at, "]") && line.is(at - 1, "[")) {
            return "name the dimension, as in `S[a in age]`; `sum(S)` adds a whole array";
        }
        return line.is(at, "/") && line.is(at + 1, "*") || line.is(at - 1, "/") && line.is(at, "*")
                ? "a comment starts with `#`"
                : null;
    }

    /** Whether a token begins an argument of a function other than {@code if}. */
    private static boolean isArgument(Phrase line, int first) {
        int open = first - 1;
        for (int depth = 0; open >= 0 && (depth -= line.opens(open)) >= 0; ) {
            open--;
        }
        return line.is(first - 1, "(", ",")
                && line.is(open, "(")
                && line.isName(open - 1)
                && !line.typed(open - 1).toLowerCase(Locale.ROOT).startsWith("if");
    }
}
