package org.eyam.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibrariesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void build() throws IOException {
        Files.createDirectories(folder.resolve("lib"));
        Files.writeString(Files.createDirectories(folder.resolve("texts")).resolve("MIT.txt"), "Permission");
        jar("eyam.jar");
        jar("lib/eyam-core-1.0-SNAPSHOT.jar");
        jar("lib/log-1.2-api-2.0.jar", "META-INF/NOTICE", "font/LICENSE", "a/License.class", "a/b.txt");
        jar("lib/log-1.2-api-1.0.jar");
    }

    private void jar(String name, String... entries) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(Attributes.Name.CLASS_PATH, "lib/eyam-core-1.0-SNAPSHOT.jar lib/log-1.2-api-2.0.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)), manifest)) {
            for (String entry : entries) {
                out.putNextEntry(new JarEntry(entry));
            }
        }
    }

    private List<String> gather(String list) throws IOException {
        Files.writeString(folder.resolve("README.txt"), "Libraries\n\n" + list.replace(';', '\n'));
        return Libraries.gather(folder.resolve("eyam.jar"), folder, folder.resolve("stage"));
    }

    @Test
    void shipsWhatTheManifestNamesWithItsNotices() throws IOException {
        Path stage = Files.createDirectories(folder.resolve("stage"));
        Files.createFile(stage.resolve("stale.jar"));
        assertEquals(List.of(), gather("Jars: log-1.2-api;Texts: MIT"));
        try (Stream<Path> files = Files.walk(stage)) {
            assertEquals(
                    Stream.of(
                                    "eyam.jar",
                                    "lib/eyam-core-1.0-SNAPSHOT.jar",
                                    "lib/log-1.2-api-2.0.jar",
                                    "licenses/notices/log-1.2-api/NOTICE",
                                    "licenses/notices/log-1.2-api/font-LICENSE")
                            .map(stage::resolve)
                            .sorted()
                            .toList(),
                    files.filter(Files::isRegularFile).sorted().toList());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Name: none                        | log-1.2-api-2.0.jar has no licence
            Jars: log-1.2-api                 | no `Texts:` for log-1.2-api
            Jars: log-1.2-api;Texts: BSD      | texts/BSD.txt, which is missing
            Jars: log-1.2-api gone;Texts: MIT | gone is not shipped
            """)
    void shipsNothingWithoutItsLicence(String list, String fault) throws IOException {
        List<String> faults = gather(list);
        assertTrue(faults.size() == 1 && faults.get(0).contains(fault), faults.toString());
        assertFalse(Files.exists(folder.resolve("stage")));
    }
}
