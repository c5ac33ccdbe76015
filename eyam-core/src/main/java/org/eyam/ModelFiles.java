package org.eyam;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.eyam.error.InputException;
import org.eyam.internal.language.parse.ModelDecoding;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Finds and reads the files that hold models. */
final class ModelFiles {
    private ModelFiles() {}

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("`" + name + "` cannot be the name of a file: " + e.getReason());
        }
    }

    /** The file's content. */
    static String text(Path file) {
        if (Files.isDirectory(file)) {
            List<String> inside = modelsIn(file);
            throw new InputException("`" + file + "` is a folder; name a model file"
                    + (inside.isEmpty() ? "" : ", such as `" + file.resolve(inside.get(0)) + "`"));
        }
        try (InputStream in = Files.newInputStream(file)) {
            return ModelDecoding.read(in, file.toString());
        } catch (NoSuchFileException e) {
            throw missing(file);
        } catch (AccessDeniedException e) {
            throw new InputException("you have no permission to read `" + file + "`");
        } catch (IOException e) {
            throw new InputException("cannot read `" + file + "`: " + e.getMessage());
        }
    }

    /** Whether a text is meant as SBML. The only statement that starts with the same sign is {@code <-> X}. */
    static boolean isXml(String text, @Nullable Path file) {
        int at = 0;
        while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '\uFEFF')) {
            at++;
        }
        String name = String.valueOf(file).toLowerCase(Locale.ROOT);
        return text.startsWith("<", at) && !text.startsWith("<-", at)
                || name.endsWith(".xml")
                || name.endsWith(".sbml");
    }

    private static InputException missing(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.endsWith(".eyam") ? name.substring(0, name.length() - ".eyam".length()) : name;
        Path folder = file.getParent();
        String near = Spelling.closest(stem + ".eyam", modelsIn(folder == null ? Path.of("") : folder));
        String builtIn = folder == null ? Spelling.closest(stem, BuiltIns.NAMES) : null;
        String meant = near != null && (builtIn == null || near.equalsIgnoreCase(stem + ".eyam"))
                ? file.resolveSibling(near).toString()
                : builtIn;
        return new InputException(
                "there is no file " + (folder == null ? "or built-in model " : "") + "`" + file + "`; "
                        + (meant != null
                                ? "did you mean `" + meant + "`?"
                                : "check the path, or run `eyam models` to list the built-in models"));
    }

    private static List<String> modelsIn(Path folder) {
        String[] names = folder.toAbsolutePath().toFile().list((parent, name) -> name.endsWith(".eyam"));
        return names == null ? List.of() : new ArrayList<>(new TreeSet<>(Arrays.asList(names)));
    }
}
