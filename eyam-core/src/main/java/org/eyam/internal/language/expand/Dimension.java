package org.eyam.internal.language.expand;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A dimension with its labels, which are names or else all numbers. */
public final class Dimension {
    public final String name;
    final List<String> labels;
    private final double @Nullable [] numbers;
    private final Map<String, Integer> positions = new HashMap<>();

    Dimension(String name, List<String> labels, double @Nullable [] numbers) {
        this.name = name;
        this.labels = labels;
        this.numbers = numbers;
        for (int i = 0; i < labels.size(); i++) {
            positions.put(labels.get(i), i);
        }
    }

    public int size() {
        return labels.size();
    }

    public boolean isNumbered() {
        return numbers != null;
    }

    double number(int position) {
        return Objects.requireNonNull(numbers)[position];
    }

    /** Where a label comes, or -1. */
    int position(String label) {
        return positions.getOrDefault(label, -1);
    }

    /** Its labels, for a message. */
    public String extent() {
        return isNumbered() && size() > 2 && number(size() - 1) - number(0) == size() - 1
                ? "runs from " + labels.get(0) + " to " + labels.get(size() - 1)
                : "has " + Spelling.list(labels);
    }
}
