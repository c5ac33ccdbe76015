package org.eyam.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Spelling;

/** What the user has said of how to read a file, in the order given. */
public record ReadingOptions(List<Setting> settings) {
    public static final ReadingOptions NONE = new ReadingOptions(List.of());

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

    /** The two ways to number a year's weeks. */
    public enum Weeks {
        ISO,
        MMWR
    }

    /** What an empty cell means. */
    public enum Blank {
        MISSING,
        ZERO,
        ACCUMULATE
    }

    /** @param name the left side of a pair such as COLUMN=VALUE, or else empty */
    public record Setting(ReadingOption option, String name, String value) {
        /** The value as the command line writes it. */
        public String text() {
            return name.isEmpty() ? value : name + "=" + value;
        }
    }

    /** With one more setting. A flag's value is {@code true} or {@code false}. */
    public ReadingOptions with(ReadingOption option, String name, String value) {
        List<Setting> more = new ArrayList<>(settings);
        more.add(new Setting(option, name, value));
        return new ReadingOptions(List.copyOf(more));
    }

    /** With a setting as the user typed it, which is checked. */
    public ReadingOptions withTyped(ReadingOption option, String typed) {
        OptionDescription described = option.description();
        boolean pair = described.type() == ValueType.TEXT_PAIR;
        int sign =
                described.type() == ValueType.CHOICE_BY_COLUMN ? typed.lastIndexOf('=') : pair ? pairSign(typed) : -1;
        String name = typed.substring(0, Math.max(0, sign)).strip();
        String value = sign < 0 ? typed : typed.substring(sign + 1).strip();
        if (pair && name.isEmpty()) {
            throw new InputException("`--" + option + "` needs " + described.label() + ", not `" + typed + "`");
        }
        List<String> choices = option.isFlag() ? List.of("true", "false") : described.allowed();
        String word = value.toLowerCase(Locale.ROOT);
        if (!choices.isEmpty() && !choices.contains(word)) {
            throw new InputException("`--" + option + "` cannot be `" + value + "`" + Spelling.hint(word, choices));
        }
        return with(option, name, choices.isEmpty() ? value : word);
    }

    /** The first equals sign outside brackets, since a heading such as {@code age (years=5)} may hold one. */
    private static int pairSign(String text) {
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
            if (c == '=' && depth <= 0) {
                return i;
            }
        }
        return text.indexOf('=');
    }

    /** These settings, but where the others speak of the same thing, theirs. */
    public ReadingOptions overruledBy(ReadingOptions others) {
        List<Setting> all = new ArrayList<>(settings);
        for (Setting other : others.settings) {
            boolean rows = other.option() == ReadingOption.SUM || other.option() == ReadingOption.REPLICATES;
            all.removeIf(own -> rows
                    ? own.option() == ReadingOption.SUM || own.option() == ReadingOption.REPLICATES
                    : own.option() == other.option()
                            && Headings.key(own.name()).equals(Headings.key(other.name()))
                            && (!isList(own.option()) || own.equals(other)));
        }
        all.addAll(others.settings);
        return new ReadingOptions(List.copyOf(all));
    }

    /** Whether its values add to one another, where those of other options replace one another. */
    private static boolean isList(ReadingOption option) {
        return option.description().kind() == OptionDescription.Kind.REPEATABLE
                && option.description().type() == ValueType.TEXT;
    }

    /** The settings that say what the calendar is, or all the others. */
    public ReadingOptions aboutTheCalendar(boolean wanted) {
        return new ReadingOptions(settings.stream()
                .filter(setting ->
                        wanted == (setting.option() == ReadingOption.START || setting.option() == ReadingOption.UNIT))
                .toList());
    }

    /** The last value of an option. */
    public Optional<String> get(ReadingOption option) {
        List<String> values = all(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    /** The constant that the last value of an option names. */
    public <E extends Enum<E>> Optional<E> get(ReadingOption option, Class<E> type) {
        Optional<String> value = get(option);
        return value.isEmpty()
                ? Optional.empty()
                : Optional.of(Enum.valueOf(type, value.get().toUpperCase(Locale.ROOT)));
    }

    /** Every value of an option. */
    public List<String> all(ReadingOption option) {
        List<String> values = new ArrayList<>();
        for (Setting setting : of(option)) {
            values.add(setting.value());
        }
        return values;
    }

    public List<Setting> of(ReadingOption option) {
        List<Setting> found = new ArrayList<>();
        for (Setting setting : settings) {
            if (setting.option() == option) {
                found.add(setting);
            }
        }
        return found;
    }

    public boolean is(ReadingOption flag) {
        return Boolean.parseBoolean(get(flag).orElse("false"));
    }

    public Calendar.Unit unit() {
        return get(ReadingOption.UNIT, Calendar.Unit.class).orElse(Calendar.Unit.DAY);
    }

    /** The file's column for each of the model's names. */
    public Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (Setting setting : of(ReadingOption.COLUMN)) {
            columns.put(setting.name(), setting.value());
        }
        return columns;
    }
}
