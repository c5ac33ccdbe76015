package org.eyam.internal.model;

import java.util.List;

/** A prior, or the law of an observed column. */
public record Distribution(Family family, List<Expr> args) {
    /** The arguments of each are in the order of the language. */
    public enum Family {
        /** An observation without error. */
        EXACT,
        POISSON,
        NEGBIN,
        BINOMIAL,
        NORMAL,
        LOGNORMAL,
        UNIFORM,
        EXPONENTIAL,
        GAMMA,
        BETA
    }

    /** What least squares and comparisons hold against the data. */
    public Expr centre() {
        return family == Family.BINOMIAL ? Expr.of(Op.MUL, args.get(0), args.get(1)) : args.get(0);
    }
}
