package org.eyam.internal.language.parse;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Precedence;
import org.eyam.internal.language.parse.Statements.Head;
import org.eyam.internal.language.parse.Statements.Index;
import org.eyam.internal.language.parse.Token.Kind;

/** Reads expressions by recursive descent. */
public final class ExpressionParser {
    private final TokenCursor tokens;
    private int nesting;
    /** Operators that wait for their right side take stack too, and several can share one level of brackets. */
    private int chains;

    ExpressionParser(TokenCursor tokens) {
        this.tokens = tokens;
    }

    public SyntaxNode expression() {
        return operand(Precedence.OR);
    }

    /** An expression whose operators all bind at least so tightly. */
    private SyntaxNode operand(int least) {
        Span first = tokens.peek().span();
        SyntaxNode left = least <= Precedence.NOT && tokens.accept("not")
                ? new SyntaxNode.Apply(Operator.NOT, List.of(nested(Precedence.NOT)), tokens.since(first))
                : signed();
        for (int level = Precedence.PRODUCT; level >= least; level--) {
            if (OperatorSyntax.infix(tokens.peek(), level) != null) {
                left = chain(left, level);
            }
        }
        return left;
    }

    /** The operators of one level that follow an operand, with their own operands. */
    private SyntaxNode chain(SyntaxNode left, int level) {
        if (++chains > 2 * ModelLimits.NESTING) {
            throw tooDeep();
        }
        List<SyntaxNode> parts = new ArrayList<>(List.of(left));
        List<Operator> ops = new ArrayList<>();
        for (Operator op = OperatorSyntax.infix(tokens.peek(), level);
                op != null;
                op = OperatorSyntax.infix(tokens.peek(), level)) {
            if (level == Precedence.COMPARISON && !ops.isEmpty()) {
                throw new SourceError(tokens.peek().span(), "comparisons do not chain; write `a < x and x < b`");
            }
            tokens.next();
            ops.add(op);
            parts.add(operand(level + 1));
        }
        chains--;
        Span span = tokens.since(left.span());
        return level == Precedence.COMPARISON
                ? new SyntaxNode.Apply(ops.get(0), parts, span)
                : new SyntaxNode.Chain(parts, ops, span);
    }

    private SyntaxNode nested(int level) {
        if (++nesting > ModelLimits.NESTING) {
            throw tooDeep();
        }
        SyntaxNode inner = operand(level);
        nesting--;
        return inner;
    }

    private SourceError tooDeep() {
        return new SourceError(
                tokens.peek(-1).span(),
                "this expression is nested too deeply, past " + ModelLimits.NESTING
                        + " levels; name some of its parts with `let`");
    }

    private SyntaxNode signed() {
        Span first = tokens.peek().span();
        if (tokens.accept("-")) {
            SyntaxNode inner = nested(Precedence.SIGN);
            return inner instanceof SyntaxNode.Literal literal
                    ? new SyntaxNode.Literal(0 - literal.value(), tokens.since(first))
                    : new SyntaxNode.Apply(Operator.NEG, List.of(inner), tokens.since(first));
        }
        if (tokens.accept("+")) {
            return new SyntaxNode.Chain(List.of(nested(Precedence.SIGN)), List.of(), tokens.since(first));
        }
        SyntaxNode base = primary();
        return tokens.accept("^")
                ? new SyntaxNode.Apply(Operator.POW, List.of(base, nested(Precedence.SIGN)), tokens.since(first))
                : base;
    }

    SyntaxNode primary() {
        Token token = tokens.peek();
        Span first = token.span();
        if (token.kind() == Kind.NUMBER) {
            double value = Double.parseDouble(tokens.next().text());
            if (Double.isInfinite(value)) {
                throw new SourceError(first, "this number is too large; the largest is about 1.8e308");
            }
            return new SyntaxNode.Literal(value, first);
        }
        if (token.kind() == Kind.STRING) {
            return new SyntaxNode.Text(tokens.next().text(), first);
        }
        if (tokens.accept("t")) {
            return new SyntaxNode.Apply(Operator.TIME, List.of(), first);
        }
        if (tokens.accept("pi")) {
            return new SyntaxNode.Literal(Math.PI, first);
        }
        if (tokens.accept("(")) {
            SyntaxNode inner = nested(Precedence.OR);
            tokens.close(token);
            return new SyntaxNode.Chain(List.of(inner), List.of(), tokens.since(first));
        }
        if (token.is("[")) {
            return new SyntaxNode.Array(list(), tokens.since(first));
        }
        if (!token.isName()) {
            throw tokens.unexpected(
                    token.kind() == Kind.END
                            ? "a value (a line goes on only inside brackets)"
                            : "a number, a name or `(`");
        }
        tokens.next();
        if (token.is("sum") && tokens.peek().is("(") && tokens.peek(2).is("in")) {
            return sum(first);
        }
        if (tokens.peek().is("(")) {
            return new SyntaxNode.Call(
                    token.text(), list(token.is("series") || token.is("table")), tokens.since(first));
        }
        List<SyntaxNode> indices = tokens.peek().is("[") ? list() : List.of();
        if (!indices.isEmpty() && tokens.peek().is("[")) {
            throw new SourceError(tokens.peek().span(), "indices share one pair of brackets, as in `C[a, b]`");
        }
        return new SyntaxNode.Ref(token.text(), indices, tokens.since(first));
    }

    /** Expressions between brackets, with commas. */
    private List<SyntaxNode> list() {
        return list(false);
    }

    private List<SyntaxNode> list(boolean takesOptions) {
        Token open = tokens.next();
        List<SyntaxNode> items = new ArrayList<>();
        do {
            if (!items.isEmpty() && tokens.peek().is("]")) {
                break;
            }
            items.add(takesOptions && tokens.peek(1).is("=") ? option() : nested(Precedence.OR));
        } while (tokens.accept(","));
        tokens.close(open);
        return items;
    }

    /** A reading option with its value, or a flag alone. */
    SyntaxNode.Option option() {
        Token name = tokens.name("an option, such as `unit = week`");
        if (!tokens.accept("=")) {
            return new SyntaxNode.Option(name.text(), "true", name.span());
        }
        String sign = tokens.accept("-") ? "-" : "";
        Token value = tokens.peek();
        if (!value.isName() && value.kind() != Kind.STRING && value.kind() != Kind.NUMBER) {
            throw tokens.unexpected("a word, a number or a text in quotes");
        }
        tokens.next();
        if (tokens.peek().is("=")) {
            throw new SourceError(value.span(), "this value goes in quotes, as in `where = \"region=North\"`");
        }
        return new SyntaxNode.Option(name.text(), sign + value.text(), tokens.since(name.span()));
    }

    private SyntaxNode sum(Span first) {
        Token open = tokens.next();
        List<Index> indices = new ArrayList<>();
        List<SyntaxNode> filters = new ArrayList<>();
        while (tokens.peek(1).is("in")) {
            index(indices, filters);
            tokens.expect(",", "`,` and what to add up, as in `sum(a in age, I[a])`");
        }
        SyntaxNode body = nested(Precedence.OR);
        tokens.close(open);
        Span span = tokens.since(first);
        return new SyntaxNode.Sum(new Head("", indices, filters, span), body, span);
    }

    /** The indices, if there are any, that follow a name which has just been read. */
    Head head(String name, Span span) {
        List<Index> indices = new ArrayList<>();
        List<SyntaxNode> filters = new ArrayList<>();
        Token open = tokens.peek();
        if (tokens.accept("[")) {
            do {
                index(indices, filters);
            } while (tokens.accept(","));
            tokens.close(open);
        }
        return new Head(name, indices, filters, span);
    }

    private void index(List<Index> indices, List<SyntaxNode> filters) {
        if (tokens.peek(1).is("in")) {
            String variable = tokens.name("a name for the index").text();
            tokens.next();
            Token dimension = tokens.name("the name of a `dim`");
            indices.add(new Index(variable, new SyntaxNode.Ref(dimension.text(), List.of(), dimension.span())));
        } else {
            indices.add(new Index(null, nested(Precedence.OR)));
        }
        if (tokens.accept("if")) {
            filters.add(nested(Precedence.OR));
        }
    }
}
