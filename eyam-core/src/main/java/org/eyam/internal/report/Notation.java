package org.eyam.internal.report;

import java.util.List;
import java.util.stream.Collectors;

/** Words or mathematics in a diagram, as they are to be typeset. */
public sealed interface Notation {
    /** The gap between the factors of a product. */
    String THIN_SPACE = "\u2009";

    static Notation words(String text) {
        return new Letters(text, false);
    }

    static Notation row(Notation... parts) {
        return new Row(List.of(parts));
    }

    /** On one line, as in {@code {β S_{i}}/{N}}. */
    String text();

    /** About how many letters wide it is. */
    int length();

    /** Letters in one style. */
    record Letters(String letters, boolean italic) implements Notation {
        @Override
        public String text() {
            return letters.replace(THIN_SPACE, " ");
        }

        @Override
        public int length() {
            return letters.isBlank() ? 0 : letters.length();
        }
    }

    /** Parts side by side. */
    record Row(List<Notation> parts) implements Notation {
        @Override
        public String text() {
            return parts.stream().map(Notation::text).collect(Collectors.joining());
        }

        @Override
        public int length() {
            return parts.stream().mapToInt(Notation::length).sum();
        }
    }

    /** A subscript, or if it is raised an exponent, to whatever comes before it. */
    record Script(Notation content, boolean raised) implements Notation {
        @Override
        public String text() {
            return (raised ? "^{" : "_{") + content.text() + "}";
        }

        @Override
        public int length() {
            return (3 * content.length() + 3) / 4;
        }
    }

    /** One part over another. */
    record Fraction(Notation numerator, Notation denominator) implements Notation {
        @Override
        public String text() {
            return "{" + numerator.text() + "}/{" + denominator.text() + "}";
        }

        @Override
        public int length() {
            return Math.max(numerator.length(), denominator.length());
        }
    }
}
