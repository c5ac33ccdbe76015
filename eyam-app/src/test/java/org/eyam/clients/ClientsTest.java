package org.eyam.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.cli.worker.Worker;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

/** The Python and R packages have every command and option, with today's help. */
class ClientsTest {
    private static final Path CLIENTS = Path.of("../clients");

    @Test
    void theirFunctionsAreThoseOfTheDescription() throws IOException {
        Map<String, String> files = new TreeMap<>(PythonSource.files());
        files.putAll(RSource.files());
        List<String> stale = new ArrayList<>();
        for (Map.Entry<String, String> entry : files.entrySet()) {
            Path file = CLIENTS.resolve(entry.getKey());
            if (Boolean.getBoolean("eyam.record")) {
                Files.writeString(file, entry.getValue());
            }
            if (!Files.exists(file) || !Files.readString(file).equals(entry.getValue())) {
                stale.add(entry.getKey());
            }
        }
        assertEquals(List.of(), stale, "run this test with -Deyam.record=true to write them anew");
    }

    @Test
    void theyHaveEyamsVersionAndProtocol() {
        Map.of(
                        "python/pyproject.toml", "version = \"" + Report.version() + "\"",
                        "r/DESCRIPTION", "Version: " + Report.version(),
                        "python/src/eyam/_worker.py", "_PROTOCOL = " + Worker.PROTOCOL,
                        "r/R/worker.R", "protocol <- " + Worker.PROTOCOL + "L")
                .forEach((file, line) -> assertTrue(lines(file).contains(line), file + " lacks " + line));
    }

    private static List<String> lines(String file) {
        try {
            return Files.readAllLines(CLIENTS.resolve(file));
        } catch (IOException e) {
            throw new AssertionError(file, e);
        }
    }
}
