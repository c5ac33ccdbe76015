package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eyam.Method;
import org.eyam.cli.command.Catalog;
import org.eyam.cli.command.Commands;
import org.eyam.cli.option.CommandDescription;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.jr.ob.JSON;

/** The descriptions of the options are true, and reach the front ends as data. */
class CatalogTest {
    /** The jobs of the API hold the defaults, which the descriptions only state. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate sir --every 10",
                "compare flu-1978 --set S=50 --seed 1",
                "exact transient sir --set S=20 --of I --every 10",
                "sweep sir --vary beta=0.3,0.6 --measure max(I)",
                "sensitivity sir --measure final(R) --samples 32 --seed 1",
                "score flu-1978",
                "fit flu-1978 --estimate beta"
            })
    void givingTheStatedDefaultsChangesNothing(String line) {
        List<String> defaults = new ArrayList<>();
        String name = line.substring(0, line.indexOf(' '));
        for (OptionDescription option : Commands.named(name).describe(name).options()) {
            if (!option.defaultValue().isEmpty()) {
                defaults.addAll(List.of(option.name(), option.defaultValue()));
            }
        }
        assertFalse(defaults.isEmpty());
        assertEquals(Run.eyam(line), Run.eyam(line, defaults));
        assertFalse(Run.eyam(line).output().isEmpty());
    }

    @Test
    void everyOptionHasASentenceAndIsInTheManual() throws IOException {
        StringBuilder manual = new StringBuilder();
        try (Stream<Path> pages = Files.list(Path.of("../docs"))) {
            for (Path page : pages.filter(Files::isRegularFile).toList()) {
                manual.append(Files.readString(page));
            }
        }
        for (CommandDescription command : Commands.all()) {
            for (OptionDescription option : command.options()) {
                assertTrue(option.help().matches("[A-Z].*\\."), option.help());
                assertTrue(option.positional() || manual.indexOf(option.name()) >= 0, option.name());
                assertTrue(
                        option.type() != ValueType.CHOICE || !option.choices().isEmpty(), option.name());
            }
        }
    }

    @Test
    void theJsonHasTypesDefaultsAndChoices() {
        Map<String, Object> catalog = JSON.std.mapFrom(Catalog.json());
        Map<?, ?> compare = named(catalog.get("commands"), "compare");
        Map<?, ?> runs = named(compare.get("options"), "--runs");
        assertEquals(
                List.of("SINGLE", "INTEGER", "10000"),
                List.of(runs.get("kind"), runs.get("type"), runs.get("defaultValue")));
        assertEquals(
                Method.values().length,
                ((List<?>) named(compare.get("options"), "--method").get("choices")).size());
        assertEquals(true, named(catalog.get("methods"), "dtmc").get("needsStep"));
        Map<?, ?> hitting = named(named(catalog.get("commands"), "exact").get("subcommands"), "exact hitting");
        assertEquals("EXPRESSION", named(hitting.get("options"), "--when").get("type"));
        Client.holds(catalog.get("language").toString(), "observe", "sqrt", "negbin", "time_of_max");
    }

    private static Map<?, ?> named(Object list, String name) {
        return ((List<?>) list)
                .stream()
                        .map(item -> (Map<?, ?>) item)
                        .filter(item -> name.equals(item.get("name")))
                        .findFirst()
                        .orElseThrow();
    }
}
