package org.eyam.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eyam.internal.expression.Expr;

/** Puts a new slot in the place of each largest subexpression of some kind, so that a loop need not work it out. */
public final class Hoisting {
    private final Predicate<Expr> wanted;
    private final int firstSlot;
    private final List<Expr> hoisted = new ArrayList<>();
    private final Map<Expr, Expr> done = new HashMap<>();

    public Hoisting(Predicate<Expr> wanted, int firstSlot) {
        this.wanted = wanted;
        this.firstSlot = firstSlot;
    }

    /** What the new slots stand for, in order. */
    public List<Expr> hoisted() {
        return hoisted;
    }

    public List<Expr> apply(List<Expr> expressions) {
        List<Expr> results = new ArrayList<>();
        for (Expr expression : expressions) {
            results.add(apply(expression));
        }
        return results;
    }

    public Expr apply(Expr expression) {
        Expr result = expression.isConstant() ? expression : done.get(expression);
        if (result == null) {
            if (wanted.test(expression)) {
                result = Expr.state(firstSlot + hoisted.size());
                hoisted.add(expression);
            } else {
                result = expression.with(apply(expression.args()));
            }
            done.put(expression, result);
        }
        return result;
    }
}
