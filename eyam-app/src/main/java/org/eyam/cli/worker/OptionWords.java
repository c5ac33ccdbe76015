package org.eyam.cli.worker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Kind;
import org.eyam.internal.option.ValueType;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Turns a function's arguments into the words of its command. An argument is a text, a truth value, a list of texts, or a
 * map from names to those.
 */
public final class OptionWords {
    private static final Set<ValueType> PATHS =
            Set.of(ValueType.TABLE, ValueType.MODEL_OR_TABLE, ValueType.OUTPUT_PATH);

    private OptionWords() {}

    /** What the packages call an option. */
    public static String argument(OptionDescription option) {
        return option.name().replace("--", "").replace('-', '_').toLowerCase(Locale.ROOT);
    }

    /** Whether the option may name a table, for which a data frame can stand. */
    public static boolean takesTable(OptionDescription option) {
        return option.type() == ValueType.TABLE
                || option.type() == ValueType.MODEL_OR_TABLE
                || option.label().equals(Options.PARAMETER_DRAWS.label());
    }

    /** Whether the option's one value is a list. */
    public static boolean takesList(OptionDescription option) {
        return option.type() == ValueType.NAMES
                || option.type() == ValueType.TIMES
                || option.label().contains(",");
    }

    /** Whether the option's value is a range, whose two ends a list gives. */
    public static boolean takesRange(OptionDescription option) {
        return option.label().equals("LO..HI");
    }

    /** @param located gives the word for a file's name */
    static List<String> of(List<OptionDescription> options, WorkerRequest arguments, UnaryOperator<String> located) {
        Map<String, OptionDescription> known = new LinkedHashMap<>();
        options.forEach(option -> known.put(argument(option), option));
        for (String name : arguments.members().keySet()) {
            if (arguments.has(name) && !known.containsKey(name)) {
                throw new InputException("there is no argument `" + name + "`" + Spelling.hint(name, known.keySet()));
            }
        }
        List<String> places = new ArrayList<>();
        List<String> named = new ArrayList<>();
        known.forEach((name, option) -> {
            Object value = arguments.members().get(name);
            if (value != null && option.kind() == Kind.FLAG) {
                if (!(value instanceof Boolean given)) {
                    throw new InputException("`" + name + "` must be true or false");
                }
                named.addAll(given ? List.of(option.name()) : List.of());
            } else if (value != null) {
                for (String text : texts(option, value)) {
                    boolean file = PATHS.contains(option.type()) || takesTable(option) && !text.equals("prior");
                    String word = file && !text.isEmpty() ? located.apply(text) : text;
                    if (option.positional()) {
                        places.add(word);
                    } else {
                        named.addAll(List.of(option.name(), word));
                    }
                }
            }
        });
        places.addAll(named);
        return places;
    }

    private static List<String> texts(OptionDescription option, Object value) {
        if (value instanceof Map<?, ?> pairs) {
            if (option.kind() != Kind.REPEATABLE) {
                // In R, numbers often have names that nobody gave them.
                return texts(option, new ArrayList<>(pairs.values()));
            }
            List<String> texts = new ArrayList<>();
            pairs.forEach((name, given) -> texts.addAll(pair(option, String.valueOf(name), items(option, given))));
            return texts;
        }
        List<String> items = items(option, value);
        if (option.kind() == Kind.REPEATABLE || items.size() == 1) {
            return items;
        }
        boolean listed = takesList(option);
        if (!(listed && !items.isEmpty()) && !(takesRange(option) && items.size() == 2)) {
            throw new InputException("`" + argument(option) + "` cannot take " + items.size() + " values");
        }
        return List.of(String.join(listed ? "," : "..", items));
    }

    private static List<String> pair(OptionDescription option, String name, List<String> values) {
        if (option.type() == ValueType.GRID_AXIS) {
            return List.of(name + "=" + String.join(",", values));
        }
        // The last value would count, and the others would be lost in silence.
        if (values.isEmpty() || option.type() == ValueType.ASSIGNMENT && values.size() > 1) {
            throw new InputException(
                    "`" + argument(option) + "` takes one value for `" + name + "`, not " + values.size()
                            + "; name each element of an array, as in `" + name + "[1]`, or use `vary` to try several");
        }
        return values.stream().map(value -> name + "=" + value).toList();
    }

    private static List<String> items(OptionDescription option, @Nullable Object value) {
        List<String> items = new ArrayList<>();
        for (Object item : value instanceof List<?> list ? list : Collections.singletonList(value)) {
            if (!(item instanceof String text)) {
                throw new InputException("`" + argument(option) + "` needs numbers, dates or texts, not `"
                        + (item == null ? "a missing value" : item) + "`");
            }
            items.add(text);
        }
        return items;
    }
}
