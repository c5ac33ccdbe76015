package org.eyam.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the user has said of how to read a file. Immutable. */
public final class Reading {
    public static final Reading NONE = new Reading();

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

    /** The options of {@code eyam data}. */
    public enum Key {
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

    private Reading(Setting... settings) {
        this.settings = List.of(settings);
    }

    public Optional<String> time() {
        return last(Key.TIME);
    }

    public Optional<String> sheet() {
        return last(Key.SHEET);
    }

    /** The values to keep, by column. */
    public Map<String, List<String>> where() {
        return byName(Key.WHERE);
    }

    public Optional<String> from() {
        return last(Key.FROM);
    }

    public Optional<String> to() {
        return last(Key.TO);
    }

    /** The file's column for each of the model's names. */
    public Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> entry : byName(Key.COLUMN).entrySet()) {
            columns.put(entry.getKey(), entry.getValue().get(entry.getValue().size() - 1));
        }
        return columns;
    }

    public Optional<String> start() {
        return last(Key.START);
    }

    public Unit unit() {
        return Unit.valueOf(last(Key.UNIT).orElse("DAY"));
    }

    public Optional<DateOrder> dates() {
        Optional<String> name = last(Key.DATES);
        return name.isEmpty() ? Optional.empty() : Optional.of(DateOrder.valueOf(name.get()));
    }

    public Optional<DecimalMark> decimal() {
        Optional<String> name = last(Key.DECIMAL);
        return name.isEmpty() ? Optional.empty() : Optional.of(DecimalMark.valueOf(name.get()));
    }

    public Optional<String> encoding() {
        return last(Key.ENCODING);
    }

    /** The columns that hold running totals. */
    public List<String> increments() {
        return List.copyOf(byName(Key.INCREMENTS).keySet());
    }

    public boolean cases() {
        return Boolean.parseBoolean(last(Key.CASES).orElse("false"));
    }

    /** With one more setting; {@code name} is empty unless the option is about a column. */
    public Reading with(Key key, String name, String value) {
        Setting[] more = settings.toArray(new Setting[settings.size() + 1]);
        more[settings.size()] = new Setting(key, name, value);
        return new Reading(more);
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
