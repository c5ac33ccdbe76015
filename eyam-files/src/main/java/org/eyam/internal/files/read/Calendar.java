package org.eyam.internal.files.read;

import java.time.LocalDate;
import org.eyam.internal.data.Reading.Unit;

/**
 * Turns dates, in seconds, into times and back. Months and years are those of the calendar.
 *
 * @param origin the date of time 0
 * @param monthEnds whether the dates are the last days of months, which are then whole months apart
 */
record Calendar(double origin, Unit unit, boolean monthEnds) {
    static boolean isMonthEnd(double seconds) {
        return day(seconds + Moment.DAY).getDayOfMonth() == 1;
    }

    static double midnight(double seconds) {
        return Math.floor(seconds / Moment.DAY) * Moment.DAY;
    }

    static LocalDate day(double seconds) {
        return LocalDate.ofEpochDay((long) Math.floor(seconds / Moment.DAY));
    }

    double time(double seconds) {
        if (unit == Unit.DAY || unit == Unit.WEEK) {
            return (seconds - origin) / length();
        }
        long whole = (long) Math.floor((seconds - origin) / length()) + 1;
        while (after(whole) > seconds) {
            whole--;
        }
        return (double) whole + (seconds - after(whole)) / (after(whole + 1) - after(whole));
    }

    double date(double time) {
        long whole = (long) Math.floor(time);
        return after(whole) + (time - (double) whole) * (after(whole + 1) - after(whole));
    }

    /** The seconds in a unit, on average. */
    double length() {
        return Moment.DAY
                * switch (unit) {
                    case DAY -> 1;
                    case WEEK -> 7;
                    case MONTH -> 365.2425 / 12;
                    case YEAR -> 365.2425;
                };
    }

    private double after(long units) {
        if (unit == Unit.DAY || unit == Unit.WEEK) {
            return origin + (double) units * length();
        }
        LocalDate date = day(origin).plusMonths(unit == Unit.YEAR ? 12 * units : units);
        LocalDate kept = monthEnds ? date.withDayOfMonth(date.lengthOfMonth()) : date;
        return (double) kept.toEpochDay() * Moment.DAY + (origin - midnight(origin));
    }
}
