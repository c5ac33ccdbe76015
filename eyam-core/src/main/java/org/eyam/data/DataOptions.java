package org.eyam.data;

import java.util.Locale;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;

/**
 * How to read a data file where the file itself does not say. Immutable: each setting gives new options.
 *
 * <pre>{@code
 * DataOptions options = DataOptions.none()
 *         .where("region", "North")
 *         .from("2020-03-01")
 *         .increments("total cases")
 *         .column("cases", "total cases");
 * double[] newCases = Data.read(Path.of("bulletin.csv"), options).column("cases");
 * }</pre>
 */
public final class DataOptions {
    private static final DataOptions NONE = new DataOptions(ReadingOptions.NONE);

    /** What dates are counted in. */
    public enum Unit {
        /** Days. */
        DAY,
        /** Weeks of seven days. */
        WEEK,
        /** Calendar months. */
        MONTH,
        /** Calendar years. */
        YEAR
    }

    /** Whether 01/02/2020 has its day or its month first. */
    public enum DateOrder {
        /** The day first: 1 February. */
        DMY,
        /** The month first: 2 January. */
        MDY
    }

    /** The mark before the decimals; the other one marks thousands. */
    public enum DecimalMark {
        /** As in 1,234.5. */
        POINT,
        /** As in 1.234,5. */
        COMMA
    }

    /** The two ways to number a year's weeks. */
    public enum Weeks {
        /** From Monday, as in ISO 8601. */
        ISO,
        /** From Sunday, as in the CDC's Morbidity and Mortality Weekly Report. */
        MMWR
    }

    /** Where a row's time stands in the period that it counts. */
    public enum Period {
        /** At its beginning, as is usual for a named week or month. */
        STARTING,
        /** At its end, as is usual for a plain date or number. */
        ENDING
    }

    /** What an empty cell means. */
    public enum Blank {
        /** The value is not known. */
        MISSING,
        /** There were none. */
        ZERO,
        /** Its count is included in the column's next value. */
        ACCUMULATE
    }

    private final ReadingOptions reading;

    DataOptions(ReadingOptions reading) {
        this.reading = reading;
    }

    /** Everything is told from the file. */
    public static DataOptions none() {
        return NONE;
    }

    /** Takes the times or dates from this column. */
    public DataOptions time(String column) {
        return with(ReadingOption.TIME, "", column);
    }

    /** Reads this sheet of a workbook. */
    public DataOptions sheet(String name) {
        return with(ReadingOption.SHEET, "", name);
    }

    /** Keeps the rows that have this value in this column. Several values for one column are alternatives. */
    public DataOptions where(String column, String value) {
        return with(ReadingOption.WHERE, column, value);
    }

    /** Keeps the rows from this date or time on. */
    public DataOptions from(String dateOrTime) {
        return with(ReadingOption.FROM, "", dateOrTime);
    }

    /** Keeps the rows up to and including this date or time. */
    public DataOptions to(String dateOrTime) {
        return with(ReadingOption.TO, "", dateOrTime);
    }

    /** Feeds a model's observed name from a column with another name. */
    public DataOptions column(String name, String column) {
        return with(ReadingOption.COLUMN, name, column);
    }

    /** Puts time 0 at this date, and not at the first row kept. */
    public DataOptions start(String date) {
        return with(ReadingOption.START, "", date);
    }

    /** Counts dates in this unit, and not in days. */
    public DataOptions unit(Unit unit) {
        return with(ReadingOption.UNIT, "", unit.name().toLowerCase(Locale.ROOT));
    }

    /** Settles the order of day and month. */
    public DataOptions dates(DateOrder order) {
        return with(ReadingOption.DATES, "", order.name().toLowerCase(Locale.ROOT));
    }

    /** Settles what the mark in a number such as 1.204 means. */
    public DataOptions decimal(DecimalMark mark) {
        return with(ReadingOption.DECIMAL, "", mark.name().toLowerCase(Locale.ROOT));
    }

    /** Decodes a text file with this character set, such as {@code windows-1250}. */
    public DataOptions encoding(String name) {
        return with(ReadingOption.ENCODING, "", name);
    }

    /** Turns a running total into the change since the row before. */
    public DataOptions increments(String column) {
        return with(ReadingOption.INCREMENTS, "", column);
    }

    /** Takes each row as one case, and counts them per unit of time into a column {@code cases}. */
    public DataOptions cases(boolean eachRowIsOne) {
        return with(ReadingOption.CASES, "", Boolean.toString(eachRowIsOne));
    }

    /** Settles how weeks are numbered. */
    public DataOptions weeks(Weeks numbering) {
        return with(ReadingOption.WEEKS, "", numbering.name().toLowerCase(Locale.ROOT));
    }

    /** Says whether a row's time opens or closes the period that it counts. */
    public DataOptions period(Period side) {
        return with(ReadingOption.PERIOD, "", side.name().toLowerCase(Locale.ROOT));
    }

    /** Takes one more text, such as {@code -999}, as the marker of a missing value. */
    public DataOptions missing(String marker) {
        return with(ReadingOption.MISSING, "", marker);
    }

    /** Says what an empty cell means in every column. */
    public DataOptions blank(Blank meaning) {
        return blank("", meaning);
    }

    /** Says what an empty cell means in one column. */
    public DataOptions blank(String column, Blank meaning) {
        return with(ReadingOption.BLANK, column, meaning.name().toLowerCase(Locale.ROOT));
    }

    /** Adds up the rows that share a time. */
    public DataOptions sum(boolean added) {
        return with(ReadingOption.SUM, "", Boolean.toString(added));
    }

    /** Keeps each of the rows that share a time as an observation of its own. */
    public DataOptions replicates(boolean kept) {
        return with(ReadingOption.REPLICATES, "", Boolean.toString(kept));
    }

    /** Turns a long table into one with a column such as {@code cases[North]} for each label in this column. */
    public DataOptions split(String column) {
        return with(ReadingOption.SPLIT, "", column);
    }

    ReadingOptions reading() {
        return reading;
    }

    private DataOptions with(ReadingOption key, String name, String value) {
        return new DataOptions(reading.with(key, name, value));
    }
}
