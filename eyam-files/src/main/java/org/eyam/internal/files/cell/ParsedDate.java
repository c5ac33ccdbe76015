package org.eyam.internal.files.cell;

import org.eyam.internal.calendar.Dates;

/**
 * A date as a cell spells it, in seconds on its own clock from the start of 1970.
 *
 * @param dayFirst its reading as day, month, year, or NaN if there is no such date
 * @param monthFirst the same as month, day, year; the two are equal where the spelling leaves no doubt
 * @param length the seconds that it covers: a day, a week or a month, or 0 if it has a time of day
 * @param offset the seconds by which its clock is ahead of UTC
 * @param shortYear whether it is all figures or has no day, and its year has two digits
 * @param week whether it is a numbered week, whose two readings are those of ISO and of MMWR
 */
public record ParsedDate(double dayFirst, double monthFirst, int length, int offset, boolean shortYear, boolean week) {
    public ParsedDate(double dayFirst, double monthFirst, int length, int offset, boolean shortYear) {
        this(dayFirst, monthFirst, length, offset, shortYear, false);
    }

    /** Whether it names a period, such as a week or a month, and not a day or an instant. */
    public boolean isPeriod() {
        return length > Dates.DAY;
    }

    public static ParsedDate at(double seconds, int length) {
        return new ParsedDate(seconds, seconds, length, 0, false);
    }

    /** Its first reading that exists. */
    public double either() {
        return Double.isNaN(dayFirst) ? monthFirst : dayFirst;
    }
}
