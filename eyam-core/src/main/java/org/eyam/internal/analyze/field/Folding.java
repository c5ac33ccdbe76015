package org.eyam.internal.analyze.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;

/** Rewrites expressions for analysis. */
public final class Folding {
    /** What a zero counts as inside a condition, when a slope is wanted from the side where populations live. */
    public static final double JUST_ABOVE = 1e-100;

    private Folding() {}

    /** Replaces leaves by a rule, and works out whatever becomes constant. */
    public static Rewriter replacing(UnaryOperator<Expr> leaves) {
        return new Rewriter(node -> node.args().isEmpty() ? leaves.apply(node) : fold(node));
    }

    private static Expr fold(Expr node) {
        if (node.args().stream().allMatch(arg -> arg.op() == Op.NUMBER)) {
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
                a.op() == Op.NUMBER ? node.arg(a.isNumber(0) ? 2 : 1) : Algebra.choose(a, node.arg(1), node.arg(2));
            default -> node;
        };
    }

    /**
     * Formulas that hold on the boundary too: 0 / 0 is 0, as for the share infected among nobody, and a condition reads
     * each state as no less than the one parameter, which is 0 or {@link #JUST_ABOVE}.
     */
    public static Formulas onBoundary(List<Expr> expressions) {
        Rewriter raised = new Rewriter(node -> node.op() == Op.STATE ? Expr.of(Op.MAX, node, Expr.param(0)) : node);
        Rewriter guarded = new Rewriter(node -> {
            if (node.op() == Op.DIV && !node.arg(1).isConstant()) {
                return Expr.of(Op.IF, Expr.of(Op.EQ, node.arg(0), Expr.ZERO), Expr.ZERO, node);
            }
            return node.op().isComparison() ? node.with(raised.apply(node.args())) : node;
        });
        return Formulas.of(guarded.apply(expressions));
    }

    /** What each would come to if none of its terms cancelled: the yardstick for whether it is zero. */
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
                        case DIV -> Expr.of(Op.DIV, parts.get(0), Expr.of(Op.ABS, node.arg(1)));
                        case IF -> Expr.of(Op.IF, node.arg(0), parts.get(1), parts.get(2));
                        default -> Expr.of(Op.ABS, node);
                    });
        }
        return expressions.stream().map(sizes::get).toList();
    }
}
