package org.eyam.internal.data;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Headings;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** Named columns of numbers over time, with what their reader had to say of them. Immutable. */
public final class Columns {
    private final String source;
    private final double[] times;
    private final long[] seconds;
    private final Map<String, double[]> columns;
    private final Map<String, String> faults;
    private final Map<String, String> aliases;
    private final List<String> warnings;
    private final List<String> notes;

    private Columns(Builder builder) {
        source = builder.source;
        times = builder.times;
        seconds = builder.seconds;
        columns = new LinkedHashMap<>(builder.columns);
        faults = new LinkedHashMap<>(builder.faults);
        aliases = new LinkedHashMap<>(builder.aliases);
        warnings = List.copyOf(builder.warnings);
        notes = List.copyOf(builder.notes);
    }

    /** Starts the columns of a file of this name. */
    public static Builder builder(String source, double... times) {
        return new Builder(source, times);
    }

    /** With one more column, which has a value for each time. */
    public Columns with(String column, double... values) {
        Builder more = new Builder(source, times);
        more.seconds = seconds;
        more.columns.putAll(columns);
        more.faults.putAll(faults);
        more.faults.remove(column);
        more.aliases.putAll(aliases);
        more.aliases.remove(Headings.key(column));
        more.warnings.addAll(warnings);
        more.notes.addAll(notes);
        return more.column(column, values).build();
    }

    /** The file's name, for messages. */
    public String source() {
        return source;
    }

    public double[] times() {
        return times.clone();
    }

    /** The date of each time, at midnight where whole days are counted; empty if there are no dates. */
    public List<LocalDateTime> dates() {
        return new AbstractList<>() {
            @Override
            public LocalDateTime get(int row) {
                return LocalDateTime.ofEpochSecond(seconds[row], 0, ZoneOffset.UTC);
            }

            @Override
            public int size() {
                return seconds.length;
            }
        };
    }

    /** The names of the columns of numbers, in the file's order. */
    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** Whether some column, readable or not, answers to this name as in {@link #column}. */
    public boolean has(String name) {
        return find(aliases.getOrDefault(Headings.key(name), name)) != null;
    }

    /**
     * The column that feeds a model's name: the one that {@code --column} chose, or else the one of that name,
     * regardless of case, spaces and underscores.
     *
     * @throws InputException if there is none, or if it holds a cell that cannot be read
     */
    public double[] column(String name) {
        String found = find(aliases.getOrDefault(Headings.key(name), name));
        if (found != null && faults.containsKey(found)) {
            throw new InputException(faults.get(found));
        }
        double[] values = columns.get(found);
        if (values == null) {
            throw new InputException(source + " has no column " + Headings.quote(name) + "; it has "
                    + Headings.list(names()) + ". Choose one with --column " + name + "=COLUMN");
        }
        return values.clone();
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return warnings;
    }

    /** How the file was read: the table {@code data}, a figure, and a warning for cells that cannot be read. */
    public Report report() {
        ReportBuilder report = new ReportBuilder(source).warnings(warnings);
        for (String name : columns.keySet()) {
            if (faults.containsKey(name)) {
                report.warning(faults.get(name));
            }
        }
        if (!notes.isEmpty()) {
            report.note("How it was read", String.join("\n", notes));
        }
        return report.value("rows", (long) times.length)
                .table(DataViews.table(times, dates(), columns))
                .figures(() -> DataViews.figures(times, dates(), columns))
                .build();
    }

    private @Nullable String find(String name) {
        Set<String> all = new LinkedHashSet<>(columns.keySet());
        all.addAll(faults.keySet());
        List<String> names = List.copyOf(all);
        int index = Headings.find(names, name);
        return index < 0 ? null : names.get(index);
    }

    /** Collects what a {@link TableReader} finds. For one thread. */
    public static final class Builder {
        private final String source;
        private final double[] times;
        private long[] seconds = {};
        private final Map<String, double[]> columns = new LinkedHashMap<>();
        private final Map<String, String> faults = new LinkedHashMap<>();
        private final Map<String, String> aliases = new LinkedHashMap<>();
        private final List<String> warnings = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();

        private Builder(String source, double[] times) {
            for (int i = 0; i < times.length; i++) {
                if (!Double.isFinite(times[i]) || i > 0 && times[i] <= times[i - 1]) {
                    throw new InputException(
                            "the times of data must be numbers that rise; time " + (i + 1) + " is not");
                }
            }
            this.source = source;
            this.times = times.clone();
        }

        /** The date of each time, in seconds from the midnight that began 1970. */
        public Builder dates(long... epochSeconds) {
            requireOneForEachTime("date", epochSeconds.length);
            seconds = epochSeconds.clone();
            return this;
        }

        /** A column with a value for each time. */
        public Builder column(String name, double... values) {
            requireOneForEachTime(name, values.length);
            columns.put(name, values.clone());
            return this;
        }

        /** Makes asking for this column an error with this message. */
        public Builder unreadable(String column, String message) {
            faults.put(column, message);
            return this;
        }

        /** Lets a column answer to one more name. */
        public Builder alias(String name, String column) {
            aliases.put(Headings.key(name), column);
            return this;
        }

        public Builder warning(String text) {
            warnings.add(text);
            return this;
        }

        /** One line of the report's account of how the file was read. */
        public Builder note(String text) {
            notes.add(text);
            return this;
        }

        public Columns build() {
            return new Columns(this);
        }

        private void requireOneForEachTime(String column, int size) {
            if (size != times.length) {
                throw new InputException("`" + column + "` has " + size + " values for " + times.length + " times");
            }
        }
    }
}
