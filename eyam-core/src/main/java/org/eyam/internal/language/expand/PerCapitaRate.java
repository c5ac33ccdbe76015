package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Cancels a state from a rate that has it as a factor: {@code mu * I} is {@code mu} per member. Stages that share a
 * rate in this way need no division, so their derivatives are right where the state is empty, which R0 relies on.
 */
final class PerCapitaRate {
    private final int state;
    private final Map<Expr, Optional<Expr>> known = new HashMap<>();

    PerCapitaRate(int state) {
        this.state = state;
    }

    /** The rate over the state, or null if the state is not a factor of it. */
    @Nullable
    Expr of(Expr rate) {
        if (!rate.uses(Operator.STATE)) {
            return rate.isNumber(0) ? rate : null;
        }
        Optional<Expr> each = known.get(rate);
        if (each == null) {
            each = Optional.ofNullable(cancel(rate));
            known.put(rate, each);
        }
        return each.orElse(null);
    }

    private @Nullable Expr cancel(Expr rate) {
        return switch (rate.op()) {
            case STATE -> rate.index() == state ? Expr.ONE : null;
            case LET -> of(rate.arg(0));
            case NEG, DIV -> inArguments(rate, 0, 0);
            case ADD, SUB -> inArguments(rate, 0, 1);
            case IF -> inArguments(rate, 1, 2);
            case MUL -> {
                // The later factor first: it is usually the state itself, and the earlier may be a long sum.
                Expr right = rate.arg(1).op() == Operator.STATE ? of(rate.arg(1)) : null;
                Expr left = right == null ? of(rate.arg(0)) : null;
                right = left == null ? of(rate.arg(1)) : null;
                yield left != null
                        ? Algebra.times(left, rate.arg(1))
                        : right == null ? null : Algebra.times(rate.arg(0), right);
            }
            case POW -> {
                Expr base = rate.arg(1).op() == Operator.NUMBER && rate.arg(1).value() >= 1 ? of(rate.arg(0)) : null;
                yield base == null
                        ? null
                        : Algebra.times(
                                base,
                                Algebra.power(
                                        rate.arg(0), Expr.number(rate.arg(1).value() - 1)));
            }
            default -> null;
        };
    }

    private @Nullable Expr inArguments(Expr rate, int from, int to) {
        List<Expr> args = new ArrayList<>(rate.args());
        for (int i = from; i <= to; i++) {
            Expr each = of(args.get(i));
            if (each == null) {
                return null;
            }
            args.set(i, each);
        }
        return rate.with(args);
    }
}
