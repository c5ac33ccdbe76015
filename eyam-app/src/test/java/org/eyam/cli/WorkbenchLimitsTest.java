package org.eyam.cli;

import static org.eyam.cli.Client.holds;
import static org.eyam.cli.Client.job;
import static org.eyam.cli.Client.send;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eyam.cli.command.WorkbenchCommands;
import org.eyam.workbench.Launch;
import org.eyam.workbench.Workbench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.jr.ob.JSON;

/** Goes just past the workbench's limits in docs/limits.md. */
@Timeout(Fork.PATIENCE_SECONDS)
class WorkbenchLimitsTest {
    private static final String DECAY = "state X = 10\nX -> @ X\ntime 0 .. 1";

    private Workbench workbench;
    private Client client;

    @BeforeEach
    void start() throws IOException {
        workbench = Workbench.start(0, new Launch(null, null), new WorkbenchCommands());
        client = new Client(workbench.address());
    }

    @AfterEach
    void stop() {
        workbench.close();
    }

    private void answers(int status, String request, String body, String... naming) throws Exception {
        HttpResponse<String> answer = send(client.post(request, body));
        assertEquals(status, answer.statusCode());
        holds(answer.body(), naming);
    }

    @Test
    void aRequest() throws Exception {
        answers(413, "run", " ".repeat((4 << 20) + 1), "4 MB");
    }

    @Test
    void theSizeOfUploads() throws Exception {
        String largest = " ".repeat(32 << 20);
        answers(413, "upload?a.csv", largest + " ", "32 MB");
        for (int i = 0; i < 4; i++) {
            answers(200, "upload?" + i, largest);
        }
        answers(413, "upload?a.csv", " ", "128 MB");
    }

    @Test
    void theNumberOfUploads() throws Exception {
        for (int i = 0; i < 200; i++) {
            answers(200, "upload?" + i, "1");
        }
        answers(413, "upload?a.csv", "1", "200 files");
    }

    @Test
    @EnabledIfSystemProperty(named = "eyam.slow", matches = "true")
    void slowlyReachedLimits() throws Exception {
        holds(client.ask("export", job(DECAY, "simulate m --every 4e-7", "format", "csv")), "64 MB");
        String longName = "x".repeat(1 << 20);
        holds(client.run(DECAY.replace("X", longName), "simulate m --method ssa --runs 2"), "96 MB");

        String endless = "simulate m --method ssa --runs 2e9";
        List<Stream<String>> running = new ArrayList<>();
        for (int lane = 0; lane < 32; lane++) {
            running.add(client.begin("run", job(DECAY, endless, "lane", "lane " + lane)));
        }
        answers(429, "run", JSON.std.asString(job(DECAY, endless)), "32 jobs");
        running.forEach(Stream::close);
    }
}
