package org.eyam.internal.language;

import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;

/**
 * Where an expression stands, which settles what it may depend on.
 *
 * @param what the place, for messages
 */
record Use(Level level, String what) {
    static final Use ANY = new Use(Level.COUNTS, "");

    /** Each allows more than the one before. */
    enum Level {
        /** Parameters, which are replaced by their values. */
        FIXED,
        PARAMETERS,
        STATES,
        COUNTS
    }

    static Use parameters(String what) {
        return new Use(Level.PARAMETERS, what);
    }

    static Use states(String what) {
        return new Use(Level.STATES, what);
    }

    boolean isFixed() {
        return level == Level.FIXED;
    }

    /** Passes on what a name stands for, if it may stand here. */
    Expr allow(Expr value, String name, Span span) {
        if (level != Level.COUNTS && value.uses(Op.COUNT)) {
            throw new Mistake(
                    Mistake.Kind.MISPLACED,
                    span,
                    what + " cannot use `" + name + "`: a count depends on the output times, so it serves only"
                            + " `observe` and `--show`; to keep a running total, add a state to the transition's right side");
        }
        if ((isFixed() || level == Level.PARAMETERS) && !value.isConstant()) {
            throw new Mistake(
                    Mistake.Kind.MISPLACED,
                    span,
                    what + " cannot use `" + name + "`, which changes over time; use numbers and parameters here"
                            + (isFixed() ? "" : ", and `let` for what changes"));
        }
        return value;
    }
}
