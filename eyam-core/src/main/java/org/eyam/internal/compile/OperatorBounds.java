package org.eyam.internal.compile;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/** Bounds one operator of the language over intervals of its arguments. For one thread. */
public final class OperatorBounds {
    private final Map<Operator, IntervalBounds> byOperator = new EnumMap<>(Operator.class);
    private final double[] lowers = new double[3];
    private final double[] uppers = new double[3];
    private double lower;
    private double upper;

    public void setArgument(int position, double from, double to) {
        lowers[position] = from;
        uppers[position] = to;
    }

    /** @param strict whether there are to be no bounds if it is undefined at an end of the intervals */
    public void enclose(Operator op, boolean strict) {
        boolean points = true;
        for (int i = 0; i < op.arity(); i++) {
            points &= !(lowers[i] < uppers[i]);
        }
        lower = op.apply(lowers[0], lowers[1], lowers[2]);
        upper = lower;
        if (points) {
            return;
        }
        if (strict && (Double.isNaN(lower) || Double.isNaN(op.apply(uppers[0], uppers[1], uppers[2])))) {
            lower = Double.NEGATIVE_INFINITY;
            upper = Double.POSITIVE_INFINITY;
            return;
        }
        IntervalBounds bounds = byOperator.computeIfAbsent(op, OperatorBounds::bounds);
        bounds.encloseStates(lowers, uppers);
        lower = bounds.lower(0);
        upper = bounds.upper(0);
    }

    private static IntervalBounds bounds(Operator op) {
        Expr[] arguments = new Expr[op.arity()];
        Arrays.setAll(arguments, Expr::state);
        IntervalBounds bounds = new IntervalBounds(Formulas.of(List.of(Expr.of(op, arguments))));
        bounds.bind(new double[0]);
        return bounds;
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }
}
