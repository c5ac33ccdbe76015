package org.eyam.cli.worker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eyam.cli.command.Catalog;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.terminal.ShellCommandLine;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.files.Format;
import org.eyam.internal.report.Figure;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * What the worker can be asked: {@code catalog}, {@code load} a model, {@code run} a job, and {@code render} a job's report as
 * a picture or to files.
 */
final class WorkerJobs {
    private static final int REPORTS_KEPT = 32;

    private record Done(WorkerCommand job, ReportCommand command, Report report) {}

    /** @param priority the report with the lowest goes first */
    private record Kept(SoftReference<Done> done, double priority) {}

    private final WorkerModels models = new WorkerModels();

    /** By digest. A client has the tables of its report, and asks here for the figures. */
    private final Map<String, Kept> reports = new LinkedHashMap<>();

    /** The priority of the last report that went. */
    private double floor;

    WorkerReply run(String kind, String json, Progress progress) throws IOException {
        WorkerRequest request = WorkerRequest.parse(json);
        return switch (kind) {
            case "catalog" -> bytes(Catalog.json().getBytes(StandardCharsets.UTF_8));
            case "load" -> models.load(request);
            case "run" -> run(request, progress);
            case "render" -> render(request, progress);
            default -> throw new InputException("the worker knows no request `" + kind + "`");
        };
    }

    private WorkerReply run(WorkerRequest request, Progress progress) throws IOException {
        WorkerCommand job = new WorkerCommand(request, models);
        if (!(job.command instanceof ReportCommand command)) {
            return convert(request, job);
        }
        command.checkOutputs();
        Done done = new Done(job, command, command.reportTo(progress));
        write(done);
        ReportColumns columns = new ReportColumns(done.report(), request);
        if (!(command instanceof LogLikelihoodCommand)) {
            keep(columns.digest(), done);
        }
        WorkerRequest arguments = request.object("arguments");
        if (!arguments.has("format") && !arguments.has("table")) {
            return columns.reply(model(request, done), null);
        }
        byte[] printed = rendered(done, arguments.has("format") ? arguments.text("format") : "text");
        return columns.reply(model(request, done), new String(printed, StandardCharsets.UTF_8));
    }

    /** The model with the job's values written in, or the fitted one. */
    private static @Nullable Map<String, String> model(WorkerRequest request, Done done) {
        WorkerRequest own = request.object("model");
        String file = own.text("file");
        String text = done.report().modelText();
        if (request.text("command").equals("fit")) {
            // It may now name a file of data, which even a built-in model must then find.
            file = request.resolve(file.isEmpty() ? own.text("name") : file).toString();
            text = done.command().ownFile(request.resolve(file));
        }
        String name = own.has("name") ? own.text("name") : done.report().title();
        return text.isEmpty() ? null : Map.of("text", text, "name", name, "file", file, "source", "");
    }

    /** The one other command that ends by itself. It has warnings and no report. */
    private static WorkerReply convert(WorkerRequest request, WorkerCommand job) throws IOException {
        if (!request.text("command").equals("convert")) {
            throw new InputException("the worker has no command `" + request.text("command") + "`");
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(said, true, StandardCharsets.UTF_8);
        job.command.run(job.words(), new Terminal(OutputStream.nullOutputStream(), err, false, false, false));
        List<String> warnings = said.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replaceFirst("^warning: ", ""))
                .toList();
        return new WorkerReply(Map.of("warnings", warnings), List.of());
    }

    /**
     * Takes a {@code job} as it was run, its report's {@code digest} and {@code seed}, and {@code arguments} for the output. Gives
     * the report as a {@code picture} of that format, which is empty if it has no figure, or else writes the files.
     */
    private WorkerReply render(WorkerRequest request, Progress progress) throws IOException {
        WorkerRequest job = request.object("job");
        WorkerRequest arguments = job.object("arguments").with("out", null);
        if (request.has("seed") && !arguments.has("seed")) {
            arguments = arguments.with("seed", request.text("seed"));
        }
        Done done = find(request.text("digest"));
        if (done == null) {
            done = runAgain(job, arguments, request.text("digest"), progress);
        }
        for (Map.Entry<String, @Nullable Object> output :
                request.object("arguments").members().entrySet()) {
            arguments = output.getValue() == null ? arguments : arguments.with(output.getKey(), output.getValue());
        }
        if (request.has("out")) {
            arguments =
                    arguments.with("out", request.resolve(request.text("out")).toString());
        }
        done.job().parse(arguments);
        done.command().checkOutputs();
        write(done);
        return !request.has("picture") || Figure.in(done.report()).isEmpty()
                ? bytes(new byte[0])
                : bytes(rendered(done, request.text("picture")));
    }

    /** For a report that another worker made, or that has not been kept. */
    private Done runAgain(WorkerRequest request, WorkerRequest arguments, String digest, Progress progress) {
        WorkerCommand job = new WorkerCommand(request, models);
        if (!(job.command instanceof ReportCommand command)) {
            throw new InputException("`" + request.text("command") + "` has no report");
        }
        job.parse(arguments);
        Done done = new Done(job, command, command.reportTo(progress));
        if (!new ReportColumns(done.report(), request).digest().equals(digest)) {
            throw new ComputationException(
                    "this report's job was run again for its figures and files, and gave other numbers,"
                            + " since a file or the version of Eyam has changed; make a new report");
        }
        keep(digest, done);
        return done;
    }

    private static void write(Done done) {
        List<String> words = done.job().words();
        String line = done.job().isRepeatable()
                ? ShellCommandLine.command(words, ShellCommandLine.drawnSeed(words, done.report()))
                : "";
        done.command().writeOutputs(done.command().rendering(done.report()).command(line));
    }

    private static byte[] rendered(Done done, String name) throws IOException {
        for (Format format : Format.values()) {
            if (format.name().equals(name.toUpperCase(Locale.ROOT))) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                done.command().rendering(done.report()).write(format, out);
                return out.toByteArray();
            }
        }
        throw new InputException("`format` cannot be `" + name + "`; choose text, csv or json");
    }

    private static WorkerReply bytes(byte[] content) {
        return new WorkerReply(Map.of(), List.of(ByteBuffer.wrap(content)));
    }

    private synchronized @Nullable Done find(String digest) {
        Kept kept = reports.get(digest);
        return kept == null ? null : kept.done().get();
    }

    /** GreedyDual (Young, 1994): a loop of quick jobs does not push out a fit that took minutes. */
    private synchronized void keep(String digest, Done done) {
        if (reports.size() >= REPORTS_KEPT) {
            reports.entrySet().stream()
                    .min(Comparator.comparingDouble(entry -> entry.getValue().priority()))
                    .map(Map.Entry::getKey)
                    .map(reports::remove)
                    .ifPresent(gone -> floor = gone.priority());
        }
        double seconds = done.report().provenance().get("seconds") instanceof Number took ? took.doubleValue() : 0;
        reports.put(digest, new Kept(new SoftReference<>(done), floor + seconds));
    }
}
