package org.eyam.internal.model;

import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.text.Numbers;

/**
 * When an event is due by the clock, for one set of parameters.
 *
 * @param first infinity for a {@code when}
 * @param period 0 unless it repeats
 */
public record EventTiming(double first, double period) {
    public static EventTiming of(Event event, double[] parameters, double startTime) {
        if (event.kind() == Event.Kind.WHEN) {
            return new EventTiming(Double.POSITIVE_INFINITY, 0);
        }
        double first = event.trigger().evaluate(parameters);
        double period = 0;
        if (event.kind() == Event.Kind.EVERY) {
            period = first;
            if (!(period > 0 && Double.isFinite(period))) {
                throw new InputException(
                        event.place(),
                        "the period of `every` is " + Numbers.brief(period) + "; it must be a positive number");
            }
            Expr from = event.from();
            first = from == null ? TimeGrid.at(startTime, period, 1) : from.evaluate(parameters);
        }
        if (Double.isNaN(first)) {
            throw new InputException(event.place(), "the time of this event is NaN; check the parameters that give it");
        }
        return new EventTiming(first, period);
    }

    /** The first time after this one at which it is due, or infinity. */
    public double after(double time) {
        if (first > time) {
            return first;
        }
        if (period == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(Math.nextUp(time), TimeGrid.at(first, period, TimeGrid.firstAfter(first, period, time)));
    }
}
