package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.data.Folder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The models and the Java of the pages and of the Javadoc. Their commands are run by {@code .ci/docs}. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)(?: title=(\\S+))?\\R(.*?)^```$");
    private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code(.*?)}</pre>");
    /** A comment that states what a line gives, as in {@code double r0 = ...; // 2.0}. */
    private static final Pattern CLAIM = Pattern.compile("(?m)^(double (\\w+) = .*;) +// (-?\\d+\\.(\\d+))$");

    private static final String HEAD = """
            import java.io.*;
            import java.nio.charset.*;
            import java.nio.file.*;
            import java.util.*;
            import java.util.concurrent.*;
            import org.eyam.*;
            import org.eyam.data.*;
            import org.eyam.error.*;
            import org.eyam.files.*;
            import org.eyam.report.*;

            public class Examples {
                static void claim(double value, double stated, int decimals) {
                    if (!(Math.abs(value - stated) <= 0.5 * Math.pow(10, -decimals))) {
                        throw new AssertionError(value + " is not " + stated);
                    }
                }

                public static void main(String[] args) throws Exception {
            """;

    @TempDir
    Path folder;

    private record Block(Path page, String language, String title, String text) {}

    private static List<Block> blocks() throws IOException {
        List<Block> blocks = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(Files.list(Path.of("..")), Files.list(Path.of("../docs")))) {
            for (Path page : pages.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                BLOCK.matcher(Files.readString(page))
                        .results()
                        .forEach(block -> blocks.add(new Block(page, block.group(1), block.group(2), block.group(3))));
            }
        }
        return blocks;
    }

    @Test
    void everyModelIsRead() throws IOException {
        List<Block> blocks = blocks();
        for (Block block : blocks) {
            Path own = Files.createDirectories(folder.resolve(block.page().getFileName()));
            if (block.title() != null) {
                Files.writeString(own.resolve(block.title()), block.text());
            }
        }
        blocks.removeIf(block -> !block.language().equals("eyam"));
        assertTrue(blocks.size() >= 6);
        for (Block block : blocks) {
            Folder own = Folder.of(folder.resolve(block.page().getFileName()));
            assertDoesNotThrow(() ->
                    Model.parse(block.text(), block.page().toString(), own).check());
        }
    }

    /** A page's blocks go on from one another, in a folder that has the files which the page shows. */
    @Test
    void theJavaCompilesAndRunsAndGivesWhatItSays() throws Exception {
        Map<Path, StringBuilder> pages = new HashMap<>();
        for (Block block : blocks()) {
            // The README's is a whole program with its own test.
            if (block.language().equals("java") && !block.page().endsWith("README.md") && !needsSpark(block.text())) {
                pages.computeIfAbsent(block.page(), page -> new StringBuilder()).append(block.text());
            }
        }
        Map<String, Path> owners = new HashMap<>();
        for (Block block : blocks()) {
            if (block.title() != null && pages.containsKey(block.page())) {
                assertNull(owners.put(block.title(), block.page()), "two blocks are called " + block.title());
                Files.writeString(folder.resolve(block.title()), block.text());
            }
        }
        List<String> examples = new ArrayList<>();
        pages.values().forEach(code -> examples.add(code.toString()));
        for (String javadoc : ApiSurface.ofEyam().lines.values()) {
            EXAMPLE.matcher(String.valueOf(javadoc))
                    .results()
                    .map(example -> example.group(1))
                    .filter(code -> !needsSpark(code))
                    .forEach(examples::add);
        }
        assertTrue(examples.size() > 20);
        StringBuilder program = new StringBuilder(HEAD);
        for (String code : examples) {
            program.append("{\n" + CLAIM.matcher(code).replaceAll(ManualTest::checked) + "}\n");
        }
        Files.writeString(folder.resolve("Examples.java"), program + "}}");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-Dfile.encoding=UTF-8", "-cp", System.getProperty("java.class.path"), "Examples.java")
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), errors);
    }

    private static boolean needsSpark(String code) {
        return code.contains("Spark");
    }

    private static String checked(MatchResult claim) {
        return "$1 claim($2, $3, " + claim.group(4).length() + ");";
    }
}
