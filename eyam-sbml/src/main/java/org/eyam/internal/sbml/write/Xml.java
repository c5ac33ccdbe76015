package org.eyam.internal.sbml.write;

import java.util.List;
import org.eyam.internal.text.Numbers;

/** Writes elements as indented text. */
final class Xml {
    private Xml() {}

    /** @param attributes names and values by turns; an empty value is left out */
    static String element(String name, List<String> children, String... attributes) {
        StringBuilder out = new StringBuilder("<").append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            if (!attributes[i + 1].isEmpty()) {
                out.append(' ')
                        .append(attributes[i])
                        .append("=\"")
                        .append(escaped(attributes[i + 1]))
                        .append('"');
            }
        }
        String inside = String.join("", children);
        return out + (inside.isEmpty() ? "/>\n" : ">\n" + inside.indent(2) + "</" + name + ">\n");
    }

    /** A list, or nothing if it is empty. */
    static String list(String name, List<String> items) {
        return items.isEmpty() ? "" : element(name, items);
    }

    static String number(double value) {
        if (Double.isFinite(value)) {
            return Numbers.exact(value);
        }
        return Double.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }
}
