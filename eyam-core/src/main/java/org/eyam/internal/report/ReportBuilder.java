package org.eyam.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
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
    private final List<FigureGroup> figures = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, @Nullable Object> run = new LinkedHashMap<>();
    private List<Double> levels = List.of();
    private QuantileTable quantiles = new QuantileTable(levels);
    private String modelText = "";
    private @Nullable Calendar calendar;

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

    /** A table whose column {@code time} is the model's time. With a calendar, it ends with {@code date}. */
    public ReportBuilder timedTable(Table table) {
        return table(ReportTables.dated(table, calendar));
    }

    /** Asks for the table {@code quantiles} at these levels, unless there are none. */
    public ReportBuilder quantiles(List<Double> wanted) {
        levels = wanted;
        quantiles = new QuantileTable(wanted);
        return this;
    }

    public List<Double> levels() {
        return levels;
    }

    /**
     * A table whose keys are followed by the summary columns. It is dated if {@code time} is among those.
     *
     * @param quantile gives the quantile function of each row
     */
    public ReportBuilder summaryTable(Table table, IntFunction<DoubleUnaryOperator> quantile) {
        if (!levels.isEmpty()) {
            quantiles.add(table, quantile);
        }
        return table.columns().contains("time") ? timedTable(table) : table(table);
    }

    /** Dates the tables and figures that are added from now on. */
    public ReportBuilder calendar(@Nullable Calendar dates) {
        calendar = dates;
        return dates == null
                ? this
                : run("start", Dates.text(dates.origin()))
                        .run("unit", dates.unit().toString());
    }

    public @Nullable Calendar calendar() {
        return calendar;
    }

    public ReportBuilder note(String heading, String text) {
        notes.put(heading, text);
        return this;
    }

    public ReportBuilder figures(Supplier<List<Figure>> some) {
        figures.add(new FigureGroup(null, dated(some)));
        return this;
    }

    /** For figures that are costly, so that their names can be listed without working them out. */
    public ReportBuilder figures(List<String> names, Supplier<List<Figure>> some) {
        figures.add(new FigureGroup(names.stream().map(Figure::nameOf).toList(), dated(some)));
        return this;
    }

    private Supplier<List<Figure>> dated(Supplier<List<Figure>> some) {
        Figure.Axis time = Figure.Axis.time(calendar);
        return () -> some.get().stream()
                .map(figure -> figure.x() == Figure.Axis.TIME ? figure.withX(time) : figure)
                .toList();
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
        if (!levels.isEmpty()) {
            quantiles.addTo(this);
            levels = List.of();
        }
        Map<String, @Nullable Object> provenance = new LinkedHashMap<>();
        provenance.put("version", Report.version());
        provenance.putAll(run);
        provenance.put("seconds", Math.rint((System.nanoTime() - began) / 1e6) / 1e3);
        return new JobReport(
                title,
                Collections.unmodifiableMap(new LinkedHashMap<>(values)),
                List.copyOf(tables),
                Collections.unmodifiableMap(new LinkedHashMap<>(notes)),
                List.copyOf(figures),
                Figure.Axis.time(calendar),
                List.copyOf(warnings),
                Collections.unmodifiableMap(provenance),
                modelText);
    }
}
