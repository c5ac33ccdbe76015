package org.eyam.internal.expression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows that do not close a count's window, so that it goes on into the next row: the blank days of a weekly column, say.
 *
 * @param times of those rows, rising
 */
public record OpenWindows(double[] times) {
    /** Every row closes it. */
    public static final OpenWindows NONE = new OpenWindows(new double[0]);

    public boolean isOpenAt(double time) {
        return times.length > 0 && Arrays.binarySearch(times, time) >= 0;
    }

    /** The same expression, with its counts over these windows. */
    public Expr applyTo(Expr expression) {
        return times.length == 0
                ? expression
                : new Rewriter(node -> node.op() == Operator.COUNT ? Expr.count(node.index(), this) : node)
                        .apply(expression);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OpenWindows windows && Arrays.equals(times, windows.times);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(times);
    }
}
