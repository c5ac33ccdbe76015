package org.eyam.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eyam.Model;

/** From slider to redrawn curve in Chromium, and the server's memory over 10,000 edits. Needs {@code chromedriver}. */
final class WorkbenchBenchmark implements Benchmark {
    private static final int EDITS = 10_000;
    private static final int SETTLING_EDITS = 2000;

    /** Moves a slider 101 times, and times each move until the frame that shows its curve has been drawn. */
    private static final String SLIDE = """
            const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
            while (!document.querySelector('#keys b')) await pause(50);
            const slider = document.querySelector('input[name=beta]');
            const plot = document.querySelector('#time-plot');
            const times = [];
            for (let move = 0; move <= 100; move++) {
              await pause(150);
              const drawn = new Promise((resolve) => plot.addEventListener('drawn', resolve, { once: true }));
              const began = performance.now();
              slider.value = 0.001 + move * 0.00005;
              slider.dispatchEvent(new Event('input'));
              await drawn;
              await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
              times.push((performance.now() - began) / 1000);
            }
            await pause(1000);
            return times.join(' ') + ' R0=' + document.querySelector('#keys b').textContent;
            """;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Override
    public void run(Bench bench) {
        try {
            Process server = new ProcessBuilder(bench.launcher(), "serve", "flu-1978", "--port", "0", "--no-browser")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                URI address =
                        URI.create(server.inputReader(StandardCharsets.UTF_8).readLine());
                slide(bench, address);
                edit(bench, address, server.pid());
            } finally {
                server.destroy();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Speaks WebDriver itself, since three calls do not warrant Selenium. */
    private void slide(Bench bench, URI address) throws IOException, InterruptedException {
        Process driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        try {
            BufferedReader said = driver.inputReader(StandardCharsets.UTF_8);
            String ready = said.lines()
                    .filter(line -> line.contains("successfully"))
                    .findFirst()
                    .orElseThrow();
            String sessions = "http://127.0.0.1:" + find("port (\\d+)", ready) + "/session";
            String flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                    + " --disable-component-update --disable-sync --window-size=1440,900"
                    + (System.getProperty("user.name").equals("root") ? " --no-sandbox" : "");
            String opened = send(post(
                    sessions,
                    "{\"capabilities\": {\"alwaysMatch\": {\"timeouts\": {\"script\": 300000},"
                            + " \"goog:chromeOptions\": {\"args\": ["
                            + quoted(flags).replace(" ", "\", \"") + "]}}}}"));
            String session = sessions + "/" + find("\"sessionId\":\"(\\w+)", opened);
            try {
                send(post(session + "/url", "{\"url\": " + quoted(address.toString()) + "}"));
                String answer =
                        send(post(session + "/execute/sync", "{\"args\": [], \"script\": " + quoted(SLIDE) + "}"));
                bench.agree(
                        "R0 at the last move",
                        Double.parseDouble(find("R0=([\\d.]+)", answer)),
                        0.006 * 763 / 0.4404,
                        0.05);
                Timing timing = new Timing(
                        Arrays.stream(find("\"value\":\"(.*) R0", answer).split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .sorted()
                                .toArray());
                bench.say("  slider to redrawn curve on flu-1978: %s", timing);
                bench.atMost("median, in ms", 1000 * timing.median(), 50);
            } finally {
                send(HttpRequest.newBuilder(URI.create(session)).DELETE());
            }
        } finally {
            driver.destroy();
        }
    }

    /** Each edit changes a rate, so that it is compiled anew, and asks for what the page then asks for. */
    private void edit(Bench bench, URI address, long pid) throws IOException, InterruptedException {
        String text = Model.load("flu-1978").text();
        double settled = 0;
        for (int edit = 1; edit <= EDITS; edit++) {
            String model = "{\"text\": " + quoted(text.replace("gamma * I", "gamma * I * 1." + (1_000_000 + edit)));
            ask(address, "outline", model + "}");
            ask(address, "run", model + ", \"words\": [\"simulate\", \"m\"]}");
            ask(address, "thresholds", model + "}");
            ask(address, "diagram", model + "}");
            ask(address, "run", model + ", \"words\": [\"compare\", \"m\", \"--method\", \"ode\", \"--runs\", \"2\"]}");
            settled = edit == SETTLING_EDITS ? megabytes(bench, pid) : settled;
        }
        double last = megabytes(bench, pid);
        bench.say(
                "  heap and classes: %.1f MB after %,d edits, %.1f MB after %,d", settled, SETTLING_EDITS, last, EDITS);
        bench.atMost("growth, in MB", last - settled, 4);
    }

    /** What the server holds after a full collection. */
    private static double megabytes(Bench bench, long pid) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        double heap = Double.POSITIVE_INFINITY;
        // The serial collector leaves some dead space in all but every fourth full collection.
        for (int collection = 0; collection < 4; collection++) {
            String histogram = bench.process(jcmd, Long.toString(pid), "GC.class_histogram");
            heap = Math.min(heap, Double.parseDouble(find("Total +\\d+ +(\\d+)", histogram)));
        }
        String classes = find(
                "Both:.*?([\\d.]+) KB \\( *\\d+%\\) used",
                bench.process(jcmd, Long.toString(pid), "VM.metaspace", "scale=KB"));
        return heap / (1 << 20) + Double.parseDouble(classes) / 1024;
    }

    private void ask(URI address, String name, String body) throws IOException, InterruptedException {
        String token = find("token=(\\w+)", address.toString());
        find(
                "(\\{\"result\")",
                send(post(address.resolve("/api/" + name).toString(), body).header("Eyam-Token", token)));
    }

    private static HttpRequest.Builder post(String address, String body) {
        return HttpRequest.newBuilder(URI.create(address)).POST(HttpRequest.BodyPublishers.ofString(body));
    }

    private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
    }

    private static String quoted(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }

    private static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("no " + pattern + " in " + text);
        }
        return found.group(1);
    }
}
