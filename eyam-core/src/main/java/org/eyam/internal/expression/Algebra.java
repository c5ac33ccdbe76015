package org.eyam.internal.expression;

import java.util.List;

/** Arithmetic on expressions that drops zeros and ones, for formulas that the program derives. */
public final class Algebra {
    private Algebra() {}

    public static Expr plus(Expr a, Expr b) {
        if (a.isNumber(0) || b.isNumber(0)) {
            return a.isNumber(0) ? b : a;
        }
        return b.op() == Operator.NEG ? minus(a, b.arg(0)) : fold(Operator.ADD, a, b);
    }

    public static Expr minus(Expr a, Expr b) {
        if (b.isNumber(0)) {
            return a;
        }
        return a.isNumber(0) ? negate(b) : fold(Operator.SUB, a, b);
    }

    public static Expr negate(Expr a) {
        if (a.op() == Operator.NUMBER) {
            return Expr.number(0 - a.value());
        }
        return a.op() == Operator.NEG ? a.arg(0) : Expr.of(Operator.NEG, a);
    }

    public static Expr times(Expr a, Expr b) {
        if (a.isNumber(0) || b.isNumber(0)) {
            return Expr.ZERO;
        }
        if (a.isNumber(1) || b.isNumber(1)) {
            return a.isNumber(1) ? b : a;
        }
        if (a.isNumber(-1) || b.isNumber(-1)) {
            return negate(a.isNumber(-1) ? b : a);
        }
        return fold(Operator.MUL, a, b);
    }

    public static Expr times(double a, Expr b) {
        return a < 0 ? negate(times(-a, b)) : times(Expr.number(a), b);
    }

    public static Expr over(Expr a, Expr b) {
        return a.isNumber(0) || b.isNumber(1) ? a : fold(Operator.DIV, a, b);
    }

    public static Expr power(Expr a, Expr b) {
        if (b.isNumber(0)) {
            return Expr.ONE;
        }
        return b.isNumber(1) ? a : fold(Operator.POW, a, b);
    }

    public static Expr square(Expr a) {
        return power(a, Expr.number(2));
    }

    public static Expr choose(Expr condition, Expr then, Expr otherwise) {
        if (then == otherwise || otherwise.op() == Operator.NUMBER && then.isNumber(otherwise.value())) {
            return then;
        }
        return Expr.of(Operator.IF, condition, then, otherwise);
    }

    /** A choice by halves among pieces, of which there is one before each of some rising edges, and one after the last. */
    static Expr piecewise(Expr x, List<Expr> edges, List<Expr> pieces) {
        if (edges.isEmpty()) {
            return pieces.get(0);
        }
        int half = edges.size() / 2;
        return Operator.IF.of(
                Operator.LT.of(x, edges.get(half)),
                piecewise(x, edges.subList(0, half), pieces.subList(0, half + 1)),
                piecewise(x, edges.subList(half + 1, edges.size()), pieces.subList(half + 1, pieces.size())));
    }

    /** The sum, kept shallow when it is long. */
    public static Expr total(List<Expr> terms) {
        int size = terms.size();
        if (size > 16) {
            return plus(total(terms.subList(0, size / 2)), total(terms.subList(size / 2, size)));
        }
        Expr total = Expr.ZERO;
        for (Expr term : terms) {
            total = plus(total, term);
        }
        return total;
    }

    private static Expr fold(Operator op, Expr a, Expr b) {
        boolean numbers = a.op() == Operator.NUMBER && b.op() == Operator.NUMBER;
        return numbers ? Expr.number(op.apply(a.value(), b.value(), 0)) : Expr.of(op, a, b);
    }
}
