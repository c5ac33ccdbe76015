package org.eyam.data;

import org.eyam.internal.data.Reading;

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
    private static final DataOptions NONE = new DataOptions(Reading.NONE);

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

    private final Reading reading;

    private DataOptions(Reading reading) {
        this.reading = reading;
    }

    /** Everything is told from the file. */
    public static DataOptions none() {
        return NONE;
    }

    /** Takes the times or dates from this column. */
    public DataOptions time(String column) {
        return with(Reading.Key.TIME, "", column);
    }

    /** Reads this sheet of a workbook. */
    public DataOptions sheet(String name) {
        return with(Reading.Key.SHEET, "", name);
    }

    /** Keeps the rows that have this value in this column. Several values for one column are alternatives. */
    public DataOptions where(String column, String value) {
        return with(Reading.Key.WHERE, column, value);
    }

    /** Keeps the rows from this date or time on. */
    public DataOptions from(String dateOrTime) {
        return with(Reading.Key.FROM, "", dateOrTime);
    }

    /** Keeps the rows up to and including this date or time. */
    public DataOptions to(String dateOrTime) {
        return with(Reading.Key.TO, "", dateOrTime);
    }

    /** Feeds a model's observed name from a column with another name. */
    public DataOptions column(String name, String column) {
        return with(Reading.Key.COLUMN, name, column);
    }

    /** Puts time 0 at this date, and not at the first row kept. */
    public DataOptions start(String date) {
        return with(Reading.Key.START, "", date);
    }

    /** Counts dates in this unit, and not in days. */
    public DataOptions unit(Unit unit) {
        return with(Reading.Key.UNIT, "", unit.name());
    }

    /** Settles the order of day and month. */
    public DataOptions dates(DateOrder order) {
        return with(Reading.Key.DATES, "", order.name());
    }

    /** Settles what the mark in a number such as 1.204 means. */
    public DataOptions decimal(DecimalMark mark) {
        return with(Reading.Key.DECIMAL, "", mark.name());
    }

    /** Decodes a text file with this character set, such as {@code windows-1250}. */
    public DataOptions encoding(String name) {
        return with(Reading.Key.ENCODING, "", name);
    }

    /** Turns a running total into the change since the row before. */
    public DataOptions increments(String column) {
        return with(Reading.Key.INCREMENTS, column, "");
    }

    /** Takes each row as one case, and counts them per unit of time into a column {@code cases}. */
    public DataOptions cases(boolean eachRowIsOne) {
        return with(Reading.Key.CASES, "", Boolean.toString(eachRowIsOne));
    }

    Reading reading() {
        return reading;
    }

    private DataOptions with(Reading.Key key, String name, String value) {
        return new DataOptions(reading.with(key, name, value));
    }
}
