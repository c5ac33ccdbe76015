package org.eyam.internal.files.read;

import java.util.Optional;
import java.util.TreeSet;
import org.eyam.error.InputException;
import org.eyam.internal.data.Reading.DateOrder;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** The dates of a column, held in both readings until the file has shown whether the day or the month comes first. */
final class DateColumn {
    private final Source source;
    private final Doubles dayFirst = new Doubles();
    private final Doubles monthFirst = new Doubles();
    private final Doubles offsets = new Doubles();
    private @Nullable Cell onlyDayFirst;
    private @Nullable Cell onlyMonthFirst;
    private @Nullable Cell inDoubt;
    private @Nullable Cell shortYear;
    private @Nullable DateOrder order;

    DateColumn(Source source) {
        this.source = source;
    }

    /** Takes a date as number {@code index}; with an index below 0 it only learns the order. */
    void add(int index, Moment date, Cell cell) {
        if (Double.isNaN(date.monthFirst())) {
            onlyDayFirst = onlyDayFirst == null ? cell : onlyDayFirst;
        } else if (Double.isNaN(date.dayFirst())) {
            onlyMonthFirst = onlyMonthFirst == null ? cell : onlyMonthFirst;
        } else if (index >= 0 && inDoubt == null && date.dayFirst() != date.monthFirst()) {
            inDoubt = cell;
        }
        if (index >= 0) {
            dayFirst.set(index, date.dayFirst());
            monthFirst.set(index, date.monthFirst());
            if (date.offset() != 0) {
                offsets.set(index, date.offset());
            }
            shortYear = date.shortYear() && shortYear == null ? cell : shortYear;
        }
    }

    /** The dates on their own clocks, in seconds. */
    double[] settle(int size) {
        order = chooseOrder();
        Cell contrary = order == DateOrder.MDY ? onlyDayFirst : onlyMonthFirst;
        if (contrary != null) {
            throw new InputException(source.at(contrary) + " is not a date with the "
                    + (order == DateOrder.MDY ? "month" : "day") + " first, as "
                    + (source.options.dates().isPresent() || onlyDayFirst == null
                            ? "--dates says"
                            : Headings.quote(onlyDayFirst.text()) + " in row " + onlyDayFirst.row() + " is")
                    + "; write all the dates in one way");
        }
        double[] seconds = new double[size];
        TreeSet<Double> distinct = new TreeSet<>();
        for (int i = 0; i < size; i++) {
            seconds[i] = (order == DateOrder.MDY ? monthFirst : dayFirst).get(i);
            if (shortYear != null && distinct.size() < 100) {
                distinct.add(seconds[i]);
            }
        }
        // Dates a year apart are what 20-03-01, 20-03-02 or Mar-01, Mar-02 turn into.
        if (shortYear != null
                && distinct.size() > 1
                && distinct.last() - distinct.first() > 100.0 * Moment.DAY * (distinct.size() - 1)) {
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

    double offset(int index) {
        return Double.isNaN(offsets.get(index)) ? 0 : offsets.get(index);
    }

    private @Nullable DateOrder chooseOrder() {
        Optional<DateOrder> given = source.options.dates();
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
