package org.eyam.internal.ode;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Factoring;
import org.eyam.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/** A system x' = f(t, x), one lowered expression for each slot. Immutable. */
public final class OdeSystem {
    final BitSet proportional;

    final BitSet moving = new BitSet();
    private final List<Expr> slopes;
    private final Formulas formulas;
    private @Nullable Jacobian jacobian;
    private boolean derived;

    public OdeSystem(List<Expr> slopes) {
        this.slopes = slopes.stream()
                .map(new Factoring(Expr::isConstant)::withLongSumsFactored)
                .toList();
        this.proportional = ProportionalLosses.of(slopes);
        this.formulas = Formulas.of(this.slopes);
        for (int i = 0; i < slopes.size(); i++) {
            moving.set(i, !slopes.get(i).isNumber(0));
        }
    }

    public List<Expr> slopes() {
        return slopes;
    }

    /** The slots whose slopes are not plainly zero. It must not be changed. */
    public BitSet moving() {
        return moving;
    }

    public Formulas formulas() {
        return formulas;
    }

    /** Derived when stiffness is first met; null if it would be too large. */
    synchronized @Nullable Jacobian jacobian() {
        if (!derived) {
            derived = true;
            jacobian = Jacobian.of(slopes);
        }
        return jacobian;
    }
}
