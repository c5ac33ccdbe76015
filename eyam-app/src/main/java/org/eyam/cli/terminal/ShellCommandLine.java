package org.eyam.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** The command line that reproduces a report. */
public final class ShellCommandLine {
    private ShellCommandLine() {}

    /** The report's seed if the user gave none, or else null. */
    public static @Nullable Object drawnSeed(List<String> words, Report report) {
        for (String word : words) {
            if (word.equals("--seed") || word.startsWith("--seed=")) {
                return null;
            }
        }
        return report.provenance().get("seed");
    }

    /** The words, quoted for a POSIX shell. */
    public static String command(List<String> words, @Nullable Object drawnSeed) {
        List<String> all = new ArrayList<>(words);
        if (drawnSeed != null) {
            all.addAll(all.contains("--") ? all.indexOf("--") : all.size(), List.of("--seed", drawnSeed.toString()));
        }
        StringBuilder line = new StringBuilder("eyam");
        for (String word : all) {
            boolean plain = word.matches("[\\p{L}\\p{N}_./:,+@%-][\\p{L}\\p{N}_./:,+@%=-]*");
            line.append(' ').append(plain ? word : "'" + word.replace("'", "'\\''") + "'");
        }
        return line.toString();
    }
}
