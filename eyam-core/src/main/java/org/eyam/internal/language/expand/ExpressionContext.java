package org.eyam.internal.language.expand;

import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.Span;

/**
 * Where an expression stands, which settles what it may depend on.
 *
 * @param what the place, for messages
 */
public record ExpressionContext(Level level, String what) {
    public static final ExpressionContext ANY = new ExpressionContext(Level.COUNTS, "");

    /** Each allows more than the one before. */
    enum Level {
        /** Parameters, which are replaced by their values. */
        FIXED,
        PARAMETERS,
        /** Inputs and other functions of time too. */
        TIME,
        STATES,
        COUNTS
    }

    public static ExpressionContext parameters(String what) {
        return new ExpressionContext(Level.PARAMETERS, what);
    }

    static ExpressionContext timed(String what) {
        return new ExpressionContext(Level.TIME, what);
    }

    public static ExpressionContext states(String what) {
        return new ExpressionContext(Level.STATES, what);
    }

    boolean isFixed() {
        return level == Level.FIXED;
    }

    /** Passes on what a name stands for, if it may stand here. */
    Expr allow(Expr value, String name, Span span) {
        if (level != Level.COUNTS && value.uses(Operator.COUNT)) {
            throw new SourceError(
                    SourceError.Kind.MISPLACED,
                    span,
                    what + " cannot use `" + name + "`: a count depends on the output times, so it serves only"
                            + " `observe` and `--show`; to keep a running total, add a state to the transition's right side");
        }
        if (level == Level.TIME
                ? value.uses(Operator.STATE) || value.isRandom() || value.isDelayed()
                : (isFixed() || level == Level.PARAMETERS) && !value.isConstant()) {
            throw new SourceError(
                    SourceError.Kind.MISPLACED,
                    span,
                    what + " cannot use `" + name + "`, which changes over time; use numbers"
                            + (level == Level.TIME ? ", parameters and inputs" : " and parameters") + " here"
                            + (isFixed() ? "" : ", and `let` for what changes"));
        }
        return value;
    }
}
