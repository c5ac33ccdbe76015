package org.eyam.internal.sbml.write;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out SBML ids, each as near to a name of the model as SBML's few characters allow. */
final class Ids {
    private final Set<String> taken = new HashSet<>();

    /** The names that are ids as they stand, kept for their owners. */
    private final Set<String> reserved = new HashSet<>();

    void reserve(String name) {
        if (plain(name).equals(name)) {
            reserved.add(name);
        }
    }

    /** The id of a parameter, a state or a {@code let}. */
    String own(String name) {
        return reserved.contains(name) && taken.add(name) ? name : fresh(name);
    }

    String fresh(String name) {
        String plain = plain(name);
        String id = plain;
        for (int n = 2; reserved.contains(id) || !taken.add(id); n++) {
            id = plain + "_" + n;
        }
        return id;
    }

    private static String plain(String name) {
        if (name.matches("[A-Za-z_]\\w*")) {
            return name;
        }
        StringBuilder spelt = new StringBuilder();
        Normalizer.normalize(name.replace("->", "to"), Normalizer.Form.NFKD)
                .codePoints()
                .forEach(c -> spelt.append(spelling(c)));
        String id = spelt.toString()
                .replaceAll("\\p{M}", "")
                .replaceAll("\\W+", "_")
                .replaceAll("^_|_$", "");
        return id.isEmpty() || Character.isDigit(id.charAt(0)) ? "x" + id : id;
    }

    /** A Greek letter is spelt out. */
    private static String spelling(int c) {
        if (!Character.isLetter(c) || Character.UnicodeBlock.of(c) != Character.UnicodeBlock.GREEK) {
            return Character.toString(c);
        }
        String name = Character.getName(c).replace("LAMDA", "LAMBDA");
        String letter = name.substring(name.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT);
        return Character.isUpperCase(c) ? Character.toUpperCase(letter.charAt(0)) + letter.substring(1) : letter;
    }
}
