package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.expression.Expr;

/**
 * A state as the user declared it, which is what results report: one {@link State}, or the sum of a run of stages.
 *
 * @param first the index of its state or first stage, which takes the starting size
 */
public record Population(String name, int first, int stages) {
    public Expr size() {
        List<Expr> terms = new ArrayList<>();
        for (int stage = 0; stage < stages; stage++) {
            terms.add(Expr.state(first + stage));
        }
        return Expr.sum(terms);
    }
}
