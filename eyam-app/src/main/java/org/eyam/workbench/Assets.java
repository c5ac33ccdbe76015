package org.eyam.workbench;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the page, its libraries and the manual from the jars. */
final class Assets {
    /** No part of a name starts with a dot, so none climbs out of its folder. */
    private static final Pattern NAME = Pattern.compile("(/webjars)?(?:/\\w[\\w.-]*){1,8}\\.(\\w+)");

    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", SCRIPT,
            "css", "text/css; charset=utf-8",
            "md", "text/markdown; charset=utf-8",
            "png", "image/png",
            "svg", "image/svg+xml",
            "woff2", "font/woff2");

    private Assets() {}

    static void send(String path, CommandRunner commands, HttpExchange exchange) throws IOException {
        if (path.equals("/catalog.js")) {
            // As a script, it is there before the page's modules build their forms.
            String script = "const EYAM_CATALOG = " + commands.catalog() + ";";
            Http.send(exchange, Http.OK, SCRIPT, script.getBytes(StandardCharsets.UTF_8));
            return;
        }
        Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
        String type = name.matches() ? TYPES.get(name.group(2)) : null;
        boolean library = type != null && name.group(1) != null;
        try (InputStream in = type == null
                ? null
                : Assets.class.getResourceAsStream((library ? "/META-INF/resources" : "web") + name.group())) {
            if (type == null || in == null) {
                throw new HttpError(HttpError.NOT_FOUND, "there is no such page");
            }
            if (library) {
                // A library's address holds its version.
                exchange.getResponseHeaders().set("Cache-Control", "max-age=31536000, immutable");
            }
            Http.send(exchange, Http.OK, type, in.readAllBytes());
        }
    }
}
