package org.eyam.internal.files.figure;

import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.report.Figure.Axis;

/**
 * The part of an axis that a user wants to see. NaN leaves an end as it was.
 *
 * @param option what messages call it
 * @param dated whether the ends are dates, in seconds
 */
public record AxisRange(String option, double from, double to, boolean dated) {
    public AxisRange {
        if (from >= to || Double.isInfinite(from) || Double.isInfinite(to)) {
            throw new InputException("`" + option + "` needs finite ends, with the lower one first");
        }
    }

    Axis applyTo(Axis axis) {
        Calendar calendar = axis.calendar();
        if (dated && calendar == null) {
            throw new InputException(
                    "`" + option + "` has dates, but the axis `" + axis.label() + "` has none; give it numbers");
        }
        if (axis.logarithmic() && (from <= 0 || to <= 0)) {
            throw new InputException("`" + option + "` must lie above 0, since the axis is logarithmic");
        }
        return new Axis(
                axis.label(),
                end(from, axis.from(), axis),
                end(to, axis.to(), axis),
                axis.logarithmic(),
                axis.categories(),
                calendar);
    }

    private double end(double wanted, double otherwise, Axis axis) {
        Calendar calendar = axis.calendar();
        return Double.isNaN(wanted) ? otherwise : dated && calendar != null ? calendar.time(wanted) : wanted;
    }
}
