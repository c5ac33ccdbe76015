package org.eyam.internal.model;

import java.util.List;

/** Arithmetic on expressions that drops zeros and ones, for formulas that the program derives. */
public final class Algebra {
    private Algebra() {}

    public static Expr plus(Expr a, Expr b) {
        if (a.isNumber(0) || b.isNumber(0)) {
            return a.isNumber(0) ? b : a;
        }
        return b.op() == Op.NEG ? minus(a, b.arg(0)) : fold(Op.ADD, a, b);
    }

    public static Expr minus(Expr a, Expr b) {
        if (b.isNumber(0)) {
            return a;
        }
        return a.isNumber(0) ? negate(b) : fold(Op.SUB, a, b);
    }

    public static Expr negate(Expr a) {
        if (a.op() == Op.NUMBER) {
            return Expr.number(0 - a.value());
        }
        return a.op() == Op.NEG ? a.arg(0) : Expr.of(Op.NEG, a);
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
        return fold(Op.MUL, a, b);
    }

    public static Expr times(double a, Expr b) {
        return a < 0 ? negate(times(-a, b)) : times(Expr.number(a), b);
    }

    public static Expr over(Expr a, Expr b) {
        return a.isNumber(0) || b.isNumber(1) ? a : fold(Op.DIV, a, b);
    }

    public static Expr power(Expr a, Expr b) {
        if (b.isNumber(0)) {
            return Expr.ONE;
        }
        return b.isNumber(1) ? a : fold(Op.POW, a, b);
    }

    public static Expr choose(Expr condition, Expr then, Expr otherwise) {
        if (then == otherwise || otherwise.op() == Op.NUMBER && then.isNumber(otherwise.value())) {
            return then;
        }
        return Expr.of(Op.IF, condition, then, otherwise);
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

    private static Expr fold(Op op, Expr a, Expr b) {
        boolean numbers = a.op() == Op.NUMBER && b.op() == Op.NUMBER;
        return numbers ? Expr.number(op.apply(a.value(), b.value(), 0)) : Expr.of(op, a, b);
    }
}
