package org.eyam.internal.data;

import java.util.List;
import org.eyam.internal.text.Headings;

/**
 * A rectangular table of numbers, such as a contact matrix or a Markov chain.
 *
 * @param source the file's name, for messages
 * @param rowLabels empty if the table has none
 * @param columnLabels empty if the table has none
 * @param cells by row, then column
 * @param warnings what was doubtful in the file
 */
public record Matrix(
        String source, List<String> rowLabels, List<String> columnLabels, double[][] cells, List<String> warnings) {
    /** Whether labels only count their places, as those that R and pandas make up do: 0, 1, 2 or V1, V2, V3. */
    public static boolean areCounting(List<String> labels) {
        for (String form : List.of("#", "V#", "X#", "X.#", "[,#]", "[#,]", "Var#", "col#", "Column#")) {
            for (int first = 0; first <= 1; first++) {
                int at = 0;
                while (at < labels.size()
                        && labels.get(at).equalsIgnoreCase(form.replace("#", Integer.toString(first + at)))) {
                    at++;
                }
                if (at == labels.size()) {
                    return at > 0;
                }
            }
        }
        return false;
    }

    /** The place of a label among a table's, or -1: as it is spelt, in any case, or as R rewrites it, with X0.4 for 0-4. */
    public static int find(String label, List<String> labels) {
        int exact = labels.indexOf(label);
        if (exact >= 0) {
            return exact;
        }
        String inR = (Character.isLetter(label.isEmpty() ? '0' : label.charAt(0)) ? label : "X" + label)
                .replaceAll("[^\\p{L}\\p{N}._]", ".");
        for (String key : List.of(Headings.key(label), Headings.key(inR))) {
            for (int i = 0; i < labels.size(); i++) {
                if (Headings.key(labels.get(i)).equals(key)) {
                    return i;
                }
            }
        }
        return -1;
    }
}
