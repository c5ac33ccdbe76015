package org.eyam.internal.files.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.eyam.error.InputException;
import org.eyam.internal.data.Columns;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.Reading;
import org.eyam.internal.data.TableReader;

/** Reads CSV, TSV, space-separated and xlsx files. */
public final class FileTableReader implements TableReader {
    @Override
    public Columns data(Opener folder, String name, Reading options) {
        Source source = new Source(name, options);
        try (InputStream in = folder.open(name)) {
            return new DataAssembler(source, Records.read(source, Rows.open(source, in))).assemble();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw failure(source, e);
        }
    }

    @Override
    public Matrix matrix(Opener folder, String name) {
        Source source = new Source(name, Reading.NONE);
        try (InputStream in = folder.open(name)) {
            return new MatrixReader(Rows.open(source, in)).read();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw failure(source, e);
        }
    }

    private static RuntimeException failure(Source source, Exception e) {
        if (Thread.currentThread().isInterrupted()) {
            return new CancellationException();
        }
        if (e instanceof NoSuchFileException || e instanceof InvalidPathException) {
            return new InputException("there is no file `" + source.name + "`");
        }
        String reason = e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof FileSystemException named ? named.getReason() : e.getMessage();
        return source.error("it cannot be read" + (reason == null ? "" : ": " + reason.toLowerCase(Locale.ROOT)));
    }
}
