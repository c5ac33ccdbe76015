package org.eyam.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.files.figure.AxisRange;
import org.eyam.internal.files.figure.FigureChoices;
import org.eyam.internal.files.figure.PageSize;
import org.eyam.internal.files.figure.Pdf;
import org.eyam.internal.files.figure.Png;
import org.eyam.internal.files.figure.Svg;
import org.eyam.internal.files.write.Csv;
import org.eyam.internal.files.write.Html;
import org.eyam.internal.files.write.Json;
import org.eyam.internal.files.write.TextReport;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.LibraryLogging;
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
 *
 * <p>The choices about figures hold for SVG, PNG, PDF and HTML. A label or a range of an axis holds for the first figure that has
 * axes, and for the others that have the same axis.
 *
 * <pre>{@code
 * Report report = Simulation.of(Model.load("sir")).run();
 * Reports.of(report).figure("trajectory").hide("S").yLabel("people").size("85x60mm").write(Path.of("sir.pdf"));
 * }</pre>
 */
public final class Rendering {
    private final Report report;
    private final @Nullable Table chosen;
    private final String command;

    private final FigureChoices figures;

    Rendering(Report report, @Nullable Table chosen, String command, FigureChoices figures) {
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

    /** The names of the report's figures, the main one first. */
    public List<String> figureNames() {
        return Figure.namesIn(report);
    }

    /**
     * Adds figures to draw, in this order, in place of them all.
     *
     * @throws InputException if one is not among the {@link #figureNames}
     */
    public Rendering figure(String... names) {
        List<String> known = names.length == 0 ? List.of() : figureNames();
        for (String name : names) {
            if (!known.contains(Figure.nameOf(name))) {
                throw new InputException("this job has no figure `" + name + "`; it has "
                        + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
        }
        return with(next -> next.names = joined(figures.names, Stream.of(names).map(Figure::nameOf)));
    }

    /** The title of a lone figure, or a heading over several. An empty text leaves a lone figure without one. */
    public Rendering title(String text) {
        return with(next -> next.title = Objects.requireNonNull(text));
    }

    /** The label of the horizontal axis. */
    public Rendering xLabel(String text) {
        return with(next -> next.xLabel = Objects.requireNonNull(text));
    }

    /** The label of the vertical axis. */
    public Rendering yLabel(String text) {
        return with(next -> next.yLabel = Objects.requireNonNull(text));
    }

    /** Makes the vertical axis logarithmic, also in the other figures along the same horizontal axis that have no negative value. */
    public Rendering logY() {
        return with(next -> next.logY = true);
    }

    /**
     * The ends of the horizontal axis. NaN leaves an end to the figure. The vertical axis then fits what is in view.
     *
     * @throws InputException if the first is not below the second
     */
    public Rendering xRange(double from, double to) {
        return with(next -> next.xRange = new AxisRange("--x-range", from, to, false));
    }

    /** The same for an axis of dates. Null leaves an end to the figure. */
    public Rendering xRange(@Nullable LocalDate from, @Nullable LocalDate to) {
        return with(next -> next.xRange = new AxisRange(
                "--x-range", from == null ? Double.NaN : Dates.of(from), to == null ? Double.NaN : Dates.of(to), true));
    }

    /**
     * The ends of the vertical axis. NaN leaves an end to the figure.
     *
     * @throws InputException if the first is not below the second
     */
    public Rendering yRange(double from, double to) {
        return with(next -> next.yRange = new AxisRange("--y-range", from, to, false));
    }

    /** Leaves out series, by their names in the legends. A name that no figure has is refused when figures are written. */
    public Rendering hide(String... series) {
        return with(next -> next.hidden = joined(figures.hidden, Stream.of(series)));
    }

    /**
     * The size of the whole picture, such as {@code 85x60mm}, in {@code mm}, {@code cm}, {@code in} or {@code px}. Unless figures
     * are chosen by name, it holds as many as stay legible, from the first.
     *
     * @throws InputException if the text is no size, or the size is too small for legible type
     */
    public Rendering size(String size) {
        return with(next -> next.size = PageSize.parse(size));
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
            case SVG -> out.write(Svg.of(figures.picture(report), "").text().getBytes(StandardCharsets.UTF_8));
            case PNG -> out.write(Png.of(figures.picture(report)));
            case PDF -> {
                // Before PDFBox's classes are loaded, which look for a logger.
                LibraryLogging.quieten();
                out.write(Pdf.of(figures.picture(report)));
            }
            case HTML -> Html.write(report, figures.sheet(report), command, out);
        }
        out.flush();
    }

    private Rendering with(Consumer<FigureChoices> change) {
        return new Rendering(report, chosen, command, figures.with(change));
    }

    private static List<String> joined(List<String> earlier, Stream<String> more) {
        return Stream.concat(earlier.stream(), more).distinct().toList();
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
