package org.eyam.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.files.figure.Png;
import org.eyam.internal.files.figure.Svg;
import org.eyam.internal.files.write.Csv;
import org.eyam.internal.files.write.Html;
import org.eyam.internal.files.write.Json;
import org.eyam.internal.files.write.TextReport;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * A report with the choices for writing it. Immutable: each choice gives a new rendering.
 *
 * <pre>{@code
 * Rendering parameters = Reports.of(Model.load("sir").check()).table("parameters");
 * parameters.write(Path.of("parameters.csv"));
 * parameters.write(Format.TEXT, System.out);
 * }</pre>
 */
public final class Rendering {
    private final Report report;
    private final @Nullable Table chosen;
    private final String command;

    /** The report's figures once they are worked out, which may be costly and is done once for all formats. */
    private final AtomicReference<@Nullable List<Figure>> figures;

    Rendering(Report report, @Nullable Table chosen, String command, AtomicReference<@Nullable List<Figure>> figures) {
        this.figures = figures;
        this.report = report;
        this.chosen = chosen;
        this.command = command;
    }

    /**
     * Chooses the table that CSV holds, and the only one that text shows. The report's values are the table {@code
     * values}.
     *
     * @throws InputException if the report has no such table
     */
    public Rendering table(String name) {
        List<String> names = new ArrayList<>();
        for (Table table : report.tables()) {
            if (table.name().equals(name)) {
                return new Rendering(report, table, command, figures);
            }
            names.add(table.name());
        }
        if (name.equals("values")) {
            return new Rendering(report, values(), command, figures);
        }
        if (!report.values().isEmpty() || names.isEmpty()) {
            names.add("values");
        }
        throw new InputException("this job has no table `" + name + "`; it has " + String.join(", ", names));
    }

    /** Gives the command that a page shows as the way to reproduce it. */
    public Rendering command(String line) {
        return new Rendering(report, chosen, line, figures);
    }

    /**
     * Writes a file, whole or not at all, in the format that its extension names.
     *
     * @throws InputException if the extension is unknown, the place cannot be written, or a picture is asked of a
     *     report that has no figure
     * @throws java.io.UncheckedIOException if writing fails; an earlier file of that name is then kept
     */
    public void write(Path file) {
        Format format = Format.of(file);
        WholeFile.write(file, out -> write(format, out));
    }

    /** Writes to a stream, as UTF-8 where the format is text, and leaves the stream open. */
    public void write(Format format, OutputStream out) throws IOException {
        switch (format) {
            case TEXT -> TextReport.write(report, chosen, out);
            case CSV -> Csv.write(mainTable(), out);
            case JSON -> Json.write(report, out);
            case SVG -> out.write(Svg.of(someFigures(), "").text().getBytes(StandardCharsets.UTF_8));
            case PNG -> out.write(Png.of(someFigures()));
            case HTML -> Html.write(report, figures(), command, out);
        }
        out.flush();
    }

    private List<Figure> figures() {
        return Objects.requireNonNull(figures.updateAndGet(known -> known == null ? Figure.in(report) : known));
    }

    private List<Figure> someFigures() {
        if (figures().isEmpty()) {
            throw new InputException("this job has no figure to draw; write .csv, .json or .html instead");
        }
        return figures();
    }

    private Table mainTable() {
        if (chosen != null) {
            return chosen;
        }
        return report.tables().isEmpty() ? values() : report.tables().get(0);
    }

    private Table values() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Map.Entry<String, @Nullable Object> value : report.values().entrySet()) {
            rows.add(ReportTables.row(value.getKey(), value.getValue()));
        }
        return ReportTables.of("values", List.of("name", "value"), rows);
    }
}
