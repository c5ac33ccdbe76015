package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.eyam.error.InputException;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/**
 * The column that holds the time, and how to read it.
 *
 * @param parts for a date spread over several columns, those columns from the largest unit down; else just the one
 */
record TimeColumn(String name, int[] parts, Kind kind) {
    /** How the time is written. */
    enum Kind {
        NUMBER,
        DATE,
        /** As 2020-05 or 202005 under a name that says week. */
        WEEK,
        /** As 20200301 or 202003. */
        COMPACT,
        /** A spreadsheet's count of days. */
        SERIAL,
        /** Seconds or milliseconds since 1970. */
        EPOCH
    }

    private static final int SERIAL_OF_1970 = 25_569;

    static TimeColumn choose(Source source, List<String> names, List<Row> sample) {
        Optional<String> given = source.options.time();
        if (given.isPresent()) {
            int index = source.column(names, given.get(), "--time");
            TimeColumn column = of(names, index, sample);
            return column != null
                    ? column.withClock(names, sample)
                    : new TimeColumn(names.get(index), new int[] {index}, Kind.DATE);
        }
        List<TimeColumn> dated = new ArrayList<>();
        List<TimeColumn> counted = new ArrayList<>();
        TimeColumn leftmost = null;
        int misspelt = -1;
        for (int i = 0; i < names.size(); i++) {
            TimeColumn column = of(names, i, sample);
            if (column != null && column.kind != Kind.NUMBER) {
                dated.add(column);
            } else if (column != null && TimeWords.of(column.name) != null) {
                counted.add(column);
            } else if (column != null && leftmost == null) {
                leftmost = column;
            } else if (misspelt < 0 && TimeWords.of(names.get(i)) != null) {
                misspelt = i;
            }
        }
        for (TimeColumn column : counted) {
            if (TimeWords.of(column.name) == TimeWords.TIME) {
                return column;
            }
        }
        TimeColumn spread = dated.isEmpty() ? spread(names, sample) : null;
        if (spread != null) {
            return spread;
        }
        if (!dated.isEmpty() || !counted.isEmpty()) {
            TimeColumn chosen = only(source, dated.isEmpty() ? counted : dated);
            if (!dated.isEmpty() && counted.size() == 1 && TimeWords.of(counted.get(0).name) == TimeWords.DAY) {
                source.warn(source.name + ": time is counted from the dates in " + Headings.quote(chosen.name)
                        + "; to take it from " + Headings.quote(counted.get(0).name) + ", give --time");
            }
            return dated.isEmpty() ? chosen : chosen.withClock(names, sample);
        }
        if (misspelt >= 0) {
            throw new InputException(source.at(sample.get(0).cell(misspelt, names.get(misspelt)))
                    + " is not a number or a date with its year; correct the column, or choose another with --time");
        }
        // In a list of cases, the numbers that rise are their ids.
        if (leftmost != null && names.size() > 1 && !source.options.cases() && leftmost.rises(sample)) {
            source.warn(source.name + ": " + Headings.quote(leftmost.name)
                    + " was taken as the time; if it is not, give --time COLUMN");
            return leftmost;
        }
        throw source.error("no column clearly holds times or dates; choose one of " + Headings.list(names)
                + " with --time COLUMN");
    }

    /** The cell's text, or the texts of the parts joined into one date. */
    String text(Row row) {
        String text = row.get(parts[0]);
        for (int i = 1; i < parts.length && !text.isEmpty(); i++) {
            text += "-" + row.get(parts[i]);
        }
        // As in `Day 3`.
        int space = kind == Kind.NUMBER ? text.indexOf(' ') : -1;
        boolean worded = space > 0
                && TimeWords.of(text.substring(0, space)) != null
                && Numeral.of(text.substring(space + 1)) != null;
        return worded ? text.substring(space + 1) : text;
    }

    /** The date in a text, or null. */
    @Nullable
    Moment date(String text) {
        Numeral numeral = Numeral.of(text);
        if (kind == Kind.WEEK
                && text.length() >= 6
                && text.length() <= 7
                && (numeral != null || !Character.isLetterOrDigit(text.charAt(4)))
                && Character.isDigit(text.charAt(5))) {
            return DateParser.parse(
                    text.substring(0, 4) + "-W" + text.substring(Character.isDigit(text.charAt(4)) ? 4 : 5));
        }
        if (numeral == null) {
            return DateParser.parse(text);
        }
        double value = numeral.value();
        if (kind == Kind.COMPACT && (text.length() == 6 || text.length() == 8)) {
            return DateParser.parse(text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6));
        }
        if (kind == Kind.SERIAL && value > 10_000 && value < 80_000) {
            return Moment.at(Math.rint((value - SERIAL_OF_1970) * Moment.DAY), 0);
        }
        return kind == Kind.EPOCH && value > 1e8 && value < 1e13
                ? Moment.at(value > 1e10 ? value / 1000 : value, 0)
                : null;
    }

    /** The column as a time, if most of its cells can be one. */
    private static @Nullable TimeColumn of(List<String> names, int index, List<Row> sample) {
        String name = names.get(index);
        List<Kind> kinds = new ArrayList<>();
        if (TimeWords.WEEK.isIn(name)) {
            kinds.add(Kind.WEEK);
        }
        kinds.add(Kind.DATE);
        if (TimeWords.DATE.isIn(name) && (TimeWords.of(name) != null || index == 0)) {
            kinds.addAll(List.of(Kind.COMPACT, Kind.SERIAL, Kind.EPOCH));
        } else if (TimeWords.of(name) == TimeWords.MONTH || TimeWords.of(name) == TimeWords.DAY) {
            kinds.add(Kind.COMPACT);
        }
        kinds.add(Kind.NUMBER);
        for (Kind kind : kinds) {
            TimeColumn column = new TimeColumn(name, new int[] {index}, kind);
            if (column.fits(sample)) {
                return column;
            }
        }
        return null;
    }

    private boolean fits(List<Row> sample) {
        int good = 0;
        int bad = 0;
        for (Row row : sample) {
            String text = text(row);
            if (Row.hasDigit(text) && !row.isComment() && (row.filled() > 1 || text.length() < 20)) {
                boolean number = Numeral.of(text) != null;
                boolean reads = kind == Kind.NUMBER ? number : !(kind == Kind.DATE && number) && date(text) != null;
                good += reads ? 1 : 0;
                bad += reads ? 0 : 1;
            }
        }
        return good > 0 && good >= bad;
    }

    /** Joined with the next column, if that holds the time of day. */
    private TimeColumn withClock(List<String> names, List<Row> sample) {
        int next = parts[0] + 1;
        TimeColumn joined = new TimeColumn(name, new int[] {parts[0], next}, kind);
        boolean clock = kind == Kind.DATE
                && next < names.size()
                && sample.get(0).get(next).contains(":");
        return clock && joined.fits(sample) ? joined : this;
    }

    /** A year beside a month and perhaps a day, or beside a week. */
    private static @Nullable TimeColumn spread(List<String> names, List<Row> sample) {
        Map<TimeWords, Integer> at = new EnumMap<>(TimeWords.class);
        for (int i = 0; i < names.size(); i++) {
            TimeWords word = TimeWords.of(names.get(i));
            if (word != null) {
                at.put(word, i);
            }
        }
        int year = at.getOrDefault(TimeWords.YEAR, -1);
        int month = at.getOrDefault(TimeWords.MONTH, -1);
        int week = at.getOrDefault(TimeWords.WEEK, -1);
        int day = at.getOrDefault(TimeWords.DAY, -1);
        boolean daily = month >= 0 && day >= 0;
        if (year < 0 || month < 0 && week < 0) {
            return null;
        }
        int[] parts = daily ? new int[] {year, month, day} : new int[] {year, week >= 0 ? week : month};
        TimeColumn column = new TimeColumn(names.get(parts[1]), parts, !daily && week >= 0 ? Kind.WEEK : Kind.DATE);
        return column.fits(sample) ? column : null;
    }

    /** The one candidate, or the one that is plainly called a date. */
    private static TimeColumn only(Source source, List<TimeColumn> candidates) {
        List<String> names = new ArrayList<>();
        List<TimeColumn> plain = new ArrayList<>();
        for (TimeColumn column : candidates) {
            names.add(column.name);
            if (candidates.size() == 1 || TimeWords.of(column.name) == TimeWords.DATE) {
                plain.add(column);
            }
        }
        if (plain.size() != 1) {
            throw source.error("the time could be in any of " + Headings.list(names) + "; choose with --time COLUMN");
        }
        return plain.get(0);
    }

    /** Whether its numbers rise, or would in even steps if they were sorted. */
    private boolean rises(List<Row> sample) {
        TreeSet<Double> sorted = new TreeSet<>();
        boolean rising = true;
        for (Row row : sample) {
            Numeral numeral = Numeral.of(text(row));
            if (numeral != null) {
                double value = numeral.asDecimal();
                rising &= sorted.isEmpty() || value >= sorted.last();
                sorted.add(value);
            }
        }
        return rising || sorted.size() > 2 && sorted.last() - sorted.first() == sorted.size() - 1;
    }
}
