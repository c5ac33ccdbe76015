package org.eyam.internal.dynamics;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Says which lowered expressions no transition changes: those of parameters, of slots that only events set, and of
 * conserved totals such as {@code S + I + R}. The slots that transitions change must hold whole numbers.
 */
public final class Invariants implements Predicate<Expr> {
    private final boolean timeIsFixed;

    /** By slot: what each transition that changes it adds. */
    private final Map<Integer, Map<Integer, Double>> bySlot = new HashMap<>();

    private final Map<Expr, Boolean> known = new HashMap<>();
    private final Map<Expr, Optional<Map<Integer, Double>>> changes = new HashMap<>();

    /** @param timeIsFixed whether functions of time count, as they may between the breaks of a step function */
    public Invariants(Dynamics dynamics, boolean timeIsFixed) {
        this.timeIsFixed = timeIsFixed;
        for (int j = 0; j < dynamics.jumps().size(); j++) {
            for (Transition.Term term : dynamics.jumps().get(j)) {
                bySlot.computeIfAbsent(term.state(), slot -> new HashMap<>()).put(j, term.count());
            }
        }
    }

    @Override
    public boolean test(Expr expression) {
        if (!timeIsFixed && expression.uses(Operator.TIME)) {
            return false;
        }
        if (!expression.uses(Operator.STATE)) {
            return true;
        }
        if (expression.op() == Operator.STATE) {
            return !bySlot.containsKey(expression.index());
        }
        Boolean result = known.get(expression);
        if (result == null) {
            boolean all = true;
            for (Expr arg : expression.args()) {
                all = all && test(arg);
            }
            Map<Integer, Double> change = all ? null : changes(expression);
            result = all || change != null && change.isEmpty();
            known.put(expression, result);
        }
        return result;
    }

    /** For sums and differences of counts, what each transition adds, unless that is 0. Null for any other expression. */
    public @Nullable Map<Integer, Double> changes(Expr expression) {
        Operator op = expression.op();
        if (op == Operator.STATE) {
            return bySlot.get(expression.index());
        }
        if (op == Operator.LET) {
            return changes(expression.arg(0));
        }
        if (op != Operator.ADD && op != Operator.SUB) {
            return null;
        }
        Optional<Map<Integer, Double>> result = changes.get(expression);
        if (result == null) {
            result = Optional.ofNullable(combined(expression));
            changes.put(expression, result);
        }
        return result.orElse(null);
    }

    private @Nullable Map<Integer, Double> combined(Expr sum) {
        Map<Integer, Double> first = changes(sum.arg(0));
        Map<Integer, Double> second = first == null ? null : changes(sum.arg(1));
        if (first == null || second == null) {
            return null;
        }
        Map<Integer, Double> net = new HashMap<>(first);
        for (Map.Entry<Integer, Double> change : second.entrySet()) {
            double total =
                    net.getOrDefault(change.getKey(), 0.0) + (sum.op() == Operator.ADD ? 1 : -1) * change.getValue();
            if (total == 0) {
                net.remove(change.getKey());
            } else {
                net.put(change.getKey(), total);
            }
        }
        return net;
    }
}
