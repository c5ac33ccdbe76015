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
    private final Shelf shelf;
    private final Jobs jobs;
    private final Lanes lanes;

    Api(Launch launch, Shell shell) {
        this.launch = launch;
        Path file = launch.file();
        shelf = new Shelf(file == null ? null : file.toAbsolutePath().getParent());
        jobs = new Jobs(shelf, shell);
        lanes = new Lanes(shell);
    }

    void answer(String name, HttpExchange exchange) throws IOException {
        if (name.equals("upload")) {
            shelf.put(fileName(exchange), Http.body(exchange, Shelf.FILE_MEGABYTES, "the file"));
            done(exchange);
            return;
        }
        Request request = new Request(Http.body(exchange, Request.MEGABYTES, "the model"));
        String lane = request.text("lane");
        long turn = request.number("turn");
        switch (name) {
            case "start" -> lanes.run(lane, turn, progress -> start(), exchange);
            case "outline" -> lanes.run(lane, turn, jobs.outline(request), exchange);
            case "thresholds" -> lanes.run(lane, turn, jobs.analysis(request, Analysis::thresholds), exchange);
            case "diagram" -> lanes.run(lane, turn, jobs.analysis(request, Analysis::diagram), exchange);
            case "plane" -> lanes.run(lane, turn, jobs.analysis(request, Analysis::phasePlane), exchange);
            case "run" -> lanes.run(lane, turn, jobs.report(request), exchange);
            case "export" -> lanes.run(lane, turn, jobs.file(request), exchange);
            case "cancel" -> {
                lanes.cancel(lane, turn);
                done(exchange);
            }
            case "remove" -> {
                shelf.remove(request.text("name"));
                done(exchange);
            }
            default -> throw new Refusal(Refusal.UNKNOWN, "there is no such request");
        }
    }

    private static String fileName(HttpExchange exchange) {
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        return URLDecoder.decode(query, StandardCharsets.UTF_8);
    }

    private static void done(HttpExchange exchange) throws IOException {
        Http.send(exchange, Http.OK, "application/x-ndjson", Wire.line("result", true));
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
        start.put("tables", shelf.tables());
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
