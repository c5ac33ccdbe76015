package org.eyam.internal.files.read;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.ReadingOptions.DateOrder;
import org.eyam.internal.data.ReadingOptions.Weeks;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.ParsedDate;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.cell.TimeWords;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Puts the kept rows in order of time, finds those within --from and --to, and gives each its time. */
final class SortedTimes {
    private static final Calendar FROM_YEAR_ZERO = new Calendar(Dates.of(LocalDate.of(0, 1, 1)), Calendar.Unit.YEAR);

    /** The rows by rising time, those outside the span too. */
    final int[] order;

    /** The place in {@link #order} of the first row in the span. */
    int from;

    /** The place after the last. */
    int to;

    /** The times, by place in {@link #order}. */
    final double[] times;

    private final TableSource source;
    private final KeptRows records;
    final boolean dated;

    /** Whether the times are numbers that stand for years of the calendar. */
    final boolean years;

    /** What the rows are sorted by: their numbers, or their dates in seconds. */
    final double[] keys;

    /** The first and the last moment that --from and --to allow, if they are given as dates. */
    double earliest = Double.NEGATIVE_INFINITY;

    double latest = Double.POSITIVE_INFINITY;

    private boolean wholeDays = true;

    @Nullable
    Calendar calendar;

    SortedTimes(TableSource source, KeptRows records) {
        this.source = source;
        this.records = records;
        ReadingOptions options = source.options;
        double[] unsorted = records.time.isNumeric() ? numbers() : dates();
        boolean calendarYears = records.time.isNumeric() && areYears(unsorted);
        // Years have dates of their own, so a calendar places them as it does other dates.
        boolean placed = calendarYears
                && options.get(ReadingOption.START).isPresent()
                && TimeWords.of(records.time.name()) == TimeWords.YEAR;
        if (placed) {
            Arrays.setAll(unsorted, row -> FROM_YEAR_ZERO.date(unsorted[row]));
        }
        dated = placed || !records.time.isNumeric();
        years = calendarYears && !placed;
        order = sort(unsorted);
        keys = Arrays.stream(order).mapToDouble(row -> unsorted[row]).toArray();
        to = keys.length;
        times = keys.clone();
        ParsedDate start = date(options.get(ReadingOption.START), "--start");
        boolean yearBounds = dated && (isReachedYear(ReadingOption.FROM) || isReachedYear(ReadingOption.TO));
        Optional<String> first = options.get(ReadingOption.FROM);
        Optional<String> last = options.get(ReadingOption.TO);
        if (dated) {
            keepDates(bound(first, "--from", yearBounds), bound(last, "--to", yearBounds));
        }
        if (dated || start != null) {
            double origin = start != null
                    ? start.dayFirst()
                    : options.is(ReadingOption.CASES) && !records.dates.arePeriods()
                            ? binStart(keys[from])
                            : keys[from];
            Calendar own =
                    new Calendar(wholeDays ? Dates.midnight(origin) : origin, options.unit(), areMonthEnds(origin));
            calendar = own;
            Arrays.setAll(times, place -> dated ? own.time(keys[place]) : keys[place]);
            if (!own.reaches(times[0]) || !own.reaches(times[times.length - 1])) {
                throw source.error("the time " + Numbers.brief(times[own.reaches(times[0]) ? times.length - 1 : 0])
                        + " is too far from --start to have a date");
            }
        }
        source.notes.add("Time is " + Headings.quote(records.time.name())
                + (calendar == null ? ", as it stands." : ", in " + calendar.describe() + "."));
        if (!dated) {
            keepDates(bound(first, "--from", false), bound(last, "--to", false));
        }
        int kept = to - from;
        keep(
                times,
                number(first, yearBounds, Double.NEGATIVE_INFINITY),
                number(last, yearBounds, Double.POSITIVE_INFINITY));
        if (dated && to - from < kept && !yearBounds && (isYear(first) || isYear(last))) {
            source.warn(source.name + ": the rows do not reach the year " + (isYear(first) ? first : last).orElseThrow()
                    + ", so it was taken as a time in " + options.unit() + "s; for a date, write it in full");
        }
        if (dated
                && records.dates.arePeriods()
                && !options.is(ReadingOption.CASES)
                && periodEnd(to - 1) > latest + Dates.DAY) {
            source.warn(source.name + ": the last row, of " + describe(to - 1)
                    + ", counts on past the date of --to; to leave it out, give an earlier date");
        }
        new TimeOrder(source, records, this).check();
    }

    /** Headed as years, or else all within the recent centuries and far from 0 beside their span. */
    private boolean areYears(double[] numbers) {
        DoubleSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
        TimeWords word = TimeWords.of(records.time.name());
        return range.getMax() < 2300
                && (word == TimeWords.YEAR
                        ? range.getMin() >= 1000
                        : range.getMin() >= 1500
                                && (word == null
                                        || word == TimeWords.TIME
                                        || word == TimeWords.DATE
                                        || word == TimeWords.OTHER));
    }

    /** The first day of the week, month or year that holds a date. */
    private double binStart(double date) {
        LocalDate day = Dates.day(date);
        return Dates.of(
                switch (source.options.unit()) {
                    case DAY -> day;
                    case WEEK ->
                        day.with(TemporalAdjusters.previousOrSame(
                                records.dates.weeks() == Weeks.MMWR ? DayOfWeek.SUNDAY : DayOfWeek.MONDAY));
                    case MONTH -> day.withDayOfMonth(1);
                    case YEAR -> day.withDayOfYear(1);
                });
    }

    /** The times of the rows at some places within the span, with the periods that they count. */
    RowTimes rowTimes(int[] places) {
        double[] own = Arrays.stream(places).mapToDouble(place -> keys[place]).toArray();
        String side = source.options.get(ReadingOption.PERIOD).orElse("");
        RowTimes.Periods periods = new RowTimes.Between(
                side.equals("starting"),
                from > 0 ? keys[from - 1] : Double.NaN,
                to < keys.length ? keys[to] : Double.NaN);
        if (dated && records.dates.arePeriods() && !side.equals("ending")) {
            double[] closes = Arrays.stream(places).mapToDouble(this::periodEnd).toArray();
            for (int row = 1; row < own.length; row++) {
                if (own[row] > own[row - 1] && own[row] < closes[row - 1]) {
                    throw source.error("the periods that begin on " + describe(places[row - 1]) + " and "
                            + describe(places[row]) + " overlap; keep one kind with --where");
                }
            }
            periods = new RowTimes.Named(own, closes, Spacing.between(own[own.length / 2], closes[own.length / 2]));
        }
        return new RowTimes(own, dated, calendar, years, periods);
    }

    /** Where a row's named period ends. */
    double periodEnd(int place) {
        return keys[place] + records.dates.length(order[place]);
    }

    /** A row's time as the user knows it. */
    String describe(int place) {
        return dated ? Dates.day(keys[place]).toString() : Numbers.exact(keys[place]);
    }

    private double[] numbers() {
        CellColumn column = records.columns.get(records.time.parts()[0]);
        BitSet all = new BitSet();
        all.set(0, records.size);
        String fault = column.unreadableMessage(source, all);
        Cell censored = column.firstCensored();
        fault = censored == null ? fault : source.at(censored) + " is not a number";
        if (fault != null) {
            throw new InputException(fault);
        }
        double[] numbers = new double[records.size];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = column.get(i);
        }
        return numbers;
    }

    /** Whole days, unless some day has rows at different hours; then instants, on the first row's clock. */
    private double[] dates() {
        double[] seconds = records.dates.resolve(records.size);
        double[] sorted = seconds.clone();
        Arrays.sort(sorted);
        for (int i = 1; i < sorted.length && !source.options.is(ReadingOption.CASES); i++) {
            wholeDays &= sorted[i] == sorted[i - 1] || Dates.midnight(sorted[i]) != Dates.midnight(sorted[i - 1]);
        }
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = wholeDays
                    ? Dates.midnight(seconds[i])
                    : seconds[i] - records.dates.offset(i) + records.dates.offset(0);
        }
        return seconds;
    }

    private boolean areMonthEnds(double origin) {
        boolean all = dated && !source.options.is(ReadingOption.CASES) && to - from > 1 && Dates.isMonthEnd(origin);
        for (int i = from; i < to && all; i++) {
            all = Dates.isMonthEnd(keys[i]);
        }
        return all;
    }

    /** Applies the ends that are given as dates. */
    private void keepDates(@Nullable ParsedDate first, @Nullable ParsedDate last) {
        earliest = first == null ? earliest : wholeDays ? Dates.midnight(first.dayFirst()) : first.dayFirst();
        latest = last == null ? latest : last.dayFirst() + Math.max(0, last.length() - 0.001);
        if (dated) {
            keep(keys, earliest, latest);
        } else if (first != null || last != null) {
            if (calendar == null) {
                throw source.error("its times are numbers, so --from and --to must be too, unless --start dates them");
            }
            keep(
                    times,
                    first == null ? earliest : calendar.time(earliest),
                    last == null ? latest : calendar.time(latest));
        }
    }

    /** An end as a date or a whole year, or null if it is a time or is not given. */
    private @Nullable ParsedDate bound(Optional<String> option, String flag, boolean yearBounds) {
        if (yearBounds && isYear(option)) {
            LocalDate first = LocalDate.of(Integer.parseInt(option.orElseThrow().strip()), 1, 1);
            source.notes.add(flag + " " + first.getYear() + " was taken as the year.");
            return ParsedDate.at(Dates.of(first), first.lengthOfYear() * Dates.DAY);
        }
        return isDate(option) ? date(option, flag) : null;
    }

    private static boolean isYear(Optional<String> option) {
        return option.isPresent() && option.get().strip().matches("(1[3-9]|2[01])\\d\\d");
    }

    private boolean isReachedYear(ReadingOption end) {
        Optional<String> option = source.options.get(end);
        int year = isYear(option) ? Integer.parseInt(option.orElseThrow().strip()) : Integer.MIN_VALUE;
        return year >= Dates.day(keys[0]).getYear()
                && year
                        <= Dates.day(keys[keys.length - 1] + records.dates.length(order[keys.length - 1]))
                                .getYear();
    }

    private void keep(double[] values, double low, double high) {
        while (from < to && values[from] < low) {
            from++;
        }
        while (from < to && values[to - 1] > high) {
            to--;
        }
        if (from == to) {
            throw source.error("no row lies within --from and --to; the rows run from " + describe(0) + " to "
                    + describe(keys.length - 1));
        }
    }

    private static boolean isDate(Optional<String> option) {
        return option.isPresent() && Numeral.of(option.get().strip()) == null;
    }

    /** An end that is given as a number, in which a lone mark is the decimal mark. */
    private static double number(Optional<String> option, boolean yearBounds, double otherwise) {
        Numeral numeral = Numeral.of(option.orElse("").strip());
        return numeral == null || yearBounds && isYear(option) ? otherwise : numeral.asDecimal();
    }

    /** An option's date, with both readings the same. */
    private @Nullable ParsedDate date(Optional<String> option, String flag) {
        if (option.isEmpty()) {
            return null;
        }
        ParsedDate date = records.time.date(option.get().strip());
        if (date == null) {
            throw new InputException(
                    flag + " " + Headings.quote(option.get()) + " is not a date; write it as 2020-03-01");
        }
        if (date.week()) {
            boolean mmwr = Double.isNaN(date.dayFirst())
                    || records.dates.weeks() == Weeks.MMWR && !Double.isNaN(date.monthFirst());
            return ParsedDate.at(mmwr ? date.monthFirst() : date.dayFirst(), date.length());
        }
        DateOrder known = records.time.isNumeric()
                ? source.options.get(ReadingOption.DATES, DateOrder.class).orElse(null)
                : records.dates.order();
        boolean monthFirst =
                Double.isNaN(date.dayFirst()) || known == DateOrder.MDY && !Double.isNaN(date.monthFirst());
        if (known == null && Math.abs(date.dayFirst() - date.monthFirst()) > 0) {
            throw new InputException(flag + " " + Headings.quote(option.get())
                    + " could have the day or the month first; write it as 2020-03-01, or give --dates");
        }
        return ParsedDate.at(monthFirst ? date.monthFirst() : date.dayFirst(), date.length());
    }

    /** The rows by rising key, with equal keys in the file's order. */
    private static int[] sort(double[] keys) {
        double[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] order = new int[keys.length];
        int[] taken = new int[keys.length];
        for (int row = 0; row < keys.length; row++) {
            int low = 0;
            for (int high = keys.length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (sorted[middle] < keys[row]) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            order[low + taken[low]++] = row;
        }
        return order;
    }
}
