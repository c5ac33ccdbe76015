package org.eyam.internal.analyze.field;

import org.eyam.internal.dynamics.DelaySlots;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;

/**
 * The ordinary differential equations that stand for a model with noise, draws or delays. What is random is at its centre,
 * and a lagged value is the present one. A fixed stay becomes the constant rate that gives the same mean time in its state and
 * the same chance of each exit, so reproduction numbers are those of the model itself; its stability is not.
 */
final class OrdinaryEquations {
    /** Below this chance of another exit during a stay, the first two terms of a series are exact enough. */
    private static final double SMALL = 1e-5;

    private OrdinaryEquations() {}

    static Scenario of(Scenario scenario) {
        FlatModel model = scenario.model();
        if (!model.isRandom() && model.firstDelay() == null) {
            return scenario;
        }
        FlatModel present = model.map(new Rewriter(node -> switch (node.op()) {
            case NOISE, DRAW, LAG -> node.arg(0);
            default -> node;
        })::apply);
        DelaySlots delays = DelaySlots.of(present);
        return scenario.on(present.map(new Rewriter(node -> node.op() == Operator.STAY
                ? Algebra.times(rate(delays.hazard(node.arg(0).index()), node.arg(1)), node.arg(0))
                : node)::apply));
    }

    /** The rate k for which k / (k + hazard) is the chance of lasting the stay. */
    private static Expr rate(Expr hazard, Expr length) {
        Expr exposure = Algebra.times(hazard, length);
        Expr series = Algebra.over(Algebra.minus(Expr.ONE, Algebra.times(0.5, exposure)), length);
        return hazard.isNumber(0)
                ? series
                : Operator.IF.of(
                        Operator.LT.of(exposure, Expr.number(SMALL)),
                        series,
                        Algebra.over(hazard, Algebra.minus(Operator.EXP.of(exposure), Expr.ONE)));
    }
}
