package org.eyam.internal.model;

import java.util.function.UnaryOperator;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * How a data column arises, or one datum that the model's text gives. Only here and in shown expressions may {@code count} appear.
 *
 * @param single the datum of an {@code observe at}, whose {@code column} is in no file and only names it in reports
 */
public record Observation(
        String column,
        DistributionCall distribution,
        Place place,
        @Nullable Datum single) {
    /** A value at a time. A {@code count} that it is compared with runs from the start. */
    public record Datum(double time, double value) {}

    public boolean isSingle() {
        return single != null;
    }

    /** Whether it is made from counts of events, and so belongs to a window of time. */
    public boolean isCounted() {
        return distribution.args().stream().anyMatch(argument -> argument.uses(Operator.COUNT));
    }

    /** Whether it is a file's column whose rows count periods. */
    public boolean countsPeriods() {
        return single == null && isCounted();
    }

    /** With each argument of its distribution rewritten. */
    public Observation map(UnaryOperator<Expr> rewriting) {
        return new Observation(column, distribution.map(rewriting), place, single);
    }
}
