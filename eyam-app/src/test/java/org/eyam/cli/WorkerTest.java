package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.jr.ob.JSON;

/** The worker's protocol, on a real process. The packages' own tests try the jobs. */
class WorkerTest {
    private static final Map<String, Object> DECAY =
            Map.of("name", "decay", "text", "state X = 100\nX -> @ 0.5 * X\ntime 0 .. 9");

    private Writer requests;
    private BufferedReader answers;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Test
    @Timeout(Fork.PATIENCE_SECONDS)
    void itAnswersCancelsSurvivesNonsenseAndEndsWithItsInput() throws IOException, InterruptedException {
        Process worker = new ProcessBuilder(Fork.java(512, Main.class, "worker")).start();
        try {
            requests = worker.outputWriter(StandardCharsets.UTF_8);
            answers = worker.inputReader(StandardCharsets.UTF_8);
            assertTrue(answers.readLine().startsWith("0 ready {"));

            send("1 run " + job(Map.of("method", "ssa", "runs", "1e9")));
            assertTrue(answers.readLine().startsWith("1 progress {"));
            send("0 cancel {}");
            assertEquals("cancelled {}", end("1"));

            send("nonsense\n2 run {\"command\": [");
            assertTrue(end("2").contains("not whole JSON"));
            send("3 run {\"command\": \"serve\"}");
            assertTrue(end("3").contains("no command `serve`"));

            send("4 run " + job(Map.of("times", List.of("1", "2"))));
            assertTrue(end("4").startsWith("result {"));
            DoubleBuffer cells = ByteBuffer.wrap(bytes.toByteArray())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer();
            assertEquals(4, cells.remaining());
            assertEquals(2, cells.get(1));
            assertEquals(100 * Math.exp(-1), cells.get(3), 1e-5);

            send("5 run " + job(Map.of("method", "ssa", "runs", "1e9")));
            requests.close();
            assertEquals(0, Fork.end(worker).status());
        } finally {
            worker.destroyForcibly();
        }
    }

    private static String job(Map<String, Object> arguments) {
        return JSON.std.asString(Map.of("command", "simulate", "model", DECAY, "arguments", arguments));
    }

    private void send(String line) throws IOException {
        requests.write(line + "\n");
        requests.flush();
    }

    /** The last line of an answer, without its ID. */
    private String end(String id) throws IOException {
        while (true) {
            String[] parts = answers.readLine().split(" ", 3);
            assertEquals(id, parts[0]);
            if (parts[1].equals("bytes")) {
                bytes.writeBytes(Base64.getDecoder().decode(parts[2]));
            } else if (!parts[1].equals("progress")) {
                return parts[1] + " " + parts[2];
            }
        }
    }
}
