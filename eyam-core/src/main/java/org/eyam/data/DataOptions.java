package org.eyam.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How to read a data file where the file itself does not say. Immutable.
 *
 * <pre>{@code
 * DataOptions options = DataOptions.none()
 *         .where("region", "North")
 *         .from("2020-03-01")
 *         .increments("total cases")
 *         .column("cases", "total cases");
 * }</pre>
 */
public final class DataOptions {
    private static final DataOptions NONE = new DataOptions();

    /** What dates are counted in. */
    public enum Unit {
        DAY,
        WEEK,
        MONTH,
        YEAR
    }

    /** Whether 01/02/2020 has its day or its month first. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** The mark before the decimals; the other one marks thousands. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    private enum Key {
        TIME,
        SHEET,
        FROM,
        TO,
        START,
        UNIT,
        DATES,
        DECIMAL,
        ENCODING,
        CASES,
        INCREMENTS,
        WHERE,
        COLUMN
    }

    private record Setting(Key key, String name, String value) {}

    private final List<Setting> settings;

    private DataOptions(Setting... settings) {
        this.settings = List.of(settings);
    }

    /** Everything is told from the file. */
    public static DataOptions none() {
        return NONE;
    }

    /** Takes the times or dates from this column. */
    public DataOptions time(String column) {
        return with(Key.TIME, "", column);
    }

    public Optional<String> time() {
        return last(Key.TIME);
    }

    /** Reads this sheet of a workbook. */
    public DataOptions sheet(String name) {
        return with(Key.SHEET, "", name);
    }

    public Optional<String> sheet() {
        return last(Key.SHEET);
    }

    /** Keeps the rows that have this value in this column. Several values for one column are alternatives. */
    public DataOptions where(String column, String value) {
        return with(Key.WHERE, column, value);
    }

    /** The values to keep, by column. */
    public Map<String, List<String>> where() {
        return byName(Key.WHERE);
    }

    /** Keeps the rows from this date or time on. */
    public DataOptions from(String dateOrTime) {
        return with(Key.FROM, "", dateOrTime);
    }

    public Optional<String> from() {
        return last(Key.FROM);
    }

    /** Keeps the rows up to and including this date or time. */
    public DataOptions to(String dateOrTime) {
        return with(Key.TO, "", dateOrTime);
    }

    public Optional<String> to() {
        return last(Key.TO);
    }

    /** Feeds a model's observed name from a column with another name. */
    public DataOptions column(String name, String column) {
        return with(Key.COLUMN, name, column);
    }

    /** The file's column for each of the model's names. */
    public Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> entry : byName(Key.COLUMN).entrySet()) {
            columns.put(entry.getKey(), entry.getValue().get(entry.getValue().size() - 1));
        }
        return columns;
    }

    /** Puts time 0 at this date, and not at the first row kept. */
    public DataOptions start(String date) {
        return with(Key.START, "", date);
    }

    public Optional<String> start() {
        return last(Key.START);
    }

    /** Counts dates in this unit, and not in days. */
    public DataOptions unit(Unit unit) {
        return with(Key.UNIT, "", unit.name());
    }

    public Unit unit() {
        return Unit.valueOf(last(Key.UNIT).orElse("DAY"));
    }

    /** Settles the order of day and month. */
    public DataOptions dates(DateOrder order) {
        return with(Key.DATES, "", order.name());
    }

    public Optional<DateOrder> dates() {
        Optional<String> name = last(Key.DATES);
        return name.isEmpty() ? Optional.empty() : Optional.of(DateOrder.valueOf(name.get()));
    }

    /** Settles what the mark in a number such as 1.204 means. */
    public DataOptions decimal(DecimalMark mark) {
        return with(Key.DECIMAL, "", mark.name());
    }

    public Optional<DecimalMark> decimal() {
        Optional<String> name = last(Key.DECIMAL);
        return name.isEmpty() ? Optional.empty() : Optional.of(DecimalMark.valueOf(name.get()));
    }

    /** Decodes a text file with this character set, such as {@code windows-1250}. */
    public DataOptions encoding(String name) {
        return with(Key.ENCODING, "", name);
    }

    public Optional<String> encoding() {
        return last(Key.ENCODING);
    }

    /** Turns a running total into the change since the row before. */
    public DataOptions increments(String column) {
        return with(Key.INCREMENTS, column, "");
    }

    /** The columns that hold running totals. */
    public List<String> increments() {
        return List.copyOf(byName(Key.INCREMENTS).keySet());
    }

    /** Takes each row as one case, and counts them per unit of time into a column {@code cases}. */
    public DataOptions cases(boolean eachRowIsOne) {
        return with(Key.CASES, "", Boolean.toString(eachRowIsOne));
    }

    public boolean cases() {
        return Boolean.parseBoolean(last(Key.CASES).orElse("false"));
    }

    private DataOptions with(Key key, String name, String value) {
        Setting[] more = settings.toArray(new Setting[settings.size() + 1]);
        more[settings.size()] = new Setting(key, name, value);
        return new DataOptions(more);
    }

    private Optional<String> last(Key key) {
        List<String> values = byName(key).get("");
        return values == null ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    private Map<String, List<String>> byName(Key key) {
        Map<String, List<String>> found = new LinkedHashMap<>();
        for (Setting setting : settings) {
            if (setting.key() == key) {
                List<String> values = found.getOrDefault(setting.name(), new ArrayList<>());
                values.add(setting.value());
                found.put(setting.name(), values);
            }
        }
        return found;
    }
}
