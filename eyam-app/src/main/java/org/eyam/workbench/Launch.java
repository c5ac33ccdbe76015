package org.eyam.workbench;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the page opens with.
 *
 * @param builtIn the name of a built-in model
 * @param file a model's file, whose folder the page may then read
 * @param settings the page's fields that the command line filled, by their names in a link
 */
public record Launch(@Nullable String builtIn, @Nullable Path file, Map<String, String> settings) {
    public Launch(@Nullable String builtIn, @Nullable Path file) {
        this(builtIn, file, Map.of());
    }
    /** The gallery. */
    public static final Launch NONE = new Launch(null, null);
}
