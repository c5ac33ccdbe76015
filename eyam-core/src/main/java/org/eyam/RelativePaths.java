package org.eyam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.eyam.internal.language.print.StatementEditor;
import org.jspecify.annotations.Nullable;

/** Moves a model's text to another folder. */
final class RelativePaths {
    private RelativePaths() {}

    /** @param from the folder that the text's files are found from, if it is on disk */
    static String text(String text, @Nullable Path from, Path file) {
        Path to = real(file.toAbsolutePath().resolveSibling(""));
        UnaryOperator<String> renamed = name -> {
            Path old = ModelFiles.path(name);
            // Built-in data are found by their name from anywhere.
            boolean stays =
                    from == null || old.isAbsolute() || real(from).equals(to) || !Files.exists(from.resolve(old));
            return stays ? name : seenFrom(to, Objects.requireNonNull(from).resolve(old));
        };
        return StatementEditor.withFileNames(text, renamed);
    }

    /** The name by which a model in a folder finds a file. */
    static String name(@Nullable Path folder, Path file) {
        return folder == null ? file.toAbsolutePath().toString().replace('\\', '/') : seenFrom(real(folder), file);
    }

    /** A relative path, so that the two can move together, unless they share no folder but the root. */
    private static String seenFrom(Path folder, Path file) {
        Path target = real(file.toAbsolutePath().resolveSibling("")).resolve(String.valueOf(file.getFileName()));
        boolean related = Objects.equals(folder.getRoot(), target.getRoot())
                && folder.getNameCount() > 0
                && folder.getName(0).equals(target.getName(0));
        return (related ? folder.relativize(target) : target).toString().replace('\\', '/');
    }

    /** With links followed, since {@code ..} leads out of the folder that a link points to. */
    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException absent) {
            return folder.normalize();
        }
    }
}
