package org.eyam.internal.simulate.delay;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.DelaySlots;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.simulate.step.ConditionTracker;
import org.eyam.internal.simulate.step.Stoichiometry;

/** A model's lags and fixed stays as formulas over its slots. Immutable, and shared by all threads. */
public final class CompiledDelays {
    /**
     * What is recorded for one delay.
     *
     * @param before the values before the start, from the slots at the start
     * @param caps for each value, the greatest size against which its error is judged
     */
    record History(
            DelaySlots.Group group, ConditionTracker.CompiledConditions values, Formulas before, double[] caps) {}

    final List<History> histories = new ArrayList<>();
    final Stoichiometry stoichiometry;

    public CompiledDelays(Dynamics dynamics) {
        stoichiometry = new Stoichiometry(dynamics);
        Rewriter atStart = new Rewriter(node -> node.op() == Operator.LAG ? node.arg(0) : node);
        for (DelaySlots.Group group : dynamics.delays.groups) {
            List<Expr> values = new ArrayList<>();
            List<Expr> before = new ArrayList<>();
            double[] caps = new double[group.values().size()];
            for (DelaySlots.Lagged lagged : group.values()) {
                // It is the absolute error of an exponent that counts.
                caps[values.size()] = lagged.role() == DelaySlots.Role.HAZARD ? 1 : Double.POSITIVE_INFINITY;
                values.add(lagged.value());
                before.add(lagged.role() == DelaySlots.Role.LAG ? atStart.apply(lagged.value()) : Expr.ZERO);
            }
            histories.add(new History(
                    group,
                    new ConditionTracker.CompiledConditions(dynamics.lower(values), dynamics),
                    Formulas.of(dynamics.lower(before)),
                    caps));
        }
    }
}
