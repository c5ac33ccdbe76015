package org.eyam.workbench;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.report.Report;

/** What the page can ask for, by the name that follows {@code /api/}. */
final class Api {
    private final Launch launch;
    private final UploadedFiles uploads;
    private final Jobs jobs;
    private final JobRunner runner;

    Api(Launch launch, CommandRunner commands) {
        this.launch = launch;
        Path file = launch.file();
        uploads = new UploadedFiles(file == null ? null : file.toAbsolutePath().getParent());
        jobs = new Jobs(uploads, commands);
        runner = new JobRunner(commands);
    }

    void answer(String name, HttpExchange exchange) throws IOException {
        if (name.equals("upload")) {
            uploads.put(fileName(exchange), Http.body(exchange, UploadedFiles.FILE_MEGABYTES, "the file"));
            done(exchange);
            return;
        }
        Request request = new Request(Http.body(exchange, Request.MEGABYTES, "the model"));
        String channel = request.text("lane");
        long sequence = request.number("turn");
        switch (name) {
            case "start" -> runner.run(channel, sequence, progress -> start(), exchange);
            case "outline" -> runner.run(channel, sequence, jobs.outline(request), exchange);
            case "thresholds" -> runner.run(channel, sequence, jobs.analysis(request, Analysis::thresholds), exchange);
            case "diagram" -> runner.run(channel, sequence, jobs.analysis(request, Analysis::diagram), exchange);
            case "plane" -> runner.run(channel, sequence, jobs.analysis(request, Analysis::phasePlane), exchange);
            case "run" -> runner.run(channel, sequence, jobs.report(request), exchange);
            case "export" -> runner.run(channel, sequence, jobs.file(request), exchange);
            case "line" -> runner.run(channel, sequence, jobs.line(request), exchange);
            case "cancel" -> {
                runner.cancel(channel, sequence);
                done(exchange);
            }
            case "remove" -> {
                uploads.remove(request.text("name"));
                done(exchange);
            }
            default -> throw new HttpError(HttpError.NOT_FOUND, "there is no such request");
        }
    }

    private static String fileName(HttpExchange exchange) {
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        return URLDecoder.decode(query, StandardCharsets.UTF_8);
    }

    private static void done(HttpExchange exchange) throws IOException {
        Http.send(exchange, Http.OK, "application/x-ndjson", PageJson.line("result", true));
    }

    /** The built-in models, and what was named at launch. The file is read anew, since it may have been edited. */
    private Map<String, Object> start() throws IOException {
        Map<String, Object> start = new LinkedHashMap<>();
        start.put("version", Report.version());
        start.put(
                "models",
                Model.builtIns().entrySet().stream()
                        .map(model -> Map.of(
                                "name", model.getKey(),
                                "description", model.getValue(),
                                "text", Model.load(model.getKey()).text()))
                        .toList());
        start.put("tables", uploads.tables());
        start.put("settings", launch.settings());
        String builtIn = launch.builtIn();
        if (builtIn != null) {
            start.put("builtIn", builtIn);
        }
        Path file = launch.file();
        if (file != null && Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                String content = Base64.getEncoder().encodeToString(in.readNBytes((Request.MEGABYTES << 20) + 1));
                start.put("file", List.of(String.valueOf(file.getFileName()), content));
            }
        }
        return start;
    }
}
