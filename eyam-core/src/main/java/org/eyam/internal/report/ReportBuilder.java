package org.eyam.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Collects a report, keeping the order in which things are added. For one thread. */
public final class ReportBuilder {
    private final String title;
    private final long began = System.nanoTime();
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final List<Supplier<List<Figure>>> figures = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, @Nullable Object> run = new LinkedHashMap<>();
    private String modelText = "";

    /** Starts a report, and the clock for its timing. */
    public ReportBuilder(String title) {
        this.title = title;
    }

    public ReportBuilder value(String name, @Nullable Object value) {
        values.put(name, value);
        return this;
    }

    public ReportBuilder table(Table table) {
        tables.add(table);
        return this;
    }

    public ReportBuilder note(String heading, String text) {
        notes.put(heading, text);
        return this;
    }

    public ReportBuilder figures(Supplier<List<Figure>> some) {
        figures.add(some);
        return this;
    }

    public ReportBuilder warning(String text) {
        warnings.add(text);
        return this;
    }

    public ReportBuilder warnings(Collection<String> texts) {
        warnings.addAll(texts);
        return this;
    }

    public ReportBuilder run(String name, @Nullable Object value) {
        run.put(name, value);
        return this;
    }

    public ReportBuilder modelText(String text) {
        modelText = text;
        return this;
    }

    public Report build() {
        Map<String, @Nullable Object> provenance = new LinkedHashMap<>();
        provenance.put("version", Report.version());
        provenance.putAll(run);
        provenance.put("seconds", Math.rint((System.nanoTime() - began) / 1e6) / 1e3);
        return new Findings(
                title,
                Collections.unmodifiableMap(new LinkedHashMap<>(values)),
                List.copyOf(tables),
                Collections.unmodifiableMap(new LinkedHashMap<>(notes)),
                List.copyOf(figures),
                List.copyOf(warnings),
                Collections.unmodifiableMap(provenance),
                modelText);
    }
}
