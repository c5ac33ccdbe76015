package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;

/** Keeps the rows that --where asks for. */
final class RowFilter {
    private static final int MOST_VALUES = 200;

    private final TableSource source;
    private final List<Condition> conditions = new ArrayList<>();

    RowFilter(TableSource source, List<String> names) {
        this.source = source;
        Map<Integer, Condition> byColumn = new LinkedHashMap<>();
        for (ReadingOptions.Setting setting : source.options.of(ReadingOption.WHERE)) {
            int column = source.column(names, setting.name(), "--where");
            Condition condition = byColumn.getOrDefault(column, new Condition(column, names.get(column)));
            byColumn.put(column, condition);
            condition.unmet.put(key(setting.value()), setting.value());
            condition.wanted.add(key(setting.value()));
        }
        conditions.addAll(byColumn.values());
    }

    boolean keeps(Row row) {
        boolean keeps = true;
        for (Condition condition : conditions) {
            String text = row.get(condition.column);
            String key = key(text);
            keeps &= condition.wanted.contains(key);
            condition.unmet.remove(key);
            if (text.isEmpty() && condition.firstBlank == 0 && !condition.wanted.contains("")) {
                condition.firstBlank = row.number();
            }
            if (condition.seen.size() < MOST_VALUES) {
                condition.seen.add(text);
            }
        }
        return keeps;
    }

    /** Refuses a value that no row has, which is likely a slip. */
    void finish(int kept) {
        for (Condition condition : conditions) {
            if (!condition.unmet.isEmpty()) {
                throw source.error("no row has "
                        + Headings.quote(condition.unmet.values().iterator().next()) + " in "
                        + Headings.quote(condition.name) + ", as --where asks; it has "
                        + Headings.list(List.copyOf(condition.seen)));
            }
            if (condition.firstBlank > 0) {
                source.warn(source.name + ": --where left out the rows with nothing in "
                        + Headings.quote(condition.name) + ", from row " + condition.firstBlank
                        + " on; if they belong to the label above them, fill it in");
            }
        }
        if (kept == 0) {
            throw source.error(conditions.isEmpty() ? "no row has a time" : "no row with a time meets every --where");
        }
    }

    /** Codes such as 08 and 8 are the same. */
    static String key(String text) {
        Numeral numeral = Numeral.of(text);
        return numeral != null
                        && numeral.value() == Math.rint(numeral.value())
                        && text.length() < 16
                        && (numeral.spelling() == Numeral.Notation.PLAIN
                                || numeral.spelling() == Numeral.Notation.POINT)
                ? Long.toString((long) numeral.value())
                : Headings.key(text);
    }

    private static final class Condition {
        final int column;
        final String name;
        final Set<String> wanted = new HashSet<>();
        final Map<String, String> unmet = new LinkedHashMap<>();
        final Set<String> seen = new TreeSet<>();
        long firstBlank;

        Condition(int column, String name) {
            this.column = column;
            this.name = name;
        }
    }
}
