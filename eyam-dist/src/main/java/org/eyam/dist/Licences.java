package org.eyam.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Holds the list of licences that users read against the jars that are shipped. */
final class Licences {
    private Licences() {}

    /** What keeps these jars from being shipped with this folder's README.txt and texts. */
    static List<String> problems(Path folder, List<Path> jars) throws IOException {
        Path list = folder.resolve("README.txt");
        List<String> faults = new ArrayList<>();
        Set<String> listed = new TreeSet<>();
        for (String entry : Files.readString(list).split("\n\n", -1)) {
            List<String> artifacts = field("Jars", entry);
            List<String> texts = field("Texts", entry);
            listed.addAll(artifacts);
            if (!artifacts.isEmpty() && texts.isEmpty()) {
                faults.add(list + " gives no `Texts:` for " + artifacts.get(0));
            }
            for (String text : texts) {
                if (!Files.isRegularFile(folder.resolve("texts/" + text + ".txt"))) {
                    faults.add(list + " names texts/" + text + ".txt, which is missing");
                }
            }
        }
        for (Path jar : jars) {
            if (!artifact(jar).startsWith("eyam-") && !listed.remove(artifact(jar))) {
                faults.add(jar.getFileName() + " has no licence; read its terms, and add an entry to " + list);
            }
        }
        listed.forEach(artifact -> faults.add(artifact + " is not shipped; take it out of " + list));
        return faults;
    }

    /** A jar's name without its version. */
    static String artifact(Path jar) {
        return String.valueOf(jar.getFileName()).replaceFirst("-\\d[^-]*(-SNAPSHOT)?\\.jar$", "");
    }

    private static List<String> field(String name, String entry) {
        return entry.lines()
                .filter(line -> line.startsWith(name + ": "))
                .flatMap(line -> List.of(line.split(" +")).stream().skip(1))
                .toList();
    }
}
