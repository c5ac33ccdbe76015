package org.eyam.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a model finds the files that it names. A model reads nothing except through its folder, so a folder of your own can
 * hold files in memory, or keep a stranger's model from the disk. It may be called from several threads.
 *
 * <pre>{@code
 * byte[] cases = "day,X\n1,90\n2,82\n".getBytes(StandardCharsets.UTF_8);
 * Folder memory = name -> new ByteArrayInputStream(cases);
 * Model decay = Model.parse("""
 *         state X = 100
 *         X -> @ 0.1 * X
 *         data "cases.csv"
 *         """, "decay", memory);
 * double rmse = Score.of(decay).run().number("rmse");
 * }</pre>
 */
@FunctionalInterface
public interface Folder {
    /**
     * Opens a file by the name that the model gives it. The caller closes the stream.
     *
     * @throws java.nio.file.NoSuchFileException if there is none of that name
     */
    InputStream open(String name) throws IOException;

    /** Names are paths from a directory. They may lead out of it. */
    static Folder of(Path directory) {
        return name -> Files.newInputStream(directory.resolve(name));
    }
}
