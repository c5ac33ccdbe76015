package org.eyam.internal.analyze.field;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;

/** Rewrites expressions for analysis. */
public final class ConstantFolding {
    /** What a zero counts as inside a condition, when a slope is wanted from the side where populations live. */
    public static final double JUST_ABOVE = 1e-100;

    private ConstantFolding() {}

    /** Replaces leaves by a rule, and works out whatever becomes constant. */
    public static Rewriter replacing(UnaryOperator<Expr> leaves) {
        return new Rewriter(node -> node.args().isEmpty() ? leaves.apply(node) : fold(node));
    }

    /** Works out one operation, as far as its arguments are numbers. */
    public static Expr fold(Expr node) {
        if (node.args().stream().allMatch(arg -> arg.op() == Operator.NUMBER)) {
            return Expr.number(node.evaluate(new double[0]));
        }
        Expr a = node.arg(0);
        return switch (node.op()) {
            case LET -> a;
            case ADD -> Algebra.plus(a, node.arg(1));
            case SUB -> Algebra.minus(a, node.arg(1));
            case MUL -> Algebra.times(a, node.arg(1));
            case DIV -> Algebra.over(a, node.arg(1));
            case IF ->
                a.op() == Operator.NUMBER
                        ? node.arg(a.isNumber(0) ? 2 : 1)
                        : Algebra.choose(a, node.arg(1), node.arg(2));
            default -> node;
        };
    }

    /**
     * Formulas that hold on the boundary too: 0 / 0 is 0, as for the share infected among nobody, and a condition reads
     * each state as no less than the one parameter, which is 0 or {@link #JUST_ABOVE}.
     */
    public static Formulas onBoundary(List<Expr> expressions) {
        return onBoundary(expressions, Expr.param(0));
    }

    static Formulas onBoundary(List<Expr> expressions, Expr floor) {
        Rewriter raised = new Rewriter(node -> node.op() == Operator.STATE ? Expr.of(Operator.MAX, node, floor) : node);
        Rewriter guarded = new Rewriter(node -> {
            if (node.op() == Operator.DIV && !node.arg(1).isConstant()) {
                return Expr.of(Operator.IF, Expr.of(Operator.EQ, node.arg(0), Expr.ZERO), Expr.ZERO, node);
            }
            return node.op().isComparison() ? node.with(raised.apply(node.args())) : node;
        });
        return Formulas.of(guarded.apply(expressions));
    }

    /** Takes some states as zero. */
    public static Rewriter without(BitSet absent) {
        return replacing(leaf -> leaf.op() == Operator.STATE && absent.get(leaf.index()) ? Expr.ZERO : leaf);
    }

    /** Each expression with its terms in absolute value: the scale against which it is judged to be zero. */
    static List<Expr> gross(List<Expr> expressions) {
        Map<Expr, Expr> sizes = new HashMap<>();
        for (Expr node : Expr.nodes(expressions)) {
            List<Expr> parts = node.args().stream().map(sizes::get).toList();
            sizes.put(
                    node,
                    switch (node.op()) {
                        case ADD, SUB -> Expr.sum(parts);
                        case MUL -> node.with(parts);
                        case NEG -> parts.get(0);
                        case DIV -> Expr.of(Operator.DIV, parts.get(0), Expr.of(Operator.ABS, node.arg(1)));
                        case IF -> Expr.of(Operator.IF, node.arg(0), parts.get(1), parts.get(2));
                        default -> Expr.of(Operator.ABS, node);
                    });
        }
        return expressions.stream().map(sizes::get).toList();
    }
}
