package org.eyam.workbench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.Problem;
import org.eyam.internal.files.figure.Svg;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.TimeLeft;
import org.eyam.job.ProblemJson;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;
import tools.jackson.jr.ob.JSON;

/** Results as the page reads them. Numbers that JSON lacks are the strings "NaN", "Infinity" and "-Infinity". */
final class PageJson {
    private static final int MEGABYTES = 96;
    private static final int CELLS_TO_DRAW = 200_000;
    private static final int CELLS_TO_READ = 20_000;
    private static final JSON WRITER =
            JSON.builder().enable(JSON.Feature.WRITE_NULL_PROPERTIES).build();

    private PageJson() {}

    /** An object with one member, on a line of its own. */
    static byte[] line(String name, Object value) {
        CappedOutput out = new CappedOutput(MEGABYTES);
        WRITER.write(Map.of(name, value), out);
        out.write('\n');
        return out.toByteArray();
    }

    /** The task, how much of it is done, its total, and what is known of the time. */
    static byte[] progress(TimeLeft job) {
        TimeLeft.Status status = job.status();
        Map<String, @Nullable Object> time = new LinkedHashMap<>();
        time.put("elapsed", status.elapsed());
        time.put("seconds", Double.isFinite(status.seconds()) ? status.seconds() : null);
        time.put("left", status.left());
        time.put("notice", status.notice());
        time.put("quicker", job.quicker());
        return line("progress", List.of(status.task(), status.done(), status.total(), time));
    }

    static byte[] problems(List<Problem> problems) {
        return line("problems", ProblemJson.of(problems));
    }

    /** A report with the first rows of its tables. Without its figures it has more, for the page to draw from. */
    static Map<String, Object> report(Report report, boolean figures) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("values", report.values());
        json.put(
                "tables",
                report.tables().stream()
                        .map(table -> table(table, figures ? CELLS_TO_READ : CELLS_TO_DRAW))
                        .toList());
        json.put("notes", report.notes());
        json.put("warnings", report.warnings());
        json.put("run", report.provenance());
        json.put("timeAxis", Figure.Axis.timeIn(report));
        json.put(
                "figures",
                figures ? Figure.in(report).stream().map(PageJson::figure).toList() : List.of());
        return json;
    }

    private static Map<String, Object> table(Table table, int cells) {
        int most = Math.max(2, cells / Math.max(1, table.columns().size()));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (List<@Nullable Object> row : table) {
            rows.add(row);
            if (rows.size() == most) {
                break;
            }
        }
        return Map.of("name", table.name(), "columns", table.columns(), "size", table.size(), "rows", rows);
    }

    /** A diagram comes drawn, since it has nothing to hover over and its layout is the same as in files. */
    private static Map<String, Object> figure(Figure figure) {
        if (figure.layers().stream().anyMatch(Figure.Diagram.class::isInstance)) {
            Figure untitled = new Figure("", figure.x(), figure.y(), figure.layers());
            return Map.of("name", figure.name(), "title", figure.title(), "svg", Svg.element(untitled));
        }
        List<Map<String, Object>> layers = figure.layers().stream()
                .map(layer -> Map.<String, Object>of("kind", layer.getClass().getSimpleName(), "layer", layer))
                .toList();
        return Map.of(
                "name", figure.name(), "title", figure.title(), "x", figure.x(), "y", figure.y(), "layers", layers);
    }
}
