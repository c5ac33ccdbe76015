package org.eyam.cli;

import static org.eyam.cli.Client.holds;
import static org.eyam.cli.Client.job;
import static org.eyam.cli.Client.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.cli.command.WorkbenchCommands;
import org.eyam.workbench.Launch;
import org.eyam.workbench.Workbench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.jr.ob.JSON;

/** Each rule of safety, against a server that the test starts. */
@Timeout(120)
class WorkbenchServerTest {
    private static final String SIR = Model.load("sir").text();
    private static final String ENDLESS = "simulate sir --method ssa --runs 2e9";
    private static final String TABLE = "time,I\n0,10\n1,4711\n";

    @TempDir
    Path home;

    private Path folder;
    private Workbench workbench;
    private Client client;

    @BeforeEach
    void start() throws IOException {
        folder = Files.createDirectory(home.resolve("project"));
        workbench = Workbench.start(
                0, new Launch(null, Files.writeString(folder.resolve("mine.eyam"), SIR)), new WorkbenchCommands());
        client = new Client(workbench.address());
    }

    @AfterEach
    void stop() {
        workbench.close();
    }

    /** Java's own client sets the Host header itself. */
    private String statusLine(String target, String host) throws IOException {
        try (Socket socket =
                new Socket(client.address().getHost(), client.address().getPort())) {
            String request = "GET " + target + " HTTP/1.1\r\n" + host + "Connection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
                    .readLine();
        }
    }

    private static void awaitNoJob() throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("eyam-job")) {
                thread.join();
            }
        }
    }

    @Test
    void listensOnLoopbackOnly() throws IOException {
        assertTrue(InetAddress.getByName(workbench.address().getHost()).isLoopbackAddress());
    }

    @Test
    void answersOnlyToItsOwnHost() throws IOException {
        int port = client.address().getPort();
        // A forwarded port is not the server's own.
        for (String host :
                List.of("localhost:" + port, "localhost:9000", "127.0.0.1:9000", "[::1]:9000", "localhost")) {
            holds(statusLine("/", "Host: " + host + "\r\n"), "200");
        }
        holds(statusLine("/", "Host: localhost:9000\r\nOrigin: http://localhost:9000\r\n"), "200");
        for (String host : List.of(
                "Host: elsewhere.invalid:" + port + "\r\n",
                "Host: localhost.invalid\r\n",
                "Host: localhost:9000\r\nOrigin: http://localhost:9001\r\n",
                "")) {
            holds(statusLine("/", host), "403");
        }
    }

    @Test
    void answersOnlyItsOwnOrigin() throws Exception {
        String own = "http://" + client.address().getAuthority();
        assertEquals(200, send(client.post("start", "{}").header("Origin", own)).statusCode());
        for (String origin : List.of("http://elsewhere.invalid", "null", "http://127.0.0.1:1", own + ".invalid")) {
            assertEquals(
                    403,
                    send(client.post("start", "{}").header("Origin", origin)).statusCode(),
                    origin);
        }
    }

    @Test
    void needsThisLaunchsToken() throws Exception {
        try (Workbench other = Workbench.start(0, Launch.NONE, new WorkbenchCommands())) {
            String foreign = new Client(other.address()).token();
            assertNotEquals(client.token(), foreign);
            for (String name : List.of("start", "run", "upload?a.csv", "cancel", "export")) {
                assertEquals(
                        401,
                        send(client.post(name, "{}").setHeader("Eyam-Token", foreign))
                                .statusCode());
                assertEquals(
                        401,
                        send(client.to("/api/" + name).POST(HttpRequest.BodyPublishers.ofString("{}")))
                                .statusCode());
            }
        }
        assertFalse(send(client.to("/")).body().contains(client.token()));
    }

    @Test
    void sendsAStrictPolicyWithEveryAnswer() throws Exception {
        for (HttpRequest.Builder request : List.of(client.to("/"), client.to("/none"), client.post("start", "{}"))) {
            String policy = send(request)
                    .headers()
                    .firstValue("Content-Security-Policy")
                    .orElseThrow();
            holds(policy, "default-src 'none'", "script-src 'self';", "frame-ancestors 'none'");
            assertFalse(policy.contains("unsafe"), policy);
        }
    }

    @Test
    void servesNothingButItsPage() throws Exception {
        String host = "Host: " + client.address().getAuthority() + "\r\n";
        holds(statusLine("/js/main.js", host), "200");
        for (String path : List.of("/../../files/write/report.css", "/js/%2e%2e/index.html", "/Api.class", "/js/")) {
            holds(statusLine(path, host), "404");
        }
    }

    @Test
    void readsOnlyUploadsAndFilesBesideTheModel() throws Exception {
        Path outside = Files.writeString(home.resolve("outside.csv"), TABLE);
        Files.writeString(folder.resolve("beside.csv"), TABLE);
        Files.writeString(folder.resolve(".hidden.csv"), TABLE);
        Files.createSymbolicLink(folder.resolve("link.csv"), outside);
        Files.createSymbolicLink(folder.resolve("up"), home);
        send(client.post("upload?sent.csv", TABLE));
        for (String name : List.of("beside.csv", "./beside.csv", "sent.csv")) {
            ways(name).forEach(answer -> holds(answer, "\"result\"", "4711"));
        }
        for (String name : List.of("../outside.csv", outside.toString(), "link.csv", "up/outside.csv", ".hidden.csv")) {
            ways(name).forEach(answer -> holds(answer, "\"problems\"", "may not read"));
        }
        holds(client.run("param x = table(\"../outside.csv\")\nstate X = x", "check m"), "\"problems\"");
        holds(client.run(SIR, "chain ../outside.csv"), "may not read");
        send(client.post("upload?weather.csv", ",dry,wet\ndry,0.9,0.1\nwet,0.5,0.5\n"));
        holds(client.run(SIR, "chain weather.csv"), "0.8333");
        // The model's name is only a name.
        Path other = Files.writeString(home.resolve("other.eyam"), "state Secret = 1");
        assertFalse(client.run(SIR, "check " + other).contains("Secret"));
    }

    private List<String> ways(String file) throws Exception {
        return List.of(
                client.run(SIR, "data " + file),
                client.run(SIR, "compare m --runs 2 --data " + file),
                client.run(SIR + "data \"" + file + "\"", "compare m --runs 2"),
                client.run(SIR + "input x = series(\"" + file + "\", \"I\", step)", "simulate m --show x"));
    }

    @Test
    void readsNoFileAtAllWithoutAModelsFile() throws Exception {
        assertTrue(Files.exists(Path.of("pom.xml")));
        try (Workbench bare = Workbench.start(0, new Launch("sir", null), new WorkbenchCommands())) {
            holds(new Client(bare.address()).run(SIR, "data pom.xml"), "there is no file");
            holds(new Client(bare.address()).run(Model.load("flu-1978").text(), "data flu-1978.csv"), "in_bed");
        }
    }

    @Test
    void writesNothing() throws Exception {
        Path target = folder.resolve("written.csv");
        holds(client.run(SIR, "simulate m --out " + target), "`--out` cannot be used");
        holds(client.run(SIR, "simulate m --out=" + target), "`--out` cannot be used");
        holds(client.run(SIR, "fit m --estimate beta --checkpoint " + target), "`--checkpoint` cannot be used");
        holds(client.run(SIR, "convert m --out " + target), "no command `convert`");
        holds(client.run(SIR, "serve"), "no command `serve`");
        assertEquals(400, send(client.post("upload?..%2Fwritten.csv", TABLE)).statusCode());
        assertEquals(200, send(client.post("upload?written.csv", TABLE)).statusCode());
        assertFalse(Files.exists(target));
    }

    @Test
    void noticesThatAFileHasChanged() throws Exception {
        String text = SIR + "input x = series(\"t.csv\", \"I\", step)";
        for (String value : List.of("4711", "815")) {
            send(client.post("upload?t.csv", TABLE.replace("4711", value)));
            holds(client.run(text, "simulate m --show x"), value + ".0]");
            holds(client.ask("run", job(text, "simulate m --show x", "keep", true)), value + ".0]");
        }
    }

    @Test
    void analysesOnTheCalendarThatThePageGives() throws Exception {
        String text = SIR + "at \"2020-03-11\": beta = 0\ncalendar \"2020-03-01\"";
        // Transmission stops while the epidemic still grows, so that is its peak.
        holds(client.ask("thresholds", Map.of("text", text, "start", "2020-03-09")), "\"peak_time\":2.0");
        holds(client.ask("thresholds", Map.of("text", text, "start", "soon")), "\"problems\"", "not `soon`");
    }

    @Test
    void refusesMalformedRequests() throws Exception {
        for (String body : List.of("", "[", "[1]", "{\"words\": 1}", "{\"words\": [null]}", "{\"turn\": \"x\"}")) {
            assertEquals(400, send(client.post("run", body)).statusCode(), body);
        }
    }

    @Test
    void aNewRequestCancelsTheOneThatItReplaces() throws Exception {
        Stream<String> first = client.begin("run", job(SIR, ENDLESS, "lane", "a", "turn", 2));
        holds(client.ask("run", job(SIR, "check m", "lane", "a", "turn", 1)), "cancelled");
        holds(client.ask("run", job(SIR, "check m", "lane", "a", "turn", 3)), "\"result\"");
        holds(Client.last(first), "cancelled");
        awaitNoJob();
    }

    @Test
    void aRunawayJobTellsItsProgressAndCanBeCancelled() throws Exception {
        Iterator<String> lines =
                client.begin("run", job(SIR, ENDLESS, "lane", "a")).iterator();
        while (!lines.next().contains("2000000000")) {
            holds(client.run(SIR, "check m"), "\"result\"");
        }
        holds(lines.next(), "progress");
        client.ask("cancel", Map.of("lane", "a"));
        awaitNoJob();
    }

    @Test
    void aJobEndsWhenItsPageGoes() throws Exception {
        String body = JSON.std.asString(job(SIR, ENDLESS));
        try (Socket socket =
                new Socket(client.address().getHost(), client.address().getPort())) {
            String request =
                    "POST /api/run HTTP/1.1\r\nHost: " + client.address().getAuthority() + "\r\nEyam-Token: "
                            + client.token() + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            assertEquals("HTTP/1.1 200", new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII));
        }
        awaitNoJob();
    }

    @Test
    void outlivesJobsThatRunOutOfMemory() throws Exception {
        Process server = new ProcessBuilder(Fork.java(64, Main.class, "serve", "--port", "0", "--no-browser"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Client small = new Client(URI.create(server.inputReader().readLine()));
            holds(small.run(SIR, "simulate m --every 1e-5"), "MB of memory");
            holds(
                    small.run("dim d = 1 .. 900000\nstate X[d] = 1\nm[i in d]: X[i] -> @ X[i]", "check m"),
                    "MB of memory");
            awaitAnswer(small);
        } finally {
            server.destroyForcibly();
        }
    }

    /**
     * A job that starts while the last one is still letting go of its memory may be stopped too, and a connection that the server
     * was handling just then may be lost.
     */
    private static void awaitAnswer(Client small) throws Exception {
        String request = JSON.std.asString(job(SIR, "simulate m"));
        String answer = "";
        for (int tries = 0; tries < 6 && !answer.contains("\"result\""); tries++) {
            try {
                answer = Client.send(small.post("run", request).timeout(Duration.ofSeconds(15)))
                        .body();
            } catch (IOException lost) {
                answer = lost.toString();
            }
        }
        holds(answer, "\"result\"");
    }

    @Test
    void givesWhatTheCommandGives() throws Exception {
        String words = "simulate sir --set beta=0.8 --method ssa --runs 20 --seed 3";
        Map<?, ?> file = (Map<?, ?>) JSON.std
                .mapFrom(client.ask("export", job(SIR, words, "format", "csv")))
                .get("result");
        assertEquals(
                Run.eyam(words).output(),
                new String(Base64.getDecoder().decode((String) file.get("content")), StandardCharsets.UTF_8));
        holds(client.run(SIR, words), "\"eyam " + words + "\"");
    }

    @Test
    void exportsTheFiguresThatAreOnTheScreen() throws Exception {
        Map<String, Object> axis = Map.of("label", "across", "from", 20, "to", 30);
        Map<String, Object> zoomed = Map.of("index", 0, "shown", List.of(1), "x", axis, "y", Map.of("label", "up"));
        Map<?, ?> file = (Map<?, ?>) JSON.std
                .mapFrom(client.ask("export", job(SIR, "simulate sir", "format", "svg", "screen", List.of(zoomed))))
                .get("result");
        String svg = new String(Base64.getDecoder().decode((String) file.get("content")), StandardCharsets.UTF_8);
        holds(svg, ">across<", ">up<", ">22<");
        assertFalse(svg.contains(">S<") || svg.contains(">R<"), svg);

        Map<String, Object> ragged = Map.of("kind", "Line", "stroke", "SOLID", "x", List.of(1, 2), "y", List.of(1));
        Map<Object, String> refused = Map.of(
                Map.of("index", 9), "run it again",
                Map.of("layers", List.of(ragged)), "needs 2 numbers",
                Map.of("layers", "none"), "wrong type");
        for (Map.Entry<Object, String> wrong : refused.entrySet()) {
            Map<String, Object> request = job(SIR, "simulate sir", "format", "svg", "screen", List.of(wrong.getKey()));
            holds(client.ask("export", request), "problems", wrong.getValue());
        }
    }

    @Test
    void placesErrorsInTheText() throws Exception {
        String answer = client.ask("outline", Map.of("text", "param gamma = 1\nstate I = 1\nI -> @ gama * I"));
        holds(answer, "\"line\":3", "\"column\":8", "\"length\":4", "did you mean `gamma`");
    }

    @Test
    void refusesABusyPortAndAMissingModel() {
        Run.eyam("serve --no-browser --port " + client.address().getPort()).refused("is in use", "--port 0");
        Run.eyam("serve sirr --no-browser --port 0").refused("did you mean");
    }
}
