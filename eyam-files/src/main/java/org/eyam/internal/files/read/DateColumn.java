package org.eyam.internal.files.read;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions.DateOrder;
import org.eyam.internal.data.ReadingOptions.Weeks;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.ParsedDate;
import org.eyam.internal.files.cell.SparseDoubles;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** The dates of a column, held in both readings until the file has shown whether the day or the month comes first. */
final class DateColumn {
    private final TableSource source;
    private final SparseDoubles dayFirst = new SparseDoubles();
    private final SparseDoubles monthFirst = new SparseDoubles();
    private final SparseDoubles offsets = new SparseDoubles();
    private @Nullable Cell onlyDayFirst;
    private @Nullable Cell onlyMonthFirst;
    private @Nullable Cell inDoubt;
    private @Nullable Cell shortYear;
    private @Nullable DateOrder order;

    private final SparseDoubles lengths = new SparseDoubles();
    private final WeekNumbering numbering;
    private final BitSet weekRows = new BitSet();
    private @Nullable Weeks weeks;
    private @Nullable Cell period;
    private @Nullable Cell plainDate;

    DateColumn(TableSource source, List<String> headings) {
        this.source = source;
        numbering = new WeekNumbering(source, headings);
    }

    /** Takes a date as number {@code index}; with an index below 0 it only learns the order. */
    void add(int index, ParsedDate date, Cell cell) {
        if (date.week()) {
            numbering.add(date, cell, index >= 0);
        } else if (Double.isNaN(date.monthFirst())) {
            onlyDayFirst = onlyDayFirst == null ? cell : onlyDayFirst;
        } else if (Double.isNaN(date.dayFirst())) {
            onlyMonthFirst = onlyMonthFirst == null ? cell : onlyMonthFirst;
        } else if (index >= 0 && inDoubt == null && date.dayFirst() != date.monthFirst()) {
            inDoubt = cell;
        }
        if (index >= 0) {
            dayFirst.set(index, date.dayFirst());
            monthFirst.set(index, date.monthFirst());
            weekRows.set(index, date.week());
            if (date.isPeriod()) {
                lengths.set(index, date.length());
                period = period == null ? cell : period;
            } else {
                plainDate = plainDate == null ? cell : plainDate;
            }
            if (date.offset() != 0) {
                offsets.set(index, date.offset());
            }
            shortYear = date.shortYear() && shortYear == null ? cell : shortYear;
        }
    }

    /** The dates on their own clocks, in seconds. */
    double[] resolve(int size) {
        if (period != null && plainDate != null) {
            boolean mostlyPeriods =
                    2 * IntStream.range(0, size).filter(i -> length(i) > 0).count() > size;
            Cell usual = mostlyPeriods ? period : plainDate;
            throw new InputException(source.at(mostlyPeriods ? plainDate : period) + " is "
                    + (mostlyPeriods ? "a day" : "a whole period") + ", unlike " + Headings.quote(usual.text())
                    + " in row " + usual.row() + "; write all the dates in one way");
        }
        weeks = weekRows.isEmpty() ? null : numbering.resolve();
        order = chooseOrder();
        Cell contrary = order == DateOrder.MDY ? onlyDayFirst : onlyMonthFirst;
        if (contrary != null) {
            throw new InputException(source.at(contrary) + " is not a date with the "
                    + (order == DateOrder.MDY ? "month" : "day") + " first, as "
                    + (source.options.get(ReadingOption.DATES, DateOrder.class).isPresent() || onlyDayFirst == null
                            ? "--dates says"
                            : Headings.quote(onlyDayFirst.text()) + " in row " + onlyDayFirst.row() + " is")
                    + "; write all the dates in one way");
        }
        double[] seconds = new double[size];
        TreeSet<Double> distinct = new TreeSet<>();
        for (int i = 0; i < size; i++) {
            seconds[i] =
                    ((weekRows.get(i) ? weeks == Weeks.MMWR : order == DateOrder.MDY) ? monthFirst : dayFirst).get(i);
            if (shortYear != null && distinct.size() < 100) {
                distinct.add(seconds[i]);
            }
        }
        // Dates a year apart are what 20-03-01, 20-03-02 or Mar-01, Mar-02 turn into.
        if (shortYear != null
                && distinct.size() > 1
                && distinct.last() - distinct.first() > 100.0 * Dates.DAY * (distinct.size() - 1)) {
            source.warn(source.at(shortYear) + " was read with its last two digits as the year; if they are not,"
                    + " write the years in full");
        }
        return seconds;
    }

    /** The order that the file or the user settled, if any. */
    @Nullable
    DateOrder order() {
        return order;
    }

    /** How the file's weeks are numbered, or else how the user would have them. */
    Weeks weeks() {
        return weeks != null
                ? weeks
                : source.options.get(ReadingOption.WEEKS, Weeks.class).orElse(Weeks.ISO);
    }

    /** Whether the rows name periods, such as weeks or months. */
    boolean arePeriods() {
        return period != null;
    }

    /** The seconds in a row's period, or 0. */
    double length(int index) {
        return Double.isNaN(lengths.get(index)) ? 0 : lengths.get(index);
    }

    double offset(int index) {
        return Double.isNaN(offsets.get(index)) ? 0 : offsets.get(index);
    }

    private @Nullable DateOrder chooseOrder() {
        Optional<DateOrder> given = source.options.get(ReadingOption.DATES, DateOrder.class);
        if (given.isPresent()) {
            return given.get();
        }
        if (onlyDayFirst != null || onlyMonthFirst != null) {
            return onlyDayFirst != null ? DateOrder.DMY : DateOrder.MDY;
        }
        if (inDoubt == null) {
            return null;
        }
        if (inDoubt.text().contains("/")
                || inDoubt.text().contains("-")
                || !inDoubt.text().contains(".")) {
            throw new InputException(source.at(inDoubt) + " could have the day or the month first, and no other date"
                    + " settles it; give --dates dmy or --dates mdy");
        }
        source.warn(
                source.at(inDoubt) + " was read with the day first, as is usual with points; else give --dates mdy");
        return DateOrder.DMY;
    }
}
