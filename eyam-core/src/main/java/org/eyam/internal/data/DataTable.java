package org.eyam.internal.data;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Headings;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** Named columns of numbers over time, with their reader's warnings and notes. Immutable. */
public final class DataTable {
    private final String source;
    private final RowTimes rows;
    private final Map<String, DataColumn> columns;
    private final Map<String, String> faults;
    private final Map<String, String> aliases;
    private final List<String> warnings;
    private final List<String> notes;
    private final @Nullable Origin origin;

    private final ReadingOptions reading;

    /**
     * Where data came from.
     *
     * @param file null for the file that a model's own {@code data} line names
     */
    public record Origin(@Nullable Path file) {}

    private DataTable(Builder builder) {
        source = builder.source;
        rows = builder.rows;
        columns = new LinkedHashMap<>(builder.columns);
        faults = new LinkedHashMap<>(builder.faults);
        aliases = new LinkedHashMap<>(builder.aliases);
        warnings = List.copyOf(builder.warnings);
        notes = List.copyOf(builder.notes);
        origin = builder.origin;
        reading = builder.reading;
    }

    /** Starts the columns of a file of this name. */
    public static Builder builder(String source, RowTimes rows) {
        return new Builder(source, rows);
    }

    /** Starts columns like these. */
    public Builder toBuilder() {
        Builder copy = new Builder(source, rows);
        copy.columns.putAll(columns);
        copy.faults.putAll(faults);
        copy.aliases.putAll(aliases);
        copy.warnings.addAll(warnings);
        copy.notes.addAll(notes);
        copy.origin = origin;
        copy.reading = reading;
        return copy;
    }

    /** With one more column, which has a value for each time. No file holds the result. */
    public DataTable with(String column, double... values) {
        Builder more = toBuilder().origin(null);
        more.faults.remove(column);
        more.aliases.remove(Headings.key(column));
        return more.column(column, DataColumn.of(values.clone())).build();
    }

    /** With the times of another calendar, if there is one. */
    public DataTable on(@Nullable Calendar calendar) {
        if (calendar == null || calendar.equals(rows.calendar())) {
            return this;
        }
        Builder moved = toBuilder();
        moved.rows = rows.on(calendar);
        return moved.build();
    }

    /** The file's name, for messages. */
    public String source() {
        return source;
    }

    public RowTimes rows() {
        return rows;
    }

    /** The options that they were read with. */
    public ReadingOptions reading() {
        return reading;
    }

    /** Null unless a {@code data} line could give them again. */
    public @Nullable Origin origin() {
        return origin;
    }

    /** The date of each time, at midnight where whole days are counted; empty if there are no dates. */
    public List<LocalDateTime> dates() {
        return new AbstractList<>() {
            @Override
            public LocalDateTime get(int row) {
                return Dates.dateTime(rows.date(row));
            }

            @Override
            public int size() {
                return rows.calendar() == null ? 0 : rows.size();
            }
        };
    }

    /** The names of the columns of numbers, in the file's order. */
    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** Whether some column, readable or not, answers to this name as in {@link #column}. */
    public boolean has(String name) {
        return find(name) != null;
    }

    /**
     * The column that feeds a model's name: the one that {@code --column} chose, or else the one of that name, regardless of
     * case, spaces and underscores. Callers must not write to it.
     *
     * @throws InputException if there is none, or if it holds a cell that cannot be read
     */
    public DataColumn column(String name) {
        String found = find(name);
        if (found != null && faults.containsKey(found)) {
            throw new InputException(faults.get(found));
        }
        DataColumn column = columns.get(found);
        if (column == null) {
            boolean unsplit = name.endsWith("]")
                    && name.indexOf('[') > 0
                    && reading.all(ReadingOption.SPLIT).isEmpty();
            throw new InputException(source + " has no column " + Headings.quote(name) + "; it has "
                    + Headings.list(names()) + ". Choose one with --column " + name + "=COLUMN"
                    + (unsplit ? ", or make one for each label with --split COLUMN" : ""));
        }
        return column;
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return warnings;
    }

    /** How the file was read: the table {@code data}, a figure, and a warning for cells that cannot be read. */
    public Report report() {
        ReportBuilder report =
                new ReportBuilder(source).calendar(rows.calendar()).warnings(warnings);
        for (String name : columns.keySet()) {
            if (faults.containsKey(name)) {
                report.warning(faults.get(name));
            }
        }
        if (!notes.isEmpty()) {
            report.note("How it was read", String.join("\n", notes));
        }
        return report.value("rows", (long) rows.size())
                .table(DataViews.table(rows, columns))
                .figures(() -> DataViews.figures(rows, columns))
                .build();
    }

    /** An alias of {@code cases} serves {@code cases[North]} too. */
    private @Nullable String find(String name) {
        int open = name.endsWith("]") ? Math.max(0, name.indexOf('[')) : 0;
        String array = open > 0 ? aliases.get(Headings.key(name.substring(0, open))) : null;
        String wanted = aliases.getOrDefault(Headings.key(name), array == null ? name : array + name.substring(open));
        if (columns.containsKey(wanted)) {
            return wanted;
        }
        Set<String> all = new LinkedHashSet<>(columns.keySet());
        all.addAll(faults.keySet());
        List<String> names = List.copyOf(all);
        int index = Headings.find(names, wanted);
        return index < 0 ? null : names.get(index);
    }

    /** Collects what a {@link TableReader} finds. For one thread. */
    public static final class Builder {
        private final String source;
        private RowTimes rows;
        private final Map<String, DataColumn> columns = new LinkedHashMap<>();
        private final Map<String, String> faults = new LinkedHashMap<>();
        private final Map<String, String> aliases = new LinkedHashMap<>();
        private final List<String> warnings = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private @Nullable Origin origin;
        private ReadingOptions reading = ReadingOptions.NONE;

        private Builder(String source, RowTimes rows) {
            this.source = source;
            this.rows = rows;
        }

        /** A column with a value for each time. */
        public Builder column(String name, DataColumn column) {
            if (column.values().length != rows.size()) {
                throw new InputException(
                        "`" + name + "` has " + column.values().length + " values for " + rows.size() + " times");
            }
            columns.put(name, column);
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

        public Builder reading(ReadingOptions options) {
            reading = options;
            return this;
        }

        public Builder origin(@Nullable Origin from) {
            origin = from;
            return this;
        }

        public DataTable build() {
            return new DataTable(this);
        }
    }
}
