package org.eyam.internal.language.parse;

import java.util.List;
import org.eyam.internal.language.parse.Token.Kind;

/** A cursor over one statement, which knows the common mistakes that explain an unexpected token. */
public final class TokenCursor {
    private final List<Token> tokens;
    private int at;

    TokenCursor(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** The token so far ahead, or behind if negative; past either end, the {@code END}. */
    public Token peek(int ahead) {
        int index = at + ahead;
        return tokens.get(index < 0 || index >= tokens.size() ? tokens.size() - 1 : index);
    }

    public Token peek() {
        return peek(0);
    }

    public Token next() {
        Token token = peek();
        at++;
        return token;
    }

    public boolean accept(String spelling) {
        boolean found = peek().is(spelling);
        at += found ? 1 : 0;
        return found;
    }

    /** How far ahead a symbol next comes, or -1. */
    public int find(String symbol) {
        for (int i = at; i < tokens.size(); i++) {
            if (tokens.get(i).is(symbol)) {
                return i - at;
            }
        }
        return -1;
    }

    /** From an earlier place through the token last taken. */
    Span since(Span first) {
        return first.through(peek(-1).span());
    }

    /** Takes a symbol that follows a name or a keyword. */
    public void expect(String symbol, String wanted) {
        if (!accept(symbol)) {
            throw unexpected(wanted);
        }
    }

    /** Takes a symbol that follows an expression. */
    void expectAfterValue(String symbol, String wanted) {
        if (!accept(symbol)) {
            throw unexpectedAfterValue(wanted);
        }
    }

    void close(Token open) {
        String closer = open.is("(") ? ")" : "]";
        if (peek().kind() == Kind.END) {
            throw new SourceError(open.span(), "this `" + open.text() + "` is never closed; add `" + closer + "`");
        }
        expectAfterValue(closer, "`" + closer + "`");
    }

    void end() {
        if (peek().is(")") || peek().is("]")) {
            throw new SourceError(
                    peek().span(), "this `" + peek().text() + "` closes nothing; remove it, or open it earlier");
        }
        if (peek().kind() != Kind.END) {
            throw unexpectedAfterValue("the end of the line");
        }
    }

    Token name(String wanted) {
        Token token = peek();
        if (token.isReserved()) {
            throw new SourceError(
                    token.span(),
                    "`" + token.text() + "` is reserved" + (token.is("t") ? " for the time" : "")
                            + "; choose another name, or put it in back-quotes");
        }
        if (!token.isName()) {
            throw unexpected(wanted);
        }
        return next();
    }

    SourceError unexpectedAfterValue(String wanted) {
        Token token = peek();
        Token last = peek(-1);
        if (token.is("=")) {
            return new SourceError(token.span(), "`=` gives a value; to compare, write `==`");
        }
        if (token.kind() == Kind.NUMBER && last.kind() == Kind.NUMBER) {
            return new SourceError(
                    token.span(),
                    "two numbers in a row; write a number without spaces or thousands marks, or put `*` between them");
        }
        if (token.is("to")) {
            return new SourceError(token.span(), "a range is written with two dots, as in `0 .. 10`");
        }
        if (token.is("if")) {
            return new SourceError(token.span(), "a choice is written `if(condition, value, otherwise)`");
        }
        boolean value =
                token.isName() || token.is("t") || token.is("pi") || token.is("(") || token.kind() == Kind.NUMBER;
        if (value && last.kind() != Kind.STRING) {
            return new SourceError(
                    token.span(),
                    "an operator is missing before `" + token.text() + "`; to multiply, write `" + last.text() + " * "
                            + token.text() + "`");
        }
        return unexpected(wanted);
    }

    public SourceError unexpected(String wanted) {
        Token token = peek();
        if (token.kind() == Kind.BAD) {
            return new SourceError(token.span(), token.text());
        }
        for (int comma = 0; comma >= -1; comma--) {
            Token whole = peek(comma - 1);
            Token part = peek(comma + 1);
            if (peek(comma).is(",")
                    && whole.kind() == Kind.NUMBER
                    && part.kind() == Kind.NUMBER
                    && whole.span().to() + 1 == part.span().from()) {
                return decimalComma(peek(comma).span(), whole.text(), part.text());
            }
        }
        if (token.kind() == Kind.END) {
            return new SourceError(token.span(), "the line ends too soon; expected " + wanted);
        }
        String mend = token.kind() == Kind.SYMBOL ? mend(token.text()) : "";
        return new SourceError(token.span(), "expected " + wanted + ", not `" + token.text() + "`" + mend);
    }

    public static SourceError decimalComma(Span comma, String whole, String part) {
        boolean thousands = part.length() == 3 && !whole.startsWith("0");
        return new SourceError(
                comma,
                "a number takes a decimal point, not a comma; write `" + whole + "." + part + "`"
                        + (thousands ? ", or `" + whole + part + "` if the comma marks thousands" : ""));
    }

    private static String mend(String symbol) {
        return switch (symbol) {
            case "&&", "&" -> "; write `and`";
            case "||", "|" -> "; write `or`, or `abs(x)` for a size";
            case "!" -> "; write `not`";
            case "<>" -> "; write `!=`";
            case "=<" -> "; write `<=`";
            case "=>" -> "; write `>=` to compare, or `->` for a transition";
            case "==" -> "; a value is given with a single `=`";
            case "%" -> "; write a share as a fraction, such as `0.05`, and a remainder as `mod(a, b)`";
            case "//" -> "; a comment starts with `#`";
            case "{", "}" -> "; group with round brackets";
            case "+=", "-=", "*=" -> "; write it out, as in `X = X " + symbol.charAt(0) + " 2`";
            case "'" -> "; a rate of change is written `dX/dt = ...`";
            default -> "";
        };
    }
}
