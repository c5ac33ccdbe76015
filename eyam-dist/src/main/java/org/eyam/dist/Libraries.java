package org.eyam.dist;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the program, the jars that it runs with, and the notices that they carry. */
final class Libraries {
    private static final Pattern NOTICE =
            Pattern.compile("(?i)(.*/)?[^/]*(licen[cs]e|notice|copying|copyright|authors)[^/]*(?<!\\.class)");

    private Libraries() {}

    /** Takes the program's jar, the folder of licences, and the folder to fill. */
    public static void main(String[] arguments) throws IOException {
        List<String> faults = gather(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]));
        faults.forEach(System.err::println);
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    /** Fills the stage anew, or returns what is wrong with the licences. */
    static List<String> gather(Path program, Path licences, Path stage) throws IOException {
        List<Path> jars = classPath(program);
        List<String> faults = Licences.problems(licences, jars);
        if (faults.isEmpty()) {
            clear(stage);
            Files.createDirectories(stage.resolve("lib"));
            Files.copy(program, stage.resolve(program.getFileName()));
            for (Path jar : jars) {
                Files.copy(jar, stage.resolve("lib").resolve(jar.getFileName()));
                copyNotices(jar, stage.resolve("licenses/notices").resolve(Licences.artifact(jar)));
            }
        }
        return faults;
    }

    /** The manifest says, since the folder of jars may still hold those of an earlier build. */
    private static List<Path> classPath(Path program) throws IOException {
        try (JarFile jar = new JarFile(program.toFile())) {
            String names = jar.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            return Stream.of(names.split(" ")).map(program::resolveSibling).toList();
        }
    }

    private static void copyNotices(Path library, Path folder) throws IOException {
        try (JarFile jar = new JarFile(library.toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (NOTICE.matcher(entry.getName()).matches()) {
                    Files.createDirectories(folder);
                    String name = entry.getName().replaceFirst("^META-INF/(resources/webjars/)?", "");
                    try (InputStream text = jar.getInputStream(entry)) {
                        Files.copy(text, folder.resolve(name.replace('/', '-')));
                    }
                }
            }
        }
    }

    private static void clear(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
