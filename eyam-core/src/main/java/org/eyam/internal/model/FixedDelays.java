package org.eyam.internal.model;

import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What is said of a {@code LAG} or a {@code STAY} in messages. */
public final class FixedDelays {
    private FixedDelays() {}

    /** What a message calls its length. */
    public static String what(Operator op) {
        return op == Operator.LAG ? "the delay of `lag`" : "a fixed stay";
    }

    /** What is wrong with this length for it, or null. */
    public static @Nullable String fault(Expr node, double length) {
        boolean lag = node.op() == Operator.LAG;
        return (lag ? length >= 0 : length > 0) && length < Double.POSITIVE_INFINITY
                ? null
                : what(node.op()) + " must be a finite number " + (lag ? "of 0 or more" : "above 0") + ", and it is "
                        + Numbers.brief(length);
    }

    /** The construct, as the user wrote it. */
    public static String name(Expr node) {
        return node.op() == Operator.LAG ? "`lag`" : "a fixed stay (`after`)";
    }

    /** What to write where it cannot be used. */
    public static String standIn(Expr node) {
        return node.op() == Operator.LAG
                ? "a chain of stages can stand in for it"
                : "`after erlang(mean, stages)` with many stages comes close";
    }
}
