package org.eyam.internal.files.figure;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.eyam.internal.calendar.Dates;

/** The distance between the ticks of a date axis: so many days, or else so many months. */
record DateStep(double days, int months) {
    private static final double[] DAYS = {1.0 / 24, 0.125, 0.25, 0.5, 1, 2, 7, 14};
    private static final int[] MONTHS = {
        1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 60_000, 120_000
    };

    /** 5 January 1970, so that steps of weeks fall on Mondays. */
    private static final double A_MONDAY = 4.0 * Dates.DAY;

    static DateStep atLeast(double days) {
        for (double step : DAYS) {
            if (step >= days) {
                return new DateStep(step, 0);
            }
        }
        return new DateStep(
                0,
                Arrays.stream(MONTHS)
                        .filter(step -> 30.4 * step >= days)
                        .findFirst()
                        .orElse(MONTHS[MONTHS.length - 1]));
    }

    /** The last tick at or before a date. */
    double first(double date) {
        if (months == 0) {
            return A_MONDAY + Math.floor((date - A_MONDAY) / (days * Dates.DAY)) * days * Dates.DAY;
        }
        LocalDate day = Dates.day(date);
        int month = Math.floorDiv(12 * day.getYear() + day.getMonthValue() - 1, months) * months;
        return Dates.of(LocalDate.of(0, 1, 1).plusMonths(month));
    }

    double next(double date) {
        return months == 0 ? date + days * Dates.DAY : Dates.plusMonths(date, months, false);
    }

    /** @param newYear whether no earlier tick has named its year */
    String label(LocalDateTime date, boolean newYear) {
        boolean midnight = date.toLocalTime().equals(LocalTime.MIDNIGHT);
        String pattern =
                months >= 12 ? "u" : !midnight ? "HH:mm" : (months > 0 ? "MMM" : "d MMM") + (newYear ? " u" : "");
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(date);
    }
}
