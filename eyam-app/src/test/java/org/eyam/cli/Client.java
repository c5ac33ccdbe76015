package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.jr.ob.JSON;

/** Asks a workbench what its page would ask. */
record Client(URI address) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    String token() {
        return address.getQuery().substring("token=".length());
    }

    HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(address.resolve(path));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    HttpRequest.Builder post(String name, String body) {
        return to("/api/" + name).header("Eyam-Token", token()).POST(HttpRequest.BodyPublishers.ofString(body));
    }

    static Map<String, Object> job(String text, String words, Object... more) {
        Map<String, Object> job = new HashMap<>(Map.of("text", text, "words", List.of(words.split(" ", -1))));
        for (int i = 0; i < more.length; i += 2) {
            job.put((String) more[i], more[i + 1]);
        }
        return job;
    }

    /** The lines of an answer, as they come. */
    Stream<String> begin(String name, Map<String, Object> request) throws IOException, InterruptedException {
        HttpResponse<Stream<String>> response =
                HTTP.send(post(name, JSON.std.asString(request)).build(), HttpResponse.BodyHandlers.ofLines());
        assertEquals(200, response.statusCode());
        return response.body();
    }

    static String last(Stream<String> lines) {
        return lines.reduce((earlier, later) -> later).orElseThrow();
    }

    String ask(String name, Map<String, Object> request) throws IOException, InterruptedException {
        return last(begin(name, request));
    }

    String run(String text, String words) throws IOException, InterruptedException {
        return ask("run", job(text, words));
    }

    static void holds(String answer, String... parts) {
        for (String part : parts) {
            assertTrue(answer.contains(part), () -> "no " + part + " in " + answer);
        }
    }
}
