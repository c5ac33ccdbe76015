package org.eyam.cli.option;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.eyam.internal.text.Spelling;

/** Says what was probably meant by a word that a command does not take. */
final class UnknownWordHints {
    private UnknownWordHints() {}

    static String explain(
            String word, String command, Set<String> options, Function<String, List<String>> commandsTaking) {
        if (!word.startsWith("-")) {
            return "`" + word + "` is one word too many; " + suggestion(word, options);
        }
        String typed = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
        return "`eyam " + command + "` has no option `" + typed + "`; "
                + instead(typed, command, options, commandsTaking.apply(typed));
    }

    private static String suggestion(String word, Set<String> options) {
        String lower = word.toLowerCase(Locale.ROOT);
        if (options.contains("--set") && word.matches("[^=\\s]+=[^=]+")) {
            return "to set a value, write `--set " + word + "`";
        }
        if (options.contains("--data") && lower.matches(".*\\.(csv|tsv|txt|xlsx)")) {
            return "to use it as data, write `--data " + word + "`";
        }
        if (options.contains("--out") && lower.matches(".*\\.(png|svg|pdf|html|json|xml|eyam)")) {
            return "to make that file, write `--out " + word + "`";
        }
        return "put quotes around a value that has spaces, and repeat an option for each of its values";
    }

    private static String instead(String typed, String command, Set<String> options, List<String> owners) {
        String start = typed.replaceFirst("^-+", "--");
        List<String> longer =
                options.stream().filter(name -> name.startsWith(start)).toList();
        if (longer.size() == 1) {
            return "did you mean `" + longer.get(0) + "`?";
        }

        if (!owners.isEmpty()) {
            return "it belongs to `" + String.join("`, `", owners) + "`";
        }
        String meant = Spelling.closest(typed, options);
        return meant == null || meant.equals("-h")
                ? "see `eyam " + command + " --help`"
                : "did you mean `" + meant + "`?";
    }
}
