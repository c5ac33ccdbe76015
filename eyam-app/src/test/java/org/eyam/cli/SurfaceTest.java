package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is recorded of the command line stays. */
class SurfaceTest {
    private static final Path RECORD = Path.of("../config/command-line.txt");
    private static final String HEADER = """
            # What scripts can rely on. No line may go or change, but new ones may come, and a list may grow at its end.
            # To record additions, run
            #   mvn -q -pl eyam-app -am test -Dtest=SurfaceTest -Dsurefire.failIfNoSpecifiedTests=false -Deyam.record=true
            # An option or an argument (#1) has its kind and its choices, a table its columns, and a value its JSON type.
            # The jobs behind the reports are in eyam-app's CommandLineSurface.java.
            """;

    @Test
    void theRecordHoldsAndIsWhole(@TempDir Path folder) throws IOException, InterruptedException {
        Map<String, List<String>> found = CommandLineSurface.find(folder);
        Map<String, List<String>> recorded = read(Files.readString(RECORD));
        // The order of an option's choices means nothing to a script, so the recorded ones come first.
        found.replaceAll((name, words) -> name.startsWith("eyam ")
                ? Stream.concat(recorded.getOrDefault(name, List.of()).stream().filter(words::contains), words.stream())
                        .distinct()
                        .toList()
                : words);
        List<String> broken = broken(recorded, found);
        assertTrue(broken.isEmpty(), "this breaks users' scripts:\n" + String.join("\n", broken));
        if (Boolean.getBoolean("eyam.record")) {
            Files.writeString(RECORD, HEADER + String.join("\n", lines(found)) + "\n");
        }
        List<String> added = lines(found);
        added.removeAll(Files.readAllLines(RECORD));
        assertTrue(added.isEmpty(), "this is not recorded:\n" + String.join("\n", added) + "\n" + HEADER);
    }

    @Test
    void onlyAnAdditionKeepsThePromise() {
        Map<String, List<String>> recorded = read("table: time S I");
        assertEquals(List.of(), broken(recorded, read("table: time S I R\nother: time")));
        for (String now : List.of("tables: time S I", "table: time S", "table: time I S", "table: run time S I")) {
            assertEquals(1, broken(recorded, read(now)).size(), now);
        }
    }

    private static List<String> broken(Map<String, List<String>> recorded, Map<String, List<String>> found) {
        List<String> broken = new ArrayList<>();
        recorded.forEach((name, was) -> {
            List<String> now = found.get(name);
            if (now == null
                    || now.size() < was.size()
                    || !now.subList(0, was.size()).equals(was)) {
                broken.add("`" + name + "` was " + was + ", and is " + (now == null ? "gone" : now));
            }
        });
        return broken;
    }

    private static Map<String, List<String>> read(String text) {
        Map<String, List<String>> facts = new TreeMap<>();
        text.lines().filter(line -> !line.startsWith("#")).forEach(line -> {
            String words = line.substring(line.indexOf(':') + 1).strip();
            facts.put(line.substring(0, line.indexOf(':')), words.isEmpty() ? List.of() : List.of(words.split(" ")));
        });
        return facts;
    }

    private static List<String> lines(Map<String, List<String>> facts) {
        List<String> lines = new ArrayList<>();
        facts.forEach((name, words) -> lines.add((name + ": " + String.join(" ", words)).strip()));
        return lines;
    }
}
