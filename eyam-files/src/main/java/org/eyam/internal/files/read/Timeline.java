package org.eyam.internal.files.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import org.eyam.error.InputException;
import org.eyam.internal.data.Reading.DateOrder;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Puts the kept rows in order of time, finds those within --from and --to, and gives each its time. */
final class Timeline {
    private static final double FURTHEST_SECONDS = 1e12;

    /** The rows by rising time, those outside the span too. */
    final int[] order;

    /** The place in {@link #order} of the first row in the span. */
    int from;

    /** The place after the last. */
    int to;

    /** The times, by place in {@link #order}. */
    final double[] times;

    private final Source source;
    private final Records records;
    private final boolean dated;

    /** What the rows are sorted by: their numbers, or their dates in seconds. */
    private final double[] keys;

    private boolean wholeDays = true;
    private @Nullable Calendar calendar;

    Timeline(Source source, Records records) {
        this.source = source;
        this.records = records;
        dated = records.time.kind() != TimeColumn.Kind.NUMBER;
        double[] unsorted = dated ? dates() : numbers();
        order = sort(unsorted);
        keys = new double[order.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = unsorted[order[i]];
        }
        to = keys.length;
        times = keys.clone();
        Moment start = date(source.options.start(), "--start");
        if (dated) {
            keepDates(keys);
        }
        if (dated || start != null) {
            double origin = start != null ? start.dayFirst() : keys[from];
            calendar = new Calendar(
                    wholeDays ? Calendar.midnight(origin) : origin, source.options.unit(), areMonthEnds(origin));
            for (int i = 0; i < times.length && dated; i++) {
                times[i] = calendar.time(keys[i]);
            }
            source.notes.add("Time is " + Headings.quote(records.time.name()) + ", in "
                    + source.options.unit().name().toLowerCase(Locale.ROOT) + "s from " + Calendar.day(origin) + ".");
        } else {
            source.notes.add("Time is " + Headings.quote(records.time.name()) + ", as it stands.");
        }
        if (!dated) {
            keepDates(null);
        }
        keep(
                times,
                number(source.options.from(), Double.NEGATIVE_INFINITY),
                number(source.options.to(), Double.POSITIVE_INFINITY));
    }

    /** The dates of these times in seconds, or null if there are no dates. */
    long @Nullable [] dates(double[] some) {
        if (calendar == null) {
            return null;
        }
        long[] seconds = new long[some.length];
        for (int i = 0; i < some.length; i++) {
            if (Math.abs(some[i]) * calendar.length() > FURTHEST_SECONDS) {
                throw source.error("the time " + Numbers.brief(some[i]) + " is too far from --start to have a date");
            }
            seconds[i] = Math.round(calendar.date(some[i]));
        }
        return seconds;
    }

    /** A row's time as the user knows it. */
    String describe(int place) {
        return dated ? Calendar.day(keys[place]).toString() : Numbers.exact(keys[place]);
    }

    private double[] numbers() {
        Column column = records.columns.get(records.time.parts()[0]);
        BitSet all = new BitSet();
        all.set(0, records.size);
        String fault = column.fault(source, all);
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
        double[] seconds = records.dates.settle(records.size);
        double[] sorted = seconds.clone();
        Arrays.sort(sorted);
        for (int i = 1; i < sorted.length && !source.options.cases(); i++) {
            wholeDays &= sorted[i] == sorted[i - 1] || Calendar.midnight(sorted[i]) != Calendar.midnight(sorted[i - 1]);
        }
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = wholeDays
                    ? Calendar.midnight(seconds[i])
                    : seconds[i] - records.dates.offset(i) + records.dates.offset(0);
        }
        return seconds;
    }

    private boolean areMonthEnds(double origin) {
        boolean all = dated && to - from > 1 && Calendar.isMonthEnd(origin);
        for (int i = from; i < to && all; i++) {
            all = Calendar.isMonthEnd(keys[i]);
        }
        return all;
    }

    /** Applies the ends that are given as dates, to these seconds or else to the times. */
    private void keepDates(double @Nullable [] seconds) {
        Moment first = isDate(source.options.from()) ? date(source.options.from(), "--from") : null;
        Moment last = isDate(source.options.to()) ? date(source.options.to(), "--to") : null;
        double low = first == null
                ? Double.NEGATIVE_INFINITY
                : wholeDays ? Calendar.midnight(first.dayFirst()) : first.dayFirst();
        double high = last == null ? Double.POSITIVE_INFINITY : last.dayFirst() + Math.max(0, last.length() - 0.001);
        if (seconds != null) {
            keep(seconds, low, high);
        } else if (first != null || last != null) {
            if (calendar == null) {
                throw source.error("its times are numbers, so --from and --to must be too, unless --start dates them");
            }
            keep(times, first == null ? low : calendar.time(low), last == null ? high : calendar.time(high));
        }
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
    private static double number(Optional<String> option, double otherwise) {
        Numeral numeral = Numeral.of(option.orElse("").strip());
        return numeral == null ? otherwise : numeral.asDecimal();
    }

    /** An option's date, with both readings the same. */
    private @Nullable Moment date(Optional<String> option, String flag) {
        if (option.isEmpty()) {
            return null;
        }
        Moment date = records.time.date(option.get().strip());
        if (date == null) {
            throw new InputException(
                    flag + " " + Headings.quote(option.get()) + " is not a date; write it as 2020-03-01");
        }
        DateOrder known = dated ? records.dates.order() : source.options.dates().orElse(null);
        boolean monthFirst =
                Double.isNaN(date.dayFirst()) || known == DateOrder.MDY && !Double.isNaN(date.monthFirst());
        if (known == null && Math.abs(date.dayFirst() - date.monthFirst()) > 0) {
            throw new InputException(flag + " " + Headings.quote(option.get())
                    + " could have the day or the month first; write it as 2020-03-01, or give --dates");
        }
        return Moment.at(monthFirst ? date.monthFirst() : date.dayFirst(), date.length());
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
