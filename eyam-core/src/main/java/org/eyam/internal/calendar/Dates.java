package org.eyam.internal.calendar;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Dates as seconds from the midnight that began 1970, with no time zone. */
public final class Dates {
    public static final int DAY = 86_400;

    /** Some 30,000 years. */
    static final double FURTHEST = 1e12;

    private Dates() {}

    public static double of(LocalDate date) {
        return (double) date.toEpochDay() * DAY;
    }

    public static double of(LocalDateTime date) {
        return (double) date.toEpochSecond(ZoneOffset.UTC);
    }

    /** Whether a text has the shape of an ISO date, though there may be no such day. */
    public static boolean looksIso(String text) {
        return text.length() >= 8 && text.charAt(4) == '-' && text.matches("\\d{4}-\\d\\d?-\\d\\d?([T ][\\d:.]+)?");
    }

    /** The date that a text such as 2020-03-01 or 2020-03-01T12:00 spells, or NaN. */
    public static double parse(String text) {
        try {
            return text.length() == 10 ? of(LocalDate.parse(text)) : of(LocalDateTime.parse(text.replace(' ', 'T')));
        } catch (DateTimeException notADate) {
            return Double.NaN;
        }
    }

    public static LocalDate day(double date) {
        return LocalDate.ofEpochDay((long) Math.floor(date / DAY));
    }

    public static LocalDateTime dateTime(double date) {
        return LocalDateTime.ofEpochSecond(Math.round(date), 0, ZoneOffset.UTC);
    }

    /** In ISO 8601, without the time of day if that is midnight. */
    public static String text(double date) {
        return (date == midnight(date) ? day(date) : dateTime(date)).toString();
    }

    public static double midnight(double date) {
        return Math.floor(date / DAY) * DAY;
    }

    public static boolean isMonthEnd(double date) {
        return day(date + DAY).getDayOfMonth() == 1;
    }

    /** @param monthEnds whether to go on to the last day of the month that is reached */
    public static double plusMonths(double date, long months, boolean monthEnds) {
        LocalDate later = day(date).plusMonths(months);
        return of(monthEnds ? later.withDayOfMonth(later.lengthOfMonth()) : later) + (date - midnight(date));
    }
}
