package org.eyam.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The report that a job makes, which also has figures. */
record JobReport(
        String title,
        Map<String, @Nullable Object> values,
        List<Table> tables,
        Map<String, String> notes,
        List<Supplier<List<Figure>>> drawings,
        Figure.Axis timeAxis,
        List<String> warnings,
        Map<String, @Nullable Object> provenance,
        String modelText)
        implements Report {
    List<Figure> figures() {
        List<Figure> all = new ArrayList<>();
        for (Supplier<List<Figure>> some : drawings) {
            all.addAll(some.get());
        }
        return all;
    }

    @Override
    public String toString() {
        return title + " " + values + " " + tables;
    }
}
