package org.eyam.internal.calendar;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The date of time 0 and the unit of time. Months and years are those of the calendar, and so differ in length.
 *
 * @param origin the date of time 0, in {@link Dates seconds}
 * @param monthEnds whether whole months lead from the last day of one month to the last day of another
 */
public record Calendar(double origin, Unit unit, boolean monthEnds) {
    /** What dates are counted in. */
    public enum Unit {
        DAY(1),
        WEEK(7),
        MONTH(365.2425 / 12),
        YEAR(365.2425);

        private final double days;

        Unit(double days) {
            this.days = days;
        }

        /** On average, for months and years. */
        public double seconds() {
            return days * Dates.DAY;
        }

        /** As the language and the command line write it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Calendar(double origin, Unit unit) {
        this(origin, unit, false);
    }

    /** The time of a date. */
    public double time(double date) {
        if (unit == Unit.DAY || unit == Unit.WEEK) {
            return (date - origin) / unit.seconds();
        }
        long whole = (long) Math.floor((date - origin) / unit.seconds()) + 1;
        while (after(whole) > date) {
            whole--;
        }
        return (double) whole + (date - after(whole)) / (after(whole + 1) - after(whole));
    }

    /** The date of a time that the calendar {@link #reaches}, to the second. */
    public double date(double time) {
        long whole = (long) Math.floor(time);
        return Math.rint(after(whole) + (time - (double) whole) * (after(whole + 1) - after(whole)));
    }

    /** Whether a time is near enough to have a date. */
    public boolean reaches(double time) {
        return Math.abs(time) * unit.seconds() <= Dates.FURTHEST;
    }

    /** The date of a time as a table shows it, or null if it has none. */
    public @Nullable String text(double time) {
        return reaches(time) ? Dates.text(date(time)) : null;
    }

    /** As in "days from 2020-02-24". */
    public String describe() {
        return unit + "s from " + Dates.text(origin);
    }

    private double after(long units) {
        return unit == Unit.DAY || unit == Unit.WEEK
                ? origin + (double) units * unit.seconds()
                : Dates.plusMonths(origin, unit == Unit.YEAR ? 12 * units : units, monthEnds);
    }
}
