package org.eyam.internal.expression;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One row of the table in {@link Operator}, as it is filled in. By default MathML uses the operator's own spelling. */
final class OperatorRow {
    final String spelling;
    final int arity;
    final int precedence;

    @Nullable
    DoubleUnaryOperator unary;

    @Nullable
    DoubleBinaryOperator binary;

    Function<Derivatives.Operands, Expr> derivative = x -> Expr.ZERO;
    Interval.@Nullable Rule bounds;
    boolean rising;
    Operator.Variation variation = Operator.Variation.SLOW;
    String tex = "";
    String mathml;

    @Nullable
    UnaryOperator<Expr> definition;

    OperatorRow(String spelling, int arity, int precedence) {
        this.spelling = spelling;
        this.arity = arity;
        this.precedence = precedence;
        mathml = spelling;
    }

    /** A kind of node that is no function of its arguments alone. */
    static OperatorRow node(int arity) {
        return new OperatorRow("", arity, Precedence.ATOM);
    }

    static OperatorRow prefix(String spelling, int precedence, DoubleUnaryOperator value) {
        OperatorRow row = new OperatorRow(spelling, 1, precedence);
        row.unary = value;
        return row;
    }

    static OperatorRow infix(String spelling, int precedence, DoubleBinaryOperator value) {
        OperatorRow row = new OperatorRow(spelling, 2, precedence);
        row.binary = value;
        return row;
    }

    static OperatorRow function(String name, DoubleUnaryOperator value) {
        return prefix(name, Precedence.ATOM, value);
    }

    static OperatorRow functionOfTwo(String name, DoubleBinaryOperator value) {
        return infix(name, Precedence.ATOM, value);
    }

    /** The chain rule for it. Without one it is a step, and counts as flat. */
    OperatorRow derivative(Function<Derivatives.Operands, Expr> rule) {
        derivative = rule;
        return this;
    }

    OperatorRow bounds(Interval.Rule rule) {
        bounds = rule;
        return this;
    }

    /** It never falls as an argument rises, which bounds it. */
    OperatorRow rising() {
        rising = true;
        return bounds(Interval::rising);
    }

    /** It only rises or only falls on its domain, which bounds it. */
    OperatorRow monotone(double from, double to) {
        return bounds((x, op) -> x.monotone(op, Math.max(from, x.lower), Math.min(to, x.upper)));
    }

    OperatorRow varies(Operator.Variation how) {
        variation = how;
        return this;
    }

    OperatorRow tex(String form) {
        tex = form;
        return this;
    }

    OperatorRow mathml(String element) {
        mathml = element;
        return this;
    }

    /** A call in terms of other operators, where MathML has no element for it. */
    OperatorRow definedAs(UnaryOperator<Expr> rule) {
        definition = rule;
        return mathml("");
    }
}
