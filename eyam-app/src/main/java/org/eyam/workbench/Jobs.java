package org.eyam.workbench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.SbmlExport;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.files.Format;
import org.eyam.files.Rendering;
import org.eyam.files.Reports;
import org.eyam.internal.files.figure.Sheet;
import org.eyam.internal.files.write.Html;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** Turns requests into work. Each request brings its model's text, so the server keeps no session state. */
final class Jobs {
    /** What messages call a text that came without a name. */
    private static final String SOURCE = "model";

    private static final int MODELS_KEPT = 8;
    private static final int REPORTS_KEPT = 4;
    private static final int FILE_MEGABYTES = 64;

    private final UploadedFiles uploads;
    private final CommandRunner commands;

    /** Jobs on the same model share its compiled code. */
    private final RecentCache<Model> models;

    /** So that a long job need not be done again for each download. */
    private final RecentCache<Report> reports;

    Jobs(UploadedFiles uploads, CommandRunner commands) {
        this.uploads = uploads;
        this.commands = commands;
        models = new RecentCache<>(uploads, MODELS_KEPT);
        reports = new RecentCache<>(uploads, REPORTS_KEPT);
    }

    /** What the text holds, and its equations. */
    JobRunner.Work outline(Request request) {
        Job job = new Job(request);
        return progress -> {
            Model model = job.model();
            return Map.of(
                    "check", PageJson.report(model.check(), false),
                    "equations", PageJson.report(Analysis.of(model).equations(), false));
        };
    }

    /** A quick part of the analysis, with the request's {@code names} set to its {@code values}. */
    JobRunner.Work analysis(Request request, Function<Analysis, Report> part) {
        Job job = new Job(request);
        List<String> names = request.texts("names");
        double[] values = request.numbers("values");
        List<String> plane = request.texts("plane");
        double[] orbits = request.numbers("orbits");
        String start = request.text("start");
        String unit = request.text("unit");
        if (names.size() != values.length) {
            throw new HttpError(HttpError.BAD_REQUEST, "the request needs a value for each name");
        }
        return progress -> {
            Model model = onCalendar(job.model(), start, unit);
            for (int i = 0; i < values.length; i++) {
                model = model.with(names.get(i), values[i]);
            }
            Analysis analysis =
                    plane.size() == 2 ? Analysis.of(model).plane(plane.get(0), plane.get(1)) : Analysis.of(model);
            for (int i = 0; i + 1 < orbits.length; i += 2) {
                analysis = analysis.orbit(orbits[i], orbits[i + 1]);
            }
            return PageJson.report(part.apply(analysis), true);
        };
    }

    /** With the start and the unit that are not empty. */
    private static Model onCalendar(Model model, String start, String unit) {
        try {
            Model counted =
                    unit.isEmpty() ? model : model.withUnit(DataOptions.Unit.valueOf(unit.toUpperCase(Locale.ROOT)));
            return start.isEmpty() ? counted : counted.withStart(LocalDate.parse(start));
        } catch (DateTimeParseException | IllegalArgumentException e) {
            throw new InputException("the calendar needs a start such as 2020-03-01 and a unit such as day, not `"
                    + (start + " " + unit).strip() + "`");
        }
    }

    /** A command's report, with the command. */
    JobRunner.Work report(Request request) {
        Job job = new Job(request);
        boolean figures = request.flag("figures");
        return progress -> {
            Map<String, Object> json = PageJson.report(job.run(progress), figures);
            json.put("command", commands.line(job.words));
            return json;
        };
    }

    /** A command's words as a line for a terminal. Nothing is run. */
    JobRunner.Work line(Request request) {
        List<String> words = request.texts("words");
        return progress -> commands.line(words);
    }

    /**
     * A command's report as a file in Base64, with warnings of what the file leaves out. The formats {@code eyam} and
     * {@code xml} are the report's model, with its values written in.
     */
    JobRunner.Work file(Request request) {
        Job job = new Job(request);
        String format = request.text("format");
        String table = request.text("table");
        return progress -> {
            CappedOutput out = new CappedOutput(FILE_MEGABYTES);
            List<String> warnings = List.of();
            if (format.equals("eyam")) {
                out.writeBytes(job.run(progress).modelText().getBytes(StandardCharsets.UTF_8));
            } else if (format.equals("xml")) {
                SbmlExport export = SbmlExport.of(Model.parse(job.run(progress).modelText(), job.name, uploads));
                out.writeBytes(export.xml().getBytes(StandardCharsets.UTF_8));
                warnings = export.warnings();
            } else if (request.has("screen")) {
                writeScreen(request, () -> job.run(progress), Format.of(Path.of("a." + format)), out);
            } else {
                Rendering rendering = Reports.of(job.run(progress)).command(commands.line(job.words));
                (table.isEmpty() ? rendering : rendering.table(table)).write(Format.of(Path.of("a." + format)), out);
            }
            return Map.of("content", Base64.getEncoder().encodeToString(out.toByteArray()), "warnings", warnings);
        };
    }

    /** Writes the figures that are on the screen, as a picture or in place of those of a report's page. */
    private static void writeScreen(Request request, Supplier<Report> report, Format format, OutputStream out)
            throws IOException {
        List<Figure> figures = ScreenFigures.of(request.parts("screen"), report);
        if (format == Format.HTML) {
            String lines = String.join("\n", request.texts("commands"));
            Html.write(report.get(), new Sheet(figures, "", null), lines, out);
        } else {
            Reports.of(new ReportBuilder("").figures(() -> figures).build()).write(format, out);
        }
    }

    /** The words of a command, with the text of its model. */
    private final class Job {
        private final List<String> words;
        private final String name;
        private final String text;
        private final boolean keep;
        private @Nullable Report done;

        Job(Request request) {
            words = request.texts("words");
            name = request.text("name").isEmpty() ? SOURCE : request.text("name");
            text = request.text("text");
            keep = request.flag("keep");
        }

        Model model() {
            return models.get(List.of(name, text), folder -> Model.parse(text, name, folder));
        }

        Report run(Progress progress) {
            done = done == null ? work(progress) : done;
            return done;
        }

        private Report work(Progress progress) {
            if (!keep) {
                return commands.run(words, new PageInputs(this::model, uploads), progress);
            }
            // A kept report parses for itself, so that every file which it read is known.
            return reports.get(
                    List.of(words, name, text),
                    folder -> commands.run(
                            words, new PageInputs(() -> Model.parse(text, name, folder), folder), progress));
        }
    }
}
