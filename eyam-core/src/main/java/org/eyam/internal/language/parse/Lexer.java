package org.eyam.internal.language.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.language.parse.Token.Kind;

/** Cuts a text into tokens, and those into statements. */
public final class Lexer {
    private static final String SYMBOLS = "+-*/^()[]<>=,:~@{}!&|%'∅";
    private static final Set<String> LONG_SYMBOLS =
            Set.of("->", "<=", ">=", "==", "!=", "..", "**", "&&", "||", "=>", "=<", "<>", "//", "+=", "-=", "*=");
    private static final Set<String> STATEMENT_SIGNS = Set.of("=", "->", "@", "~", ":", "..");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(String text) {
        this.text = text;
    }

    /** The tokens of each statement, the last being an {@code END}. */
    public static List<List<Token>> statements(SourceText source) {
        Lexer lexer = new Lexer(source.text);
        while (lexer.at < source.text.length()) {
            lexer.next();
        }
        lexer.add(Kind.END, "", lexer.at);
        return lexer.split();
    }

    private int peek(int ahead) {
        return at + ahead < text.length() ? text.codePointAt(at + ahead) : '\n';
    }

    private boolean atLineEnd() {
        return at == text.length() || SourceText.endsLine(text.charAt(at));
    }

    private void add(Kind kind, String spelling, int from) {
        tokens.add(new Token(kind, spelling, new Span(from, at)));
    }

    private void next() {
        int from = at;
        int c = peek(0);
        if (atLineEnd() || c == ';') {
            at++;
            add(Kind.END, c == ';' ? ";" : "", from);
        } else if (c == '#') {
            while (!atLineEnd()) {
                at++;
            }
        } else if (Characters.isSpace(c)) {
            at += Character.charCount(c);
        } else if (Characters.isDigit(c) || c == '.' && Characters.isDigit(peek(1))) {
            number();
        } else if (Characters.startsName(c)) {
            while (Characters.continuesName(peek(0))) {
                at += Character.charCount(peek(0));
            }
            add(Kind.WORD, Characters.word(text.substring(from, at)), from);
        } else if (c == '`') {
            quoted(Kind.QUOTED, "`");
        } else if (!Characters.closingQuotes(c).isEmpty() && !isPrime(c)) {
            quoted(Kind.STRING, Characters.closingQuotes(c));
        } else if (Characters.SUPERSCRIPTS.indexOf(peek(c == '⁻' ? 1 : 0)) >= 0) {
            superscript();
        } else {
            symbol(c);
        }
    }

    private boolean isPrime(int c) {
        return Characters.plain(c).equals("'") && at > 0 && Characters.continuesName(text.codePointBefore(at));
    }

    private void digits() {
        while (Characters.isDigit(peek(0))) {
            at++;
        }
    }

    private void number() {
        int from = at;
        digits();
        if (at - from == 4
                && peek(0) == '-'
                && at + 6 <= text.length()
                && !Characters.isDigit(peek(6))
                && peek(6) != '.'
                && !Double.isNaN(Dates.parse(text.substring(from, at + 6)))) {
            // It would be taken for a subtraction.
            at += 6;
            add(Kind.BAD, "a date goes in quotes, as in \"" + text.substring(from, at) + "\"", from);
            return;
        }
        if (peek(0) == '.' && peek(1) != '.') {
            at++;
            digits();
        }
        String spelling = text.substring(from, at);
        if (peek(0) == 'e' || peek(0) == 'E') {
            String after = Characters.plain(peek(1));
            String sign = after.equals("-") || after.equals("+") ? after : "";
            if (Characters.isDigit(peek(1 + sign.length()))) {
                at += 1 + sign.length();
                int exponent = at;
                digits();
                spelling += "e" + sign + text.substring(exponent, at);
            }
        }
        add(Kind.NUMBER, spelling, from);
    }

    /** A doubled quote stands for itself. */
    private void quoted(Kind kind, String closers) {
        int from = at++;
        StringBuilder inside = new StringBuilder();
        while (!atLineEnd()) {
            char c = text.charAt(at++);
            if (closers.indexOf(c) >= 0) {
                if (peek(0) != c) {
                    boolean blank = kind == Kind.QUOTED && inside.toString().isBlank();
                    add(
                            blank ? Kind.BAD : kind,
                            blank ? "a name cannot be empty" : Characters.composed(inside.toString()),
                            from);
                    return;
                }
                at++;
            }
            inside.append(c);
        }
        add(Kind.BAD, "this quote is never closed; end it with " + closers.charAt(0) + " on the same line", from);
    }

    private void superscript() {
        int from = at;
        add(Kind.SYMBOL, "^", from);
        StringBuilder digits = new StringBuilder();
        if (peek(0) == '⁻') {
            digits.append('-');
            at++;
        }
        while (Characters.SUPERSCRIPTS.indexOf(peek(0)) >= 0) {
            digits.append(Characters.SUPERSCRIPTS.indexOf(text.charAt(at++)));
        }
        add(Kind.NUMBER, digits.toString(), from);
    }

    private void symbol(int c) {
        int from = at;
        at += Character.charCount(c);
        String symbol = Characters.plain(c);
        String pair = symbol + Characters.plain(peek(0));
        if (LONG_SYMBOLS.contains(pair)) {
            symbol = pair;
            at++;
        }
        if (symbol.equals("..") && peek(0) == '.') {
            at++;
            add(Kind.BAD, "a range has two dots, as in `0 .. 10`", from);
        } else if (pair.equals("<-") && peek(1) == '>' || c == '↔' || c == '⇌' || c == '⇄') {
            at += c == '<' ? 2 : 0;
            add(Kind.SYMBOL, "<->", from);
        } else if (symbol.length() == 1 && SYMBOLS.contains(symbol) || LONG_SYMBOLS.contains(symbol)) {
            add(Kind.SYMBOL, symbol.equals("**") ? "^" : symbol, from);
        } else {
            String mend = c == '√'
                    ? "write `sqrt(...)`"
                    : c == '\\'
                            ? "a line goes on only inside brackets"
                            : "remove it, or put a name that has it in back-quotes";
            String shown = Character.isISOControl(c) ? "the control character " + c : "`" + Character.toString(c) + "`";
            add(Kind.BAD, shown + " has no meaning here; " + mend, from);
        }
    }

    /** A line goes on inside brackets; one that is never closed must not swallow the statements after it. */
    private List<List<Token>> split() {
        int[] closers = closers();
        List<List<Token>> statements = new ArrayList<>();
        List<Token> statement = new ArrayList<>();
        int closed = -1;
        boolean unclosed = false;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            closed = Math.max(closed, closers[i]);
            unclosed |= closers[i] < 0;
            if (token.kind() != Kind.END) {
                statement.add(token);
            } else if (i < closed && token.text().equals(";")) {
                statement.add(new Token(Kind.BAD, "inside brackets, put `,` between items, not `;`", token.span()));
            } else if (i > closed && !statement.isEmpty() && (!unclosed || startsStatement(i + 1))) {
                int end = statement.get(statement.size() - 1).span().to();
                statement.add(new Token(Kind.END, "", new Span(end, end)));
                statements.add(statement);
                statement = new ArrayList<>();
                unclosed = false;
            }
        }
        return statements;
    }

    /** For each opening bracket, where it is closed or else -1. */
    private int[] closers() {
        int[] closers = new int[tokens.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < closers.length; i++) {
            Token token = tokens.get(i);
            if (token.is("(") || token.is("[")) {
                open.push(i);
                closers[i] = -1;
            } else if ((token.is(")") || token.is("]")) && !open.isEmpty()) {
                closers[open.pop()] = i;
            }
        }
        return closers;
    }

    private boolean startsStatement(int from) {
        for (int i = from; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.kind() == Kind.END) {
                return false;
            }
            if (token.kind() == Kind.SYMBOL && STATEMENT_SIGNS.contains(token.text())) {
                return true;
            }
        }
        return true;
    }
}
