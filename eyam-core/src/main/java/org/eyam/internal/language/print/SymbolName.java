package org.eyam.internal.language.print;

import java.util.List;

/**
 * A name as mathematics writes it: {@code beta_1} is a Greek letter with an index, and {@code S[child]} has one too.
 *
 * @param letter whether the head is one letter, or spells a Greek one, and is not a word
 * @param index what follows the letter in the name, or an empty text
 * @param labels those of an array's element
 */
public record SymbolName(String head, boolean letter, String index, List<String> labels) {
    private static final String GREEK_LETTERS = "αβγδεζηθικλμνξρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private static final List<String> GREEK = List.of("""
            alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi \
            psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega""".split(" ", -1));

    public static SymbolName of(String name) {
        int open = name.endsWith("]") ? name.indexOf('[') : -1;
        String stem = open > 0 ? name.substring(0, open) : name;
        List<String> labels =
                open > 0 ? List.of(name.substring(open + 1, name.length() - 1).split(",", -1)) : List.of();
        int end = stem.indexOf('_') > 0 && !stem.endsWith("_") ? stem.indexOf('_') : stem.length();
        int letters = end;
        while (letters > 1 && Character.isDigit(stem.charAt(letters - 1))) {
            letters--;
        }
        String head = stem.substring(0, letters);
        if (!GREEK.contains(head) && !(head.length() == 1 && Character.isLetter(head.charAt(0)))) {
            return new SymbolName(stem, false, "", labels);
        }
        return new SymbolName(
                head, true, letters < stem.length() ? stem.substring(letters == end ? end + 1 : letters) : "", labels);
    }

    boolean spellsGreek() {
        return GREEK.contains(head);
    }

    /** The head, with a Greek letter in place of its spelling. */
    String glyphs() {
        return spellsGreek() ? String.valueOf(GREEK_LETTERS.charAt(GREEK.indexOf(head))) : head;
    }
}
