package org.eyam.cli.option;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/** The value that a command line gives an option or argument. Each way to read it refuses a wrong value by name. */
public final class Option {
    private static final int LONGEST_COUNT = 19;

    private final OptionDescription description;
    private final String name;
    private List<String> values = List.of();

    public Option(OptionDescription description) {
        this.description = description;
        name = description.name();
    }

    public OptionDescription description() {
        return description;
    }

    public String name() {
        return name;
    }

    void fill(List<String> given) {
        values = List.copyOf(given);
    }

    public boolean given() {
        return !values.isEmpty();
    }

    /** The value, which the command cannot do without. */
    public String text() {
        if (!given()) {
            throw new InputException("this command needs `" + name + " " + description.label() + "`");
        }
        return values.get(values.size() - 1);
    }

    /** Every value of a repeatable option, or the last of another. */
    public List<String> texts() {
        return description.kind() == OptionDescription.Kind.REPEATABLE || !given() ? values : List.of(text());
    }

    /** The value, in lower case, which must be one of the choices. */
    public String choice() {
        List<String> choices = description.allowed();
        String value = text().toLowerCase(Locale.ROOT);
        if (!choices.contains(value)) {
            throw new InputException("`" + name + "` cannot be `" + text() + "`" + Spelling.hint(value, choices));
        }
        return value;
    }

    /** The constant that the choice names. */
    public <E extends Enum<E>> E constant(Class<E> type) {
        return Enum.valueOf(type, choice().toUpperCase(Locale.ROOT));
    }

    /** The items of values such as {@code A,B}, or none. A comma inside brackets or back-quotes separates nothing. */
    public List<String> list() {
        assert isOfType(ValueType.NAMES, ValueType.TIMES, ValueType.TEXT);
        List<String> items = new ArrayList<>();
        for (String value : texts()) {
            for (String rest = value + ","; !rest.isEmpty(); ) {
                int comma = find(',', rest);
                if (comma < 0 || rest.substring(0, comma).isBlank()) {
                    throw wrong("a list with one comma between its items", value);
                }
                items.add(rest.substring(0, comma).strip());
                rest = rest.substring(comma + 1);
            }
        }
        return items;
    }

    /** The two sides of each value such as {@code NAME=VALUE}, in the order given. */
    public List<Map.Entry<String, String>> pairs() {
        assert isOfType(ValueType.ASSIGNMENT, ValueType.GRID_AXIS);
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        for (String value : values) {
            // A column's name may hold a bracket that is never closed.
            int sign = find('=', value) < 0 ? value.indexOf('=') : find('=', value);
            if (sign < 0 || value.substring(0, sign).isBlank()) {
                throw wrong(description.label(), value);
            }
            pairs.add(Map.entry(
                    value.substring(0, sign).strip(), value.substring(sign + 1).strip()));
        }
        return pairs;
    }

    /** A finite number, such as -2.5, 1e-8 or 1/24. */
    public double number() {
        assert isOfType(ValueType.NUMBER, ValueType.TIME, ValueType.TIME_OR_SPAN);
        return number(text());
    }

    /** A part of the value as a finite number. */
    public double number(String text) {
        int slash = text.indexOf('/');
        double number = slash < 0
                ? decimal(text, text).doubleValue()
                : decimal(text.substring(0, slash), text).doubleValue()
                        / decimal(text.substring(slash + 1), text).doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong("a finite number", text);
        }
        return number;
    }

    /** Whether the value, or its first item, is written as a day is in ISO 8601. */
    public boolean isDate() {
        return given() && text().strip().matches("\\d{4}-\\d\\d?-\\d\\d?(\\s*,.*)?");
    }

    public LocalDate date() {
        return date(text());
    }

    /** A part of the value as a date. */
    public LocalDate date(String text) {
        try {
            return LocalDate.parse(
                    text.strip(),
                    DateTimeFormatter.ofPattern("uuuu-M-d", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT));
        } catch (DateTimeException e) {
            throw wrong("a date such as 2020-03-01", text);
        }
    }

    public LocalDate[] dates() {
        return list().stream().map(this::date).toArray(LocalDate[]::new);
    }

    public double positive() {
        double number = number();
        if (number <= 0) {
            throw wrong("a number above 0", text());
        }
        return number;
    }

    /** A list of finite numbers. */
    public double[] numbers() {
        List<String> items = list();
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number(items.get(i));
        }
        return numbers;
    }

    /** A whole number from 1, which may be written like 1e6. */
    public long count() {
        return whole(1, Long.MAX_VALUE);
    }

    /** A count that fits an {@code int}. */
    public int smallCount() {
        return (int) whole(1, Integer.MAX_VALUE);
    }

    /** A whole number between two bounds, which are allowed. */
    public long whole(long least, long most) {
        assert isOfType(ValueType.INTEGER);
        if (text().contains(",")) {
            throw wrong("a whole number without commas, such as 10000 or 1e4", text());
        }
        BigDecimal number = decimal(text(), text()).stripTrailingZeros();
        if (number.scale() > 0) {
            throw wrong("a whole number", text());
        }
        boolean huge = (long) number.precision() - number.scale() > LONGEST_COUNT;
        if (huge ? number.signum() < 0 : number.compareTo(BigDecimal.valueOf(least)) < 0) {
            throw wrong("a whole number of at least " + Numbers.count(least), text());
        }
        if (huge || number.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw wrong("a whole number of at most " + Numbers.count(most), text());
        }
        return number.longValueExact();
    }

    public Path path() {
        return path(text());
    }

    /** One of the values as a path. */
    public Path path(String text) {
        try {
            if (!text.isEmpty()) {
                return Path.of(text);
            }
        } catch (InvalidPathException e) {
            throw wrong("a file's name that this system can spell", text);
        }
        throw new InputException("`" + name + "` needs a file's name, but is empty");
    }

    /** Refuses this option together with another. */
    public void excludes(Option other) {
        if (given() && other.given()) {
            throw new InputException("`" + name + "` cannot be used with `" + other.name + "`; leave one of them out");
        }
    }

    /** The tests run with assertions, so a value cannot be read as another type than its description gives. */
    private boolean isOfType(ValueType... types) {
        return List.of(types).contains(description.type());
    }

    private BigDecimal decimal(String part, String whole) {
        try {
            return new BigDecimal(part.strip().replace('−', '-'));
        } catch (NumberFormatException e) {
            throw wrong(whole.contains(",") ? "one number, with a point for its decimals" : "a number", whole);
        }
    }

    private InputException wrong(String wanted, String text) {
        return new InputException("`" + name + "` needs " + wanted + ", not `" + text + "`");
    }

    /** The first place of a sign outside brackets and back-quotes, or -1. */
    private static int find(char sign, String text) {
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '`') {
                quoted = !quoted;
            } else if (!quoted && c == sign && depth <= 0) {
                return i;
            } else if (!quoted) {
                depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
            }
        }
        return -1;
    }
}
