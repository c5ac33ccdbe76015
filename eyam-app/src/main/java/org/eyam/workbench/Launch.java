package org.eyam.workbench;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the page opens with.
 *
 * @param builtIn the name of a built-in model
 * @param file a model's file, whose folder the page may then read
 */
public record Launch(@Nullable String builtIn, @Nullable Path file) {
    /** The gallery. */
    public static final Launch NONE = new Launch(null, null);
}
