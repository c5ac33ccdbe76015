package org.eyam;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.eyam.data.Folder;
import org.jspecify.annotations.Nullable;

/** The models and data that come with Eyam. As a folder, it holds their data files and nothing else. */
final class BuiltIns implements Folder {
    static final List<String> NAMES = List.of(
            "sir",
            "sis",
            "sirs",
            "seir",
            "sirv",
            "sir-contacts",
            "sir-11-days",
            "seir-ages",
            "seir-seasonal",
            "ross-macdonald",
            "flu-1978",
            "eyam-1665",
            "eyam-1666",
            "birth-death",
            "ricker",
            "lotka-volterra",
            "lotka-volterra-harvest",
            "lotka-volterra-logistic",
            "rosenzweig-macarthur",
            "competition",
            "lanchester");

    private final @Nullable Folder first;

    /** Looks in another folder first, if there is one, so that a copy of a built-in's text finds its data anywhere. */
    BuiltIns(@Nullable Folder first) {
        this.first = first;
    }

    static String text(String name) {
        try (InputStream in = Objects.requireNonNull(resource(name + ".eyam"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The comment on a model's first line. */
    static String description(String name) {
        String text = text(name);
        return text.substring(1, text.indexOf('\n')).strip();
    }

    private static @Nullable InputStream resource(String file) {
        return BuiltIns.class.getResourceAsStream("models/" + file);
    }

    @Override
    public InputStream open(String name) throws IOException {
        try {
            if (first == null) {
                throw new NoSuchFileException(name);
            }
            return first.open(name);
        } catch (NoSuchFileException e) {
            boolean ours = name.endsWith(".csv") && NAMES.contains(name.substring(0, name.length() - ".csv".length()));
            InputStream in = ours ? resource(name) : null;
            if (in == null) {
                throw e;
            }
            return in;
        }
    }
}
