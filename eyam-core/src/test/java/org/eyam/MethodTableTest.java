package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The first table of docs/methods.md has a row for each method, which agrees with the method's description. */
class MethodTableTest {
    @Test
    void theManualListsEveryMethodAsItDescribesItself() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("../docs/methods.md")).stream()
                .dropWhile(line -> !line.startsWith("| `"))
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.split("\\|", -1))
                .map(cells -> cells[1].strip() + ", " + cells[2].strip() + ", " + cells[3].strip())
                .toList();
        assertEquals(Stream.of(Method.values()).map(MethodTableTest::row).toList(), rows);
    }

    private static String row(Method method) {
        String step = switch (method.description().step()) {
            case NONE -> "no";
            case LONGEST -> "longest step";
            default -> "needed";
        };
        return "`" + method + "`, " + (method.isStochastic() ? "stochastic" : "deterministic") + ", " + step;
    }

    @Test
    void eachConstantIsNamedAfterItsMethod() {
        for (Method method : Method.values()) {
            assertEquals(method, Method.named(method.name()));
        }
    }
}
