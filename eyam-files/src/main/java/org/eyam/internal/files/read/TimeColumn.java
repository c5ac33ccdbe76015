package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.DateParser;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.ParsedDate;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.cell.TimeWords;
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
        /** As 2009-10 or 2009/2010, which stands for its first year. */
        SEASON,
        /** As 2020.03 for March. */
        POINTED_MONTH,
        DATE,
        /** As 2020-05 or 202005 under a name that says week. */
        WEEK,
        /** A year beside the number of a quarter. */
        QUARTER,
        /** As 20200301 or 202003. */
        COMPACT,
        /** A spreadsheet's count of days. */
        SERIAL,
        /** Seconds or milliseconds since 1970. */
        EPOCH
    }

    private static final int SERIAL_OF_1970 = 25_569;

    /** Whether the times are numbers, and not dates. */
    boolean isNumeric() {
        return kind == Kind.NUMBER || kind == Kind.SEASON;
    }

    /** The column of times, with a word about any that could be taken in another way. */
    static TimeColumn choose(TableSource source, List<String> names, List<Row> sample) {
        TimeColumn chosen = find(source, names, sample);
        List<Cell> cells = chosen.cells(sample);
        if (cells.isEmpty()) {
            return chosen;
        }
        TimeWords word = TimeWords.of(chosen.name);
        if (chosen.kind == Kind.SEASON) {
            source.warn(
                    source.at(cells.get(0))
                            + " was read as a season, whose time is its first year; if it is a month or a week, write it in full");
        }
        if (chosen.kind != Kind.NUMBER) {
            return chosen;
        }
        if (cells.stream().allMatch(cell -> cell.text().matches("(0?[1-9]|[12]\\d|3[01])[.,](0[1-9]|1[0-2])"))
                && (word == TimeWords.DATE
                        || cells.stream().anyMatch(cell -> cell.text().startsWith("0")))) {
            throw new InputException(source.at(cells.get(0))
                    + " looks like a day and a month, but has no year; write the dates in full, as in 2020-02-28");
        }
        for (Kind kind : List.of(Kind.COMPACT, Kind.POINTED_MONTH, Kind.WEEK)) {
            TimeColumn dated = new TimeColumn(chosen.name, chosen.parts, kind);
            if (cells.stream()
                            .allMatch(cell -> cell.text()
                                            .matches(
                                                    kind == Kind.POINTED_MONTH
                                                            ? "(19|20)\\d\\d\\.\\d\\d"
                                                            : "(19|20)\\d{4}(\\d\\d)?")
                                    && dated.date(cell.text()) != null)
                    && (kind != Kind.POINTED_MONTH || word != TimeWords.YEAR || cells.size() > 2)) {
                source.warn(source.at(cells.get(0)) + " was read as a date, "
                        + Dates.day(
                                Objects.requireNonNull(dated.date(cells.get(0).text()))
                                        .either())
                        + ", and so were the rest; if they are plain numbers, count them from a nearer origin");
                return dated;
            }
        }
        return chosen;
    }

    private List<Cell> cells(List<Row> sample) {
        return sample.stream()
                .filter(row -> !row.isComment() && Row.isValue(text(row)))
                .map(row -> new Cell(row.number(), name, kind == Kind.SEASON ? row.get(parts[0]) : text(row)))
                .toList();
    }

    private static TimeColumn find(TableSource source, List<String> names, List<Row> sample) {
        Optional<String> given = source.options.get(ReadingOption.TIME);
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
        TimeColumn season = null;
        int misspelt = -1;
        for (int i = 0; i < names.size(); i++) {
            TimeColumn column = of(names, i, sample);
            if (column != null && column.kind == Kind.SEASON) {
                season = column;
            } else if (column != null && column.kind != Kind.NUMBER) {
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
        TimeColumn spread = dated.isEmpty() ? fromSeveralColumns(names, sample) : null;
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
        if (season != null) {
            return season;
        }
        if (misspelt >= 0) {
            throw new InputException(source.at(sample.get(0).cell(misspelt, names.get(misspelt)))
                    + " is not a number or a date with its year; correct the column, or choose another with --time");
        }
        // In a list of cases, the numbers that rise are their ids.
        if (leftmost != null && names.size() > 1 && !source.options.is(ReadingOption.CASES) && leftmost.rises(sample)) {
            source.warn(source.name + ": " + Headings.quote(leftmost.name)
                    + " was taken as the time; if it is not, give --time COLUMN");
            return leftmost;
        }
        throw source.error("no column clearly holds times or dates; choose one of " + Headings.list(names)
                + " with --time COLUMN");
    }

    /** The cell's text, or the texts of the parts joined into one date. */
    String text(Row row) {
        String text = parts.length > 1 || !isNumeric() ? whole(row.get(parts[0])) : row.get(parts[0]);
        for (int i = 1; i < parts.length && !text.isEmpty(); i++) {
            String part = whole(row.get(parts[i]));
            text += (kind == Kind.QUARTER && Numeral.of(part) != null ? "-Q" : "-") + part;
        }
        if (kind == Kind.SEASON) {
            return isSeason(text) ? text.substring(0, 4) : text;
        }
        // As in `Day 3`.
        int space = kind == Kind.NUMBER ? text.indexOf(' ') : -1;
        boolean worded = space > 0
                && TimeWords.of(text.substring(0, space)) != null
                && Numeral.of(text.substring(space + 1)) != null;
        return worded ? text.substring(space + 1) : text;
    }

    /** Without the decimals that pandas gives whole numbers in a column with a gap. */
    private static String whole(String text) {
        return text.endsWith(".0") && Numeral.of(text) != null ? text.substring(0, text.length() - 2) : text;
    }

    private static boolean isSeason(String text) {
        return text.matches("\\d{4} ?[-/–] ?(\\d\\d)?\\d\\d")
                && (Integer.parseInt(text.substring(0, 4)) + 1) % 100
                        == Integer.parseInt(text.substring(text.length() - 2));
    }

    /** The date in a text, or null. */
    @Nullable
    ParsedDate date(String text) {
        Numeral numeral = Numeral.of(text);
        if (kind == Kind.WEEK && text.length() <= 7 && text.matches("\\d\\d?[-/. ]\\d{4}")) {
            return DateParser.parse(text.substring(text.length() - 4) + "-W" + text.substring(0, text.length() - 5));
        }
        if (kind == Kind.POINTED_MONTH) {
            return DateParser.parse(text.replace('.', '-'));
        }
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
            return ParsedDate.at(Math.rint((value - SERIAL_OF_1970) * Dates.DAY), 0);
        }
        return kind == Kind.EPOCH && value > 1e8 && value < 1e13
                ? ParsedDate.at(value > 1e10 ? value / 1000 : value, 0)
                : null;
    }

    /** The column as a time, if most of its cells can be one. */
    private static @Nullable TimeColumn of(List<String> names, int index, List<Row> sample) {
        String name = names.get(index);
        List<String> figures = sample.stream()
                .filter(row -> !row.isComment())
                .map(row -> row.get(index))
                .filter(Row::hasDigit)
                .distinct()
                .toList();
        // One month or week of each year may look the same, but hardly two running.
        if (!figures.isEmpty()
                && figures.stream().allMatch(TimeColumn::isSeason)
                && (figures.size() > 1 || Headings.key(name).contains("season"))) {
            return new TimeColumn(name, new int[] {index}, Kind.SEASON);
        }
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
            if (Row.hasDigit(text)
                    && !row.isComment()
                    && (row.filled() > 1 || text.length() < 20 || Row.isDate(text))) {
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

    /** A year beside a month and perhaps a day, or beside a week or a quarter. */
    private static @Nullable TimeColumn fromSeveralColumns(List<String> names, List<Row> sample) {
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
        int quarter = at.getOrDefault(TimeWords.QUARTER, -1);
        if (year < 0 || month < 0 && week < 0) {
            TimeColumn quarters = year < 0 || quarter < 0
                    ? null
                    : new TimeColumn(names.get(quarter), new int[] {year, quarter}, Kind.QUARTER);
            return quarters != null && quarters.fits(sample) ? quarters : null;
        }
        int[] parts = daily ? new int[] {year, month, day} : new int[] {year, week >= 0 ? week : month};
        TimeColumn column = new TimeColumn(names.get(parts[1]), parts, !daily && week >= 0 ? Kind.WEEK : Kind.DATE);
        return column.fits(sample) ? column : null;
    }

    /** The one candidate, or the one that is plainly called a date. */
    private static TimeColumn only(TableSource source, List<TimeColumn> candidates) {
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
