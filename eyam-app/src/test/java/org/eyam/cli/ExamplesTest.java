package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eyam.cli.command.Commands;
import org.eyam.cli.option.CommandDescription;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every help has an example, and every example works. */
class ExamplesTest {
    private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

    @TempDir
    static Path folder;

    /** The files that the examples suppose a user to have. */
    @BeforeAll
    static void files() throws IOException {
        Files.writeString(folder.resolve("weather.csv"), ",dry,wet\ndry,0.8,0.2\nwet,0.4,0.6\n");
        Files.writeString(folder.resolve("cases.csv"), "date,cases\n2020-03-01,3\n2020-03-02,5\n");
        Files.writeString(folder.resolve("regions.csv"), "day,region,total\n1,North,2\n1,South,1\n2,North,7\n");
        Run.eyam("convert sir --out", folder.resolve("published.xml")).output();
    }

    static Stream<String> topics() {
        return Commands.all().stream()
                .flatMap(command -> Stream.concat(Stream.of(command), command.subcommands().stream()))
                .map(CommandDescription::name);
    }

    static Stream<String> examples() {
        return Stream.concat(Stream.of("help"), topics())
                .flatMap(topic -> examplesOf(topic).stream())
                .distinct();
    }

    private static List<String> examplesOf(String topic) {
        return Run.eyam(topic, "--help")
                .output()
                .lines()
                .filter(line -> line.startsWith("  eyam "))
                .map(line -> line.substring("  eyam ".length()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("topics")
    void eachHelpHasExamplesOfItsOwn(String topic) {
        assertFalse(examplesOf(topic).isEmpty());
        examplesOf(topic).forEach(example -> assertTrue(example.startsWith(topic), example));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theExampleWorks(String example) throws IOException {
        List<String> words = new ArrayList<>();
        List<Path> written = new ArrayList<>();
        for (String typed :
                WORD.matcher(example).results().map(word -> word.group()).toList()) {
            assertFalse(
                    typed.matches("[^'\"]*[()<>*?;&$\\[].*") && !typed.matches("['\"].*"),
                    "a shell would take " + typed);
            String word = typed.replaceAll("^['\"]|['\"]$", "");
            boolean file = word.matches("\\w+\\.[a-z]+");
            if (file && words.get(words.size() - 1).equals("--out")) {
                written.add(folder.resolve(word));
                Files.deleteIfExists(folder.resolve(word));
            }
            words.add(file ? folder.resolve(word).toString() : word);
        }
        String name = words.get(0);
        if (name.equals("serve") || example.contains("--spark")) {
            // One never ends, and the other needs a cluster.
            assertTrue(Commands.named(name).parse(words, Commands::taking));
        } else {
            Run run = Run.eyam(words);
            assertEquals(0, run.status(), run.err());
            written.forEach(file -> assertTrue(Files.exists(file), file + " was not written"));
        }
    }
}
