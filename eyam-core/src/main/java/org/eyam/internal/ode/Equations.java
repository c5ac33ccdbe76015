package org.eyam.internal.ode;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Expr;
import org.jspecify.annotations.Nullable;

/** A system x' = f(t, x), one lowered expression for each slot. Immutable. */
public final class Equations {
    final BitSet proportional;
    private final List<Expr> slopes;
    private final Formulas formulas;
    private @Nullable Jacobian jacobian;
    private boolean derived;

    public Equations(List<Expr> slopes) {
        this.slopes = slopes;
        this.proportional = Proportions.of(slopes);
        this.formulas = Formulas.of(slopes);
    }

    public List<Expr> slopes() {
        return slopes;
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
