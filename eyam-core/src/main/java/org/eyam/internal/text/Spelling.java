package org.eyam.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int LISTED = 10;
    private static final int MOST_SLIPS = 3;

    private Spelling() {}

    /** The first of the nearest choices, or null if none is within a likely typing error. A change of case counts least. */
    public static @Nullable String closest(String word, Collection<String> choices) {
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String choice : choices) {
            int allowed = Math.min(MOST_SLIPS, (Math.max(word.length(), choice.length()) + 1) / 3);
            if (Math.abs(word.length() - choice.length()) <= allowed) {
                int slips = distance(typed, choice.toLowerCase(Locale.ROOT));
                // Among equally near choices, prefer the one whose case agrees.
                int score = slips > allowed ? Integer.MAX_VALUE : 100 * slips + Math.min(99, distance(word, choice));
                if (score < least) {
                    least = score;
                    best = choice;
                }
            }
        }
        return best;
    }

    /** The end of a message: "; did you mean `x`?", or else the first few choices, or nothing if there are none. */
    public static String hint(String word, Collection<String> choices) {
        String closest = closest(word, choices);
        if (closest != null) {
            return "; did you mean `" + closest + "`?";
        }
        if (choices.isEmpty()) {
            return "";
        }
        return (choices.size() == 1 ? "; the only choice is " : "; the choices are ") + list(choices);
    }

    /** The first few names in back-quotes, as in "`a`, `b` and `c`". */
    public static String list(Collection<String> names) {
        List<String> shown = new ArrayList<>();
        for (String name : names) {
            if (shown.size() == LISTED && names.size() > LISTED + 1) {
                shown.add(Numbers.count(names.size() - LISTED) + " more");
                break;
            }
            shown.add("`" + name + "`");
        }
        int last = shown.size() - 1;
        return last < 1
                ? String.join("", shown)
                : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
    }

    /** The Damerau–Levenshtein distance: the fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
    private static int distance(String a, String b) {
        int[] older = new int[b.length() + 1];
        int[] old = new int[b.length() + 1];
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int[] spare = older;
            older = old;
            old = row;
            row = spare;
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(old[j - 1] + change, Math.min(old[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], older[j - 2] + 1);
                }
            }
        }
        return row[b.length()];
    }
}
