package org.eyam.internal.ensemble;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * The windows in which figures show counts. A row's count is that since the row before, and default rows depend on the span. So a
 * column that is in proportion to its counts is scaled to a window that does not: the user's, or else a unit of time.
 */
public final class CountScaling {
    private final List<Expr> columns;
    private final IdentityHashMap<Expr, Double> degrees = new IdentityHashMap<>();
    private final double every;
    private final @Nullable Calendar calendar;

    /**
     * @param columns may be left empty if none has a count
     * @param every the time between rows that the user chose, or NaN
     */
    public CountScaling(List<Expr> columns, double every, @Nullable Calendar calendar) {
        this.columns = columns;
        this.every = every;
        this.calendar = calendar;
        Expr.nodes(columns).forEach(node -> degrees.put(node, degreeOf(node)));
    }

    boolean isCounted(int column) {
        return column < columns.size() && columns.get(column).uses(Operator.COUNT);
    }

    boolean isChosen() {
        return !Double.isNaN(every);
    }

    /** Whether the column can be had from windows of any length: it is in proportion to counts, or is a ratio of them. */
    boolean isScalable(int column) {
        return !isCounted(column) || degree(columns.get(column)) == 0 || isProportional(column);
    }

    private boolean isProportional(int column) {
        return isCounted(column) && degree(columns.get(column)) == 1;
    }

    /** What follows the column's name on an axis, such as " per day". */
    String unit(int column, double[] times) {
        if (isProportional(column)) {
            return per(Spacing.of(isChosen() ? every : 1));
        }
        if (isScalable(column)) {
            return "";
        }
        Spacing window = Spacing.usual(times, false);
        return window != null && window.regular() ? per(window) : " since the row before";
    }

    private String per(Spacing window) {
        return " " + window.per(false, calendar) + (calendar == null && window.length() != 1 ? " units of time" : "");
    }

    /** What a cell is multiplied by. It is NaN for a count at the start, which has no window. */
    double factor(int column, double start, double[] times, int row) {
        if (!isCounted(column)) {
            return 1;
        }
        double window = times[row] - (row == 0 ? start : times[row - 1]);
        return window == 0 ? Double.NaN : isProportional(column) ? (isChosen() ? every : 1) / window : 1;
    }

    private double degree(Expr node) {
        return Objects.requireNonNull(degrees.get(node));
    }

    /** The power of the counts in proportion to which it grows, or NaN if there is none. */
    private double degreeOf(Expr node) {
        if (!node.uses(Operator.COUNT)) {
            return 0;
        }
        return switch (node.op()) {
            case COUNT -> 1;
            case LET, NEG -> degree(node.arg(0));
            case MUL -> degree(node.arg(0)) + degree(node.arg(1));
            case DIV -> degree(node.arg(0)) - degree(node.arg(1));
            case ADD, SUB, MIN, MAX -> common(node.arg(0), node.arg(1));
            case IF -> degree(node.arg(0)) == 0 ? common(node.arg(1), node.arg(2)) : Double.NaN;
            case DRAW -> Double.NaN;
            default -> node.args().stream().allMatch(arg -> degree(arg) == 0) ? 0 : Double.NaN;
        };
    }

    private double common(Expr one, Expr other) {
        if (isZero(one) || isZero(other)) {
            return degree(one) + degree(other);
        }
        return degree(one) == degree(other) ? degree(one) : Double.NaN;
    }

    private static boolean isZero(Expr node) {
        return node.op() == Operator.NUMBER && node.value() == 0;
    }
}
