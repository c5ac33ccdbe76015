package org.eyam.internal.model;

import org.eyam.internal.expression.Expr;

/**
 * A number taken over a run's whole path.
 *
 * @param text as the user typed it
 * @param of the quantity or the condition; for {@code TOTAL}, a sum of {@code COUNT} nodes
 */
public record Measure(String text, Kind kind, Expr of) {
    public enum Kind {
        FINAL,
        MAX,
        MIN,
        TIME_OF_MAX,
        AVERAGE,
        FIRST_TIME,
        TIME_IN,
        TOTAL,
        /** An expression of the parameters as they are at the start. */
        PARAMETERS,
        /** The basic reproduction number. */
        R0
    }

    /** Whether it needs no run. */
    public boolean isOfParameters() {
        return kind == Kind.PARAMETERS || kind == Kind.R0;
    }
}
