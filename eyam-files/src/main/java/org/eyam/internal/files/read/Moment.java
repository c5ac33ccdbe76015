package org.eyam.internal.files.read;

/**
 * A date as a cell spells it, in seconds on its own clock from the start of 1970.
 *
 * @param dayFirst its reading as day, month, year, or NaN if there is no such date
 * @param monthFirst the same as month, day, year; the two are equal where the spelling leaves no doubt
 * @param length the seconds that it covers: a day, a week or a month, or 0 if it has a time of day
 * @param offset the seconds by which its clock is ahead of UTC
 * @param shortYear whether it is all figures or has no day, and its year has two digits
 */
record Moment(double dayFirst, double monthFirst, int length, int offset, boolean shortYear) {
    static final int DAY = 86_400;

    static Moment at(double seconds, int length) {
        return new Moment(seconds, seconds, length, 0, false);
    }
}
