package org.eyam.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/** The immutable result of a job. Every front end renders this same thing. */
public final class Report {
    private final String title;
    private final Map<String, @Nullable Object> values;
    private final List<Table> tables;
    private final Map<String, String> notes;
    private final List<Supplier<List<Figure>>> figures;
    private final List<String> warnings;
    private final Map<String, @Nullable Object> run;
    private final String modelText;

    private Report(Builder builder) {
        title = builder.title;
        values = Collections.unmodifiableMap(new LinkedHashMap<>(builder.values));
        tables = List.copyOf(builder.tables);
        notes = Collections.unmodifiableMap(new LinkedHashMap<>(builder.notes));
        figures = List.copyOf(builder.figures);
        warnings = List.copyOf(builder.warnings);
        modelText = builder.modelText;
        Map<String, @Nullable Object> facts = new LinkedHashMap<>();
        facts.put("version", version());
        facts.putAll(builder.run);
        facts.put("seconds", Math.rint((System.nanoTime() - builder.began) / 1e6) / 1e3);
        run = Collections.unmodifiableMap(facts);
    }

    /** Starts a report, and the clock for its timing. */
    public static Builder builder(String title) {
        return new Builder(title);
    }

    /** The version of Eyam. */
    public static String version() {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String title() {
        return title;
    }

    /** Named values, of the same types as a table's cells. */
    public Map<String, @Nullable Object> values() {
        return values;
    }

    /** A named value as a number, or NaN if it is undefined. */
    public double number(String name) {
        if (!values.containsKey(name)) {
            throw new InputException("the report has no value `" + name + "`; it has " + values.keySet());
        }
        return values.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** The tables, the main one first. */
    public List<Table> tables() {
        return tables;
    }

    public Table table(String name) {
        List<String> names = new ArrayList<>();
        for (Table table : tables) {
            if (table.name().equals(name)) {
                return table;
            }
            names.add(table.name());
        }
        throw new InputException("the report has no table `" + name + "`; it has " + names);
    }

    /** Plain text for people, such as equations, by heading. Its lines and spacing are to be kept. */
    public Map<String, String> notes() {
        return notes;
    }

    /** The figures, the main one first. They are worked out at each call, so a job that draws none pays nothing. */
    public List<Figure> figures() {
        List<Figure> all = new ArrayList<>();
        for (Supplier<List<Figure>> some : figures) {
            all.addAll(some.get());
        }
        return all;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** How it was made: {@code version} and {@code seconds}, and where they apply {@code method} and {@code seed}. */
    public Map<String, @Nullable Object> run() {
        return run;
    }

    /** The text of the model, or an empty text if the job had none. */
    public String modelText() {
        return modelText;
    }

    /** Collects a report, keeping the order in which things are added. For one thread. */
    public static final class Builder {
        private final String title;
        private final long began = System.nanoTime();
        private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
        private final List<Table> tables = new ArrayList<>();
        private final Map<String, String> notes = new LinkedHashMap<>();
        private final List<Supplier<List<Figure>>> figures = new ArrayList<>();
        private final Set<String> warnings = new LinkedHashSet<>();
        private final Map<String, @Nullable Object> run = new LinkedHashMap<>();
        private String modelText = "";

        private Builder(String title) {
            this.title = title;
        }

        public Builder value(String name, @Nullable Object value) {
            values.put(name, value);
            return this;
        }

        public Builder table(Table table) {
            tables.add(table);
            return this;
        }

        public Builder note(String heading, String text) {
            notes.put(heading, text);
            return this;
        }

        public Builder figures(Supplier<List<Figure>> some) {
            figures.add(some);
            return this;
        }

        public Builder warning(String text) {
            warnings.add(text);
            return this;
        }

        public Builder warnings(Collection<String> texts) {
            warnings.addAll(texts);
            return this;
        }

        public Builder run(String name, @Nullable Object value) {
            run.put(name, value);
            return this;
        }

        public Builder modelText(String text) {
            modelText = text;
            return this;
        }

        public Report build() {
            return new Report(this);
        }
    }
}
