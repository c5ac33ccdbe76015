package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    @TempDir
    Path folder;

    @Test
    void goesBothWaysAndSaysWhatIsLost() {
        Path xml = folder.resolve("flu.xml");
        Path text = folder.resolve("flu.eyam");
        Run export = eyam("convert flu-1978 --out", xml);
        assertEquals(0, export.status());
        assertTrue(export.err().contains("warning: SBML cannot carry observations"), export.err());
        assertEquals(new Run(0, "", ""), eyam("convert", xml, "--out", text));
        for (Path model : List.of(xml, text)) {
            assertEquals(286.8456857211, eyam("simulate", model, "--times 6").column("I")[0], 1e-4);
        }
    }

    @Test
    void needsAFileOfAKnownKindThatIsNotTheInput() {
        Path xml = folder.resolve("sir.xml");
        eyam("convert sir").refused("--out");
        eyam("convert sir --out", xml, "--out", folder.resolve("sir.csv")).refused("sir.csv", ".xml");
        assertFalse(Files.exists(xml));
        assertEquals(0, eyam("convert sir --out", xml).status());
        eyam("convert", xml, "--out", xml).refused("overwrite");
    }

    @Test
    void onlySbmlLoadsJsbmlAndItsLoggingStaysSilent() throws IOException, InterruptedException {
        assertFalse(launch("-verbose:class", "sir").contains("jsbml"));
        Path xml = folder.resolve("sir.xml");
        eyam("convert sir --out", xml);
        assertEquals(eyam("check", xml).out(), launch("-Xshare:auto", xml.toString()));
        assertArrayEquals(new String[] {"sir.xml"}, folder.toFile().list());
    }

    /** All that a new JVM prints as it checks a model. */
    private String launch(String flag, String model) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, flag, "-cp", System.getProperty("java.class.path"), Main.class.getName(), "check", model)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), printed);
        return printed;
    }
}
