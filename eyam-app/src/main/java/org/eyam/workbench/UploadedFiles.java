package org.eyam.workbench;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/** The files that the page may read: its uploads, which stay in memory, and those beside the model named at launch. */
final class UploadedFiles implements Folder {
    static final int FILE_MEGABYTES = 32;
    private static final int ALL_MEGABYTES = 128;
    private static final int MOST_FILES = 200;
    private static final int LONGEST_NAME = 255;

    private final Map<String, byte[]> uploads = new LinkedHashMap<>();
    private final @Nullable Path directory;

    UploadedFiles(@Nullable Path directory) {
        this.directory = directory;
    }

    synchronized void put(String name, byte[] content) {
        if (name.isBlank() || name.length() > LONGEST_NAME || !name.equals(lastPart(name))) {
            throw new HttpError(HttpError.BAD_REQUEST, "an upload needs a file's name, without a folder");
        }
        Map<String, byte[]> after = new LinkedHashMap<>(uploads);
        after.put(name, content);
        if (after.size() > MOST_FILES
                || after.values().stream().mapToLong(bytes -> bytes.length).sum() > ALL_MEGABYTES << 20) {
            throw new HttpError(
                    HttpError.TOO_LARGE,
                    "the workbench holds " + MOST_FILES + " files and " + ALL_MEGABYTES + " MB at most; remove one");
        }
        uploads.put(name, content);
    }

    synchronized void remove(String name) {
        uploads.remove(name);
    }

    /** The tables beside the model, for the user to choose from. */
    List<String> tables() throws IOException {
        if (directory == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("(?i)[^.].*\\.(csv|tsv|xlsx)"))
                    .sorted()
                    .limit(MOST_FILES)
                    .toList();
        }
    }

    @Override
    public InputStream open(String name) throws IOException {
        byte[] upload = upload(name);
        return upload == null ? Files.newInputStream(besideModel(name)) : new ByteArrayInputStream(upload);
    }

    /** Something that equals the last stamp for as long as the file has not changed. */
    Object stamp(String name) {
        byte[] upload = upload(name);
        try {
            return upload != null
                    ? upload
                    : List.of(Files.getLastModifiedTime(besideModel(name)), Files.size(besideModel(name)));
        } catch (IOException | InputException unreadable) {
            return List.of();
        }
    }

    /** A browser does not tell a file's folder, so {@code data/cases.csv} finds the upload {@code cases.csv}. */
    private synchronized byte @Nullable [] upload(String name) {
        return uploads.get(lastPart(name));
    }

    private static String lastPart(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    private Path besideModel(String name) throws IOException {
        Path relative;
        try {
            relative = Path.of(name).normalize();
        } catch (InvalidPathException e) {
            throw new NoSuchFileException(name);
        }
        requireInside(relative, name);
        if (directory == null) {
            throw new NoSuchFileException(name);
        }
        Path root = directory.toRealPath();
        Path file = root.resolve(relative).toRealPath();
        requireInside(file.startsWith(root) ? root.relativize(file) : file, name);
        if (!Files.isRegularFile(file)) {
            throw new NoSuchFileException(name);
        }
        return file;
    }

    /** Hidden files are refused along with {@code ..}, since a model may lie in a home folder. */
    private static void requireInside(Path relative, String name) {
        boolean outside = relative.getRoot() != null;
        for (Path part : relative) {
            outside |= part.toString().startsWith(".");
        }
        if (outside) {
            throw new InputException("the workbench may not read `" + name + "`; it reads only uploads and the"
                    + " visible files beside the model named at launch, so drop the file on the page");
        }
    }
}
