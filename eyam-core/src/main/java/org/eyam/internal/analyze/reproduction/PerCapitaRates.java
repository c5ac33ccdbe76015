package org.eyam.internal.analyze.reproduction;

import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Makes a rate linear in the infected, with coefficients that are its rates for each of them at the present prevalence. A slope at
 * zero would miss saturation, and any measure that begins once cases pass a threshold.
 */
final class PerCapitaRates {
    private final Rewriter held;
    private final Rewriter vanishing;
    private final Map<Expr, Expr> known = new HashMap<>();
    private final Map<Expr, Boolean> rising = new HashMap<>();

    /**
     * @param held replaces each state by its present value
     * @param vanishing replaces each by zero, and works out what follows
     */
    PerCapitaRates(Rewriter held, Rewriter vanishing) {
        this.held = held;
        this.vanishing = vanishing;
    }

    /** @param rate in which only the infected are states */
    Expr linear(Expr rate) {
        Expr found = rate.uses(Operator.STATE) ? known.get(rate) : rate;
        if (found == null) {
            found = switch (rate.op()) {
                case STATE -> rate;
                case ADD, SUB, NEG ->
                    rate.with(rate.args().stream().map(this::linear).toList());
                case IF -> Algebra.choose(held.apply(rate.arg(0)), linear(rate.arg(1)), linear(rate.arg(2)));
                case MUL ->
                    rank(rate.arg(0)) >= rank(rate.arg(1))
                            ? Algebra.times(linear(rate.arg(0)), held.apply(rate.arg(1)))
                            : Algebra.times(held.apply(rate.arg(0)), linear(rate.arg(1)));
                case DIV -> Algebra.over(linear(rate.arg(0)), held.apply(rate.arg(1)));
                default -> secant(rate);
            };
            known.put(rate, found);
        }
        return found;
    }

    /** Of two factors, the one with the higher rank counts the infected, and the other only modifies their rate. */
    private int rank(Expr factor) {
        if (!factor.uses(Operator.STATE)) {
            return 0;
        }
        return vanishing.apply(factor).isNumber(0) ? 3 : rises(factor) ? 2 : 1;
    }

    /** Whether it plainly counts the infected, as the sum of them and some visitors does. */
    private boolean rises(Expr node) {
        Boolean found = rising.get(node);
        if (found == null) {
            found = switch (node.op()) {
                case STATE -> true;
                case ADD, MUL, MIN, MAX -> node.args().stream().anyMatch(this::rises);
                case DIV, SUB, POW, SQRT -> rises(node.arg(0));
                case IF -> rises(node.arg(1)) || rises(node.arg(2));
                default -> false;
            };
            rising.put(node, found);
        }
        return found;
    }

    /** A function of the infected, such as a power, along its chord from zero. */
    private Expr secant(Expr node) {
        Expr argument = counted(node);
        if (argument == null) {
            return held.apply(node);
        }
        Expr infected = Algebra.minus(linear(argument), vanishing.apply(linear(argument)));
        Expr now = held.apply(infected);
        Expr slope = Algebra.over(Algebra.minus(held.apply(node), vanishing.apply(node)), now);
        return Algebra.choose(Operator.EQ.of(now, Expr.ZERO), node, Algebra.times(slope, infected));
    }

    private static @Nullable Expr counted(Expr node) {
        return node.op().isComparison()
                        || node.op() == Operator.AND
                        || node.op() == Operator.OR
                        || node.op() == Operator.NOT
                ? null
                : node.args().stream()
                        .filter(arg -> arg.uses(Operator.STATE))
                        .findFirst()
                        .orElse(null);
    }
}
