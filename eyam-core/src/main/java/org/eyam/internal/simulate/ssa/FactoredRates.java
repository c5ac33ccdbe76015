package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Factoring;
import org.eyam.internal.dynamics.Invariants;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Transition;

/** A small model's propensities, arranged so that little of each has to be worked out again after a jump. */
final class FactoredRates {
    final List<Factoring.Product> products = new ArrayList<>();

    /** Each product, made zero unless its transition's left side is there. */
    final List<Expr> guarded = new ArrayList<>();

    final Formulas formulas;

    FactoredRates(Dynamics dynamics) {
        Factoring factoring = new Factoring(new Invariants(dynamics, true));
        for (Transition transition : dynamics.model().transitions()) {
            Factoring.Product product = factoring.product(dynamics.lower(transition.rate()));
            Expr rate = Factoring.expression(product);
            for (Transition.Term term : transition.left()) {
                if (term.count() != 1
                        || !isMassAction(product)
                        || product.factors().stream().noneMatch(factor -> factor.index() == term.state())) {
                    rate = term.guard(rate);
                }
            }
            products.add(product);
            guarded.add(rate);
        }
        formulas = Formulas.of(guarded);
    }

    /** Whether it is a coefficient times counts, and so has the coefficient's sign and is zero when one of them is. */
    static boolean isMassAction(Factoring.Product product) {
        return product.divisors().isEmpty()
                && product.factors().stream().allMatch(factor -> factor.op() == Operator.STATE);
    }
}
