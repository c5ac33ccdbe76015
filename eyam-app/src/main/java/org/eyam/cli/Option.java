package org.eyam.cli;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eyam.error.InputException;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/** An option or argument of a command, and the ways to read its value. Each refuses a wrong value by name. */
final class Option {
    private static final int LONGEST_COUNT = 19;

    enum Kind {
        ARGUMENT,
        OPTIONAL_ARGUMENT,
        SINGLE,
        REPEATABLE,
        FLAG
    }

    /** The parts of a command's help, in their order. */
    enum Section {
        JOB,
        DATA,
        OUTPUT
    }

    private final Kind kind;
    private final String name;
    private final String label;
    private final String help;
    private List<String> choices;
    private Section section = Section.JOB;
    private List<String> values = List.of();

    Option(Kind kind, String name, String label, String help) {
        this.kind = kind;
        this.name = name;
        this.label = label;
        this.help = help;
        choices = label.contains("|") ? List.of(label.split("\\|", -1)) : List.of();
    }

    /** Names the values that are allowed, where they are too many for a label such as {@code text|csv|json}. */
    Option oneOf(String... allowed) {
        choices = List.of(allowed);
        return this;
    }

    Option in(Section part) {
        section = part;
        return this;
    }

    Kind kind() {
        return kind;
    }

    String name() {
        return name;
    }

    String label() {
        return label;
    }

    String help() {
        return help;
    }

    Section section() {
        return section;
    }

    /** The values that are allowed, or none if they are not a fixed few. */
    List<String> choices() {
        return choices;
    }

    void fill(List<String> given) {
        values = List.copyOf(given);
    }

    boolean given() {
        return !values.isEmpty();
    }

    /** The value, which the command cannot do without. */
    String text() {
        if (!given()) {
            throw new InputException("this command needs `" + name + " " + label + "`");
        }
        return values.get(values.size() - 1);
    }

    String text(String otherwise) {
        return given() ? text() : otherwise;
    }

    /** Every value of a repeatable option. */
    List<String> texts() {
        return values;
    }

    /** The value, in lower case, which must be one of the choices. */
    String choice() {
        String value = text().toLowerCase(Locale.ROOT);
        if (!choices.contains(value)) {
            throw new InputException("`" + name + "` cannot be `" + text() + "`" + Spelling.hint(value, choices));
        }
        return value;
    }

    /** The constant that the choice names. */
    <E extends Enum<E>> E constant(Class<E> type) {
        return Enum.valueOf(type, choice().toUpperCase(Locale.ROOT));
    }

    /** The items of values such as {@code A,B}, or none. A comma inside brackets or back-quotes parts nothing. */
    List<String> list() {
        List<String> items = new ArrayList<>();
        for (String value : kind == Kind.REPEATABLE || !given() ? values : List.of(text())) {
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
    List<Map.Entry<String, String>> pairs() {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        for (String value : values) {
            // A column's name may hold a bracket that is never closed.
            int sign = find('=', value) < 0 ? value.indexOf('=') : find('=', value);
            if (sign < 0 || value.substring(0, sign).isBlank()) {
                throw wrong(label, value);
            }
            pairs.add(Map.entry(
                    value.substring(0, sign).strip(), value.substring(sign + 1).strip()));
        }
        return pairs;
    }

    /** A finite number, such as -2.5, 1e-8 or 1/24. */
    double number() {
        return number(text());
    }

    /** A part of the value as a finite number. */
    double number(String text) {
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

    double positive() {
        double number = number();
        if (number <= 0) {
            throw wrong("a number above 0", text());
        }
        return number;
    }

    /** A list of finite numbers. */
    double[] numbers() {
        List<String> items = list();
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number(items.get(i));
        }
        return numbers;
    }

    /** A whole number from 1, which may be written like 1e6. */
    long count() {
        return whole(1, Long.MAX_VALUE);
    }

    /** A count that fits an {@code int}. */
    int smallCount() {
        return (int) whole(1, Integer.MAX_VALUE);
    }

    /** A whole number between two bounds, which are allowed. */
    long whole(long least, long most) {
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

    Path path() {
        return path(text());
    }

    /** One of the values as a path. */
    Path path(String text) {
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
    void excludes(Option other) {
        if (given() && other.given()) {
            throw new InputException("`" + name + "` cannot be used with `" + other.name + "`; leave one of them out");
        }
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
