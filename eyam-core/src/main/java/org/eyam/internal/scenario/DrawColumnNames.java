package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parameter that each column of a table of draws stands for. An array's columns are read all in one way: by the model's
 * labels if they have those, and otherwise by position, from 1 as Stan counts or from 0 as Python does.
 */
final class DrawColumnNames {
    /** {@code C[1,2]}, or {@code C.1.2} as in Stan's files. */
    private static final Pattern ELEMENT = Pattern.compile("([^\\[]+?)(?:\\[(.+)]|\\.(\\d+(?:\\.\\d+)*))");

    private DrawColumnNames() {}

    /** By column, for those that stand for any of the names. */
    static Map<String, String> of(List<String> columns, Set<String> names) {
        Map<String, String> found = new HashMap<>();
        Map<String, List<String>> arrays = new LinkedHashMap<>();
        for (String column : columns) {
            Matcher element = ELEMENT.matcher(column);
            String name = spelt(column, names);
            // Another spelling stands for a name only if no column has it exactly.
            if (name != null && (name.equals(column) || !columns.contains(name))) {
                found.put(column, name);
            }
            if (element.matches()) {
                arrays.computeIfAbsent(element.group(1), key -> new ArrayList<>())
                        .add(column);
            }
        }
        arrays.forEach((array, own) -> {
            List<String> elements =
                    names.stream().filter(name -> name.startsWith(array + "[")).toList();
            if (!elements.isEmpty() && !own.stream().allMatch(column -> spelt(column, names) != null)) {
                found.putAll(byPosition(array, own, elements));
            }
        });
        return found;
    }

    private static @Nullable String spelt(String column, Set<String> names) {
        if (names.contains(column)) {
            return column;
        }
        List<String> alike = names.stream()
                .filter(column.replace(", ", ",")::equalsIgnoreCase)
                .toList();
        return alike.size() == 1 ? alike.get(0) : null;
    }

    private static List<String> indices(String name) {
        Matcher element = ELEMENT.matcher(name);
        if (!element.matches()) {
            return List.of();
        }
        String[] parts = element.group(2) != null
                ? element.group(2).split(",", -1)
                : element.group(3).split("\\.", -1);
        return Arrays.stream(parts).map(String::strip).toList();
    }

    private static Map<String, String> byPosition(String array, List<String> columns, List<String> elements) {
        List<List<String>> labelled =
                elements.stream().map(DrawColumnNames::indices).toList();
        List<List<String>> labels = IntStream.range(0, labelled.get(0).size())
                .mapToObj(axis ->
                        labelled.stream().map(each -> each.get(axis)).distinct().toList())
                .toList();
        int first = columns.stream().anyMatch(column -> indices(column).contains("0")) ? 0 : 1;
        Map<String, String> found = new HashMap<>();
        for (String column : columns) {
            List<String> indices = indices(column);
            List<String> chosen = new ArrayList<>();
            for (int axis = 0; axis < Math.min(labels.size(), indices.size()); axis++) {
                int place = indices.get(axis).matches("\\d{1,9}") ? Integer.parseInt(indices.get(axis)) - first : -1;
                if (place >= 0 && place < labels.get(axis).size()) {
                    chosen.add(labels.get(axis).get(place));
                }
            }
            if (chosen.size() != labels.size() || indices.size() != labels.size()) {
                String odd = columns.stream()
                        .filter(each -> !elements.contains(each))
                        .findFirst()
                        .orElse(column);
                throw new InputException("the column `" + (elements.contains(column) ? odd : column)
                        + "` of the draws is no element of `" + array + "`, which runs from `" + elements.get(0)
                        + "` to `" + elements.get(elements.size() - 1) + "`; rename that column, or remove it");
            }
            found.put(column, array + "[" + String.join(",", chosen) + "]");
        }
        return found;
    }
}
