package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/**
 * Generic parameter values: each is perturbed by its own small factor. Two expressions are then equal only if they are equal for
 * all values, and none is zero by coincidence.
 */
public final class GenericValues {
    /** Downwards, so that a share of 1 stays a share. */
    private static final double SHIFT = 1e-3;

    private static final double FOR_ZERO = 1e-4;

    private GenericValues() {}

    /** With every parameter moved that is not made from others. */
    static Scenario of(Scenario scenario) {
        List<Parameter> all = scenario.model().parameters();
        return of(scenario, StateSets.where(all.size(), i -> isFree(scenario, i)));
    }

    /** With these parameters moved, except those that choose a branch or must stay whole. */
    public static Scenario of(Scenario scenario, BitSet moved) {
        if (moved.isEmpty()) {
            return scenario;
        }
        double[] own = scenario.parameters();
        int[] chosen = StateSets.minus(moved, switches(scenario)).stream()
                .filter(i -> Double.isFinite(own[i]))
                .toArray();
        RandomStream random = new RandomStream(1, 1);
        List<String> names = new ArrayList<>();
        double[] values = new double[chosen.length];
        for (int i : chosen) {
            double share = 0.5 + random.uniform() / 2;
            values[names.size()] = own[i] == 0 ? FOR_ZERO * share : own[i] * (1 - SHIFT * share);
            names.add(scenario.model().parameters().get(i).name());
        }
        return scenario.with(names, values);
    }

    private static boolean isFree(Scenario scenario, int parameter) {
        return scenario.isSet(parameter)
                || !scenario.model().parameters().get(parameter).value().uses(Operator.PARAM);
    }

    private static BitSet switches(Scenario scenario) {
        List<Expr> roots = new ArrayList<>(scenario.model().drift());
        scenario.model().parameters().forEach(parameter -> roots.add(parameter.value()));
        List<Expr> exact = new ArrayList<>();
        for (Expr node : Expr.nodes(roots)) {
            Expr tested = node.op() == Operator.IF || node.op() == Operator.NOT ? node.arg(0) : node;
            if (tested.isConstant()
                    && (tested != node || node.op().isComparison() || node.op() == Operator.FACTORIAL)) {
                exact.add(tested);
            }
        }
        return withParents(scenario, StateSets.parameters(exact));
    }

    /** Some parameters, and all that their values are made from. */
    static BitSet withParents(Scenario scenario, BitSet parameters) {
        BitSet all = new BitSet();
        for (BitSet front = parameters; !front.isEmpty(); ) {
            all.or(front);
            List<Expr> values = front.stream()
                    .filter(i -> !isFree(scenario, i))
                    .mapToObj(i -> scenario.model().parameters().get(i).value())
                    .toList();
            front = StateSets.minus(StateSets.parameters(values), all);
        }
        return all;
    }
}
