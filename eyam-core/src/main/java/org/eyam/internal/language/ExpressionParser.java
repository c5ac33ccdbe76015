package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.language.Syntax.Head;
import org.eyam.internal.language.Syntax.Index;
import org.eyam.internal.language.Token.Kind;
import org.eyam.internal.model.Op;

/** Reads expressions by recursive descent. */
final class ExpressionParser {
    private final Tokens tokens;
    private int nesting;
    /** Operators that wait for their right side take stack too, and several can share one level of brackets. */
    private int chains;

    ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    Node expression() {
        return operand(Operators.OR);
    }

    /** An expression whose operators all bind at least so tightly. */
    private Node operand(int least) {
        Span first = tokens.peek().span();
        Node left = least <= Operators.NOT && tokens.accept("not")
                ? new Node.Apply(Op.NOT, List.of(nested(Operators.NOT)), tokens.since(first))
                : signed();
        for (int level = Operators.PRODUCT; level >= least; level--) {
            if (Operators.infix(tokens.peek(), level) != null) {
                left = chain(left, level);
            }
        }
        return left;
    }

    /** The operators of one level that follow an operand, with their own operands. */
    private Node chain(Node left, int level) {
        if (++chains > 2 * Limits.NESTING) {
            throw tooDeep();
        }
        List<Node> parts = new ArrayList<>(List.of(left));
        List<Op> ops = new ArrayList<>();
        for (Op op = Operators.infix(tokens.peek(), level); op != null; op = Operators.infix(tokens.peek(), level)) {
            if (level == Operators.COMPARISON && !ops.isEmpty()) {
                throw new Mistake(tokens.peek().span(), "comparisons do not chain; write `a < x and x < b`");
            }
            tokens.next();
            ops.add(op);
            parts.add(operand(level + 1));
        }
        chains--;
        Span span = tokens.since(left.span());
        return level == Operators.COMPARISON
                ? new Node.Apply(ops.get(0), parts, span)
                : new Node.Chain(parts, ops, span);
    }

    private Node nested(int level) {
        if (++nesting > Limits.NESTING) {
            throw tooDeep();
        }
        Node inner = operand(level);
        nesting--;
        return inner;
    }

    private Mistake tooDeep() {
        return new Mistake(
                tokens.peek(-1).span(),
                "this expression is nested too deeply, past " + Limits.NESTING
                        + " levels; name some of its parts with `let`");
    }

    private Node signed() {
        Span first = tokens.peek().span();
        if (tokens.accept("-")) {
            Node inner = nested(Operators.SIGN);
            return inner instanceof Node.Literal literal
                    ? new Node.Literal(0 - literal.value(), tokens.since(first))
                    : new Node.Apply(Op.NEG, List.of(inner), tokens.since(first));
        }
        if (tokens.accept("+")) {
            return new Node.Chain(List.of(nested(Operators.SIGN)), List.of(), tokens.since(first));
        }
        Node base = primary();
        return tokens.accept("^")
                ? new Node.Apply(Op.POW, List.of(base, nested(Operators.SIGN)), tokens.since(first))
                : base;
    }

    Node primary() {
        Token token = tokens.peek();
        Span first = token.span();
        if (token.kind() == Kind.NUMBER) {
            double value = Double.parseDouble(tokens.next().text());
            if (Double.isInfinite(value)) {
                throw new Mistake(first, "this number is too large; the largest is about 1.8e308");
            }
            return new Node.Literal(value, first);
        }
        if (token.kind() == Kind.STRING) {
            return new Node.Text(tokens.next().text(), first);
        }
        if (tokens.accept("t")) {
            return new Node.Apply(Op.TIME, List.of(), first);
        }
        if (tokens.accept("pi")) {
            return new Node.Literal(Math.PI, first);
        }
        if (tokens.accept("(")) {
            Node inner = nested(Operators.OR);
            tokens.close(token);
            return new Node.Chain(List.of(inner), List.of(), tokens.since(first));
        }
        if (token.is("[")) {
            return new Node.Array(list(), tokens.since(first));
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
            return new Node.Call(token.text(), list(), tokens.since(first));
        }
        List<Node> indices = tokens.peek().is("[") ? list() : List.of();
        if (!indices.isEmpty() && tokens.peek().is("[")) {
            throw new Mistake(tokens.peek().span(), "indices share one pair of brackets, as in `C[a, b]`");
        }
        return new Node.Ref(token.text(), indices, tokens.since(first));
    }

    /** Expressions between brackets, with commas. */
    private List<Node> list() {
        Token open = tokens.next();
        List<Node> items = new ArrayList<>();
        do {
            if (!items.isEmpty() && tokens.peek().is("]")) {
                break;
            }
            items.add(nested(Operators.OR));
        } while (tokens.accept(","));
        tokens.close(open);
        return items;
    }

    private Node sum(Span first) {
        Token open = tokens.next();
        List<Index> indices = new ArrayList<>();
        List<Node> filters = new ArrayList<>();
        while (tokens.peek(1).is("in")) {
            index(indices, filters);
            tokens.expect(",", "`,` and what to add up, as in `sum(a in age, I[a])`");
        }
        Node body = nested(Operators.OR);
        tokens.close(open);
        Span span = tokens.since(first);
        return new Node.Sum(new Head("", indices, filters, span), body, span);
    }

    /** The indices, if there are any, that follow a name which has just been read. */
    Head head(String name, Span span) {
        List<Index> indices = new ArrayList<>();
        List<Node> filters = new ArrayList<>();
        Token open = tokens.peek();
        if (tokens.accept("[")) {
            do {
                index(indices, filters);
            } while (tokens.accept(","));
            tokens.close(open);
        }
        return new Head(name, indices, filters, span);
    }

    private void index(List<Index> indices, List<Node> filters) {
        if (tokens.peek(1).is("in")) {
            String variable = tokens.name("a name for the index").text();
            tokens.next();
            Token dimension = tokens.name("the name of a `dim`");
            indices.add(new Index(variable, new Node.Ref(dimension.text(), List.of(), dimension.span())));
        } else {
            indices.add(new Index(null, nested(Operators.OR)));
        }
        if (tokens.accept("if")) {
            filters.add(nested(Operators.OR));
        }
    }
}
