package org.eyam.internal.files.cell;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eyam.internal.calendar.Dates;
import org.jspecify.annotations.Nullable;

/** Reads the usual spellings of a day, a week, a month, a quarter or a span of days, with a time of day if there is one. */
public final class DateParser {
    private static final int LONGEST = 60;
    private static final int CENTURY_PIVOT = 50;

    /** English, Italian, German, French and Spanish, without accents. Any start of three letters or more will do. */
    private static final String[] MONTHS = {
        " january gennaio januar janner janvier enero",
        " february febbraio februar fevrier febrero",
        " march marzo marz maerz mrz mars",
        " april aprile avril abril",
        " may maggio mai mayo",
        " june giugno juni juin junio",
        " july luglio juli juillet julio",
        " august agosto aout",
        " september settembre septembre septiembre setiembre",
        " october ottobre oktober octobre octubre",
        " november novembre noviembre",
        " december dicembre dezember decembre diciembre"
    };

    private static final String WEEKDAYS = " monday tuesday wednesday thursday friday saturday sunday"
            + " lunedi martedi mercoledi giovedi venerdi sabato domenica montag dienstag mittwoch donnerstag freitag"
            + " samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves"
            + " viernes sabado domingo";
    private static final String FILLERS = " t st nd rd th er of the de del le il den at um ore o 年 月 日 ";
    private static final String WEEK = " w wk week kw cw woche s se sem semaine semana settimana ";

    /** Two days and those between them, as pandas writes a week. */
    private static final Pattern SPAN = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d) ?(?:/|--?|to) ?(\\d{4}-\\d\\d-\\d\\d)");

    private final int[] numbers = new int[3];
    /** Whether it has a word that belongs only beside a month's name, as the o of 1o marzo does. */
    private boolean ordinal;

    private final int[] digits = new int[3];
    private int count;
    private int month;
    private boolean week;
    private boolean quarter;
    private double clock = Double.NaN;
    private int offset;

    private DateParser() {}

    public static @Nullable ParsedDate parse(String cell) {
        if (cell.length() < 5 || cell.length() > LONGEST) {
            return null;
        }
        String text = plain(cell);
        Matcher span = text.length() > 20 ? SPAN.matcher(text) : null;
        if (span != null && span.matches()) {
            double first = Dates.parse(span.group(1));
            double length = Dates.parse(span.group(2)) + Dates.DAY - first;
            return length > 0 && length < Integer.MAX_VALUE ? ParsedDate.at(first, (int) length) : null;
        }
        DateParser parser = new DateParser();
        int colon = text.indexOf(':');
        if (colon >= 0) {
            text = parser.cutClock(text, colon);
        }
        return text != null && parser.scan(text) ? parser.toDate(text) : null;
    }

    /** In lower case and without accents. */
    private static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return Normalizer.normalize(text, Normalizer.Form.NFKD)
                        .replaceAll("[\\p{M}°]", "")
                        .replace('–', '-')
                        .toLowerCase(Locale.ROOT);
            }
        }
        return text.toLowerCase(Locale.ROOT);
    }

    /** Reads the time of day and its zone, and returns the rest. */
    private @Nullable String cutClock(String text, int colon) {
        int from = colon;
        while (from > 0 && colon - from < 2 && isDigit(text, from - 1)) {
            from--;
        }
        int hour = digitsBetween(text, from, colon);
        int minute = digitsBetween(text, colon + 1, colon + 3);
        int at = colon + 3;
        double second = 0;
        if (text.startsWith(":", at)) {
            second = digitsBetween(text, at + 1, at + 3);
            at += 3;
            if (text.startsWith(".", at)) {
                for (double scale = 0.1; isDigit(text, ++at); scale /= 10) {
                    second += scale * (text.charAt(at) - '0');
                }
            }
        }
        if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second >= 61) {
            return null;
        }
        String rest = text.substring(at).strip();
        if (rest.startsWith("am") || rest.startsWith("pm")) {
            hour = hour % 12 + (rest.startsWith("pm") ? 12 : 0);
            rest = rest.substring(2).strip();
        }
        clock = hour * 3600 + minute * 60 + second;
        for (String name : new String[] {"z", "utc", "gmt", "uhr"}) {
            rest = rest.startsWith(name) ? rest.substring(name.length()).strip() : rest;
        }
        if (rest.startsWith("+") || rest.startsWith("-")) {
            int zone = digitsBetween(
                    rest.replace(":", ""), 1, rest.replace(":", "").length());
            int minutes = rest.length() <= 3 ? zone * 60 : zone / 100 * 60 + zone % 100;
            offset = (rest.startsWith("+") ? 60 : -60) * minutes;
            return zone < 0 || minutes > 18 * 60 ? null : text.substring(0, from);
        }
        return text.substring(0, from) + " " + rest;
    }

    private boolean scan(String text) {
        for (int at = 0; at < text.length(); ) {
            int from = at;
            if (isDigit(text, at)) {
                while (isDigit(text, at)) {
                    at++;
                }
                if (count == 3 || at - from > 4) {
                    return false;
                }
                digits[count] = at - from;
                numbers[count++] = digitsBetween(text, from, at);
            } else if (Character.isLetter(text.charAt(at))) {
                while (at < text.length() && Character.isLetter(text.charAt(at))) {
                    at++;
                }
                if (!word(text.substring(from, at))) {
                    return false;
                }
            } else if (" -/.,_'".indexOf(text.charAt(at++)) < 0) {
                return false;
            }
        }
        return true;
    }

    private boolean word(String word) {
        if (word.equals("m") && count == 1 && digits[0] == 4) {
            // As in 2019M11.
            return true;
        }
        if (FILLERS.contains(" " + word + " ")) {
            ordinal |= " st nd rd th er o ".contains(" " + word + " ") || word.equals("t") && Double.isNaN(clock);
            return true;
        }
        if (word.equals("q") || WEEK.contains(" " + word + " ")) {
            if (count == 3) {
                return false;
            }
            quarter = word.equals("q");
            week = !quarter;
            return true;
        }
        int found = 0;
        for (int i = 0; i < MONTHS.length && word.length() >= 3; i++) {
            if (MONTHS[i].contains(" " + word)) {
                found = found == 0 ? i + 1 : -1;
            }
        }
        // In `mar 3 nov 2020` the first is a Tuesday.
        if (found > 0 && (month == 0 || month == 3)) {
            month = found;
            return true;
        }
        return word.length() >= 2 && WEEKDAYS.contains(" " + word) && count == 0;
    }

    private @Nullable ParsedDate toDate(String text) {
        boolean yearFirst = digits[0] == 4;
        int last = Math.max(0, count - 1);
        if (count == 0
                || ordinal && month == 0 && !week && !quarter
                || !yearFirst && digits[last] != 4 && digits[last] != 2) {
            return null;
        }
        boolean shortYear = !yearFirst && digits[last] == 2;
        int year =
                yearFirst ? numbers[0] : numbers[last] + (!shortYear ? 0 : numbers[last] < CENTURY_PIVOT ? 2000 : 1900);
        int first = numbers[yearFirst ? 1 : 0];
        int second = numbers[yearFirst ? 2 : 1];
        if (week || quarter) {
            boolean fits = month == 0 && !shortYear && (count == 2 || week && yearFirst && count == 3);
            return !fits
                    ? null
                    : week ? week(year, first, count == 3 ? second : 0) : months(year, 3 * first - 2, 3, false);
        }
        if (month > 0) {
            if (count == 1) {
                return shortYear && !text.contains("-") || shortYear && isDigit(text, 0)
                        ? null
                        : months(year, month, 1, shortYear);
            }
            return count == 2 ? days(day(year, month, first), day(year, month, first), false) : null;
        }
        if (count == 2) {
            return shortYear || text.contains(" ") ? null : months(year, first, 1, false);
        }
        if (count < 3 || text.indexOf(',') >= 0 && Double.isNaN(clock) && isDigit(text, 0)) {
            return null;
        }
        double monthFirst = day(year, first, second);
        return days(yearFirst ? monthFirst : day(year, second, first), monthFirst, shortYear);
    }

    private @Nullable ParsedDate days(double dayFirst, double monthFirst, boolean shortYear) {
        if (Double.isNaN(dayFirst) && Double.isNaN(monthFirst)) {
            return null;
        }
        double time = Double.isNaN(clock) ? 0 : clock;
        return new ParsedDate(
                dayFirst + time, monthFirst + time, Double.isNaN(clock) ? Dates.DAY : 0, offset, shortYear);
    }

    private static @Nullable ParsedDate months(int year, int month, int count, boolean shortYear) {
        double start = day(year, month, 1);
        if (Double.isNaN(start)) {
            return null;
        }
        double end = (double) LocalDate.of(year, month, 1).plusMonths(count).toEpochDay() * Dates.DAY;
        return new ParsedDate(start, start, (int) (end - start), 0, shortYear);
    }

    /** A week from its first day under both numberings, or one numbered day of an ISO week. */
    private static @Nullable ParsedDate week(int year, int week, int day) {
        double iso = weekStart(year, week, DayOfWeek.MONDAY);
        double mmwr = weekStart(year, week, DayOfWeek.SUNDAY);
        if (day > 0) {
            return Double.isNaN(iso) || day > 7 ? null : ParsedDate.at(iso + (day - 1) * Dates.DAY, Dates.DAY);
        }
        return Double.isNaN(iso) && Double.isNaN(mmwr)
                ? null
                : new ParsedDate(iso, mmwr, 7 * Dates.DAY, 0, false, true);
    }

    /** Under either numbering a week belongs to the year that holds four of its days. NaN if the year has no such week. */
    private static double weekStart(int year, int week, DayOfWeek firstDay) {
        LocalDate first = LocalDate.of(year, 1, 4)
                .with(TemporalAdjusters.previousOrSame(firstDay))
                .plusWeeks(week - 1);
        return first.plusDays(3).getYear() == year ? Dates.of(first) : Double.NaN;
    }

    private static double day(int year, int month, int day) {
        return month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(isLeap(year))
                ? (double) LocalDate.of(year, month, day).toEpochDay() * Dates.DAY
                : Double.NaN;
    }

    private static boolean isLeap(int year) {
        return LocalDate.of(year, 1, 1).isLeapYear();
    }

    /** The number between two places, or -1 if that is not one to four digits. */
    private static int digitsBetween(String text, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            if (!isDigit(text, i)) {
                return -1;
            }
            value = value * 10 + text.charAt(i) - '0';
        }
        return to > from && to - from <= 4 ? value : -1;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
