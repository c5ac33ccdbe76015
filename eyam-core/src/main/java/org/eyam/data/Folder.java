package org.eyam.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a model finds the files that it names. A model reads nothing except through its folder. */
@FunctionalInterface
public interface Folder {
    /**
     * Opens a file by the name that the model gives it.
     *
     * @throws NoSuchFileException if there is none of that name
     */
    InputStream open(String name) throws IOException;

    /** Names are paths relative to a directory. */
    static Folder of(Path directory) {
        return name -> Files.newInputStream(directory.resolve(name));
    }
}
