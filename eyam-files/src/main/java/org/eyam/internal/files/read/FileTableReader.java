package org.eyam.internal.files.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import org.eyam.error.InputException;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.format.Archive;
import org.eyam.internal.files.format.RowReader;

/** Reads text tables and workbooks, packed or not. */
public final class FileTableReader implements TableReader {
    @Override
    public DataTable data(Opener folder, String name, ReadingOptions options) {
        TableSource source = new TableSource(name, options);
        try (InputStream in = folder.open(name)) {
            return new DataAssembler(source, KeptRows.read(source, RowReader.open(source, in))).assemble();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw failure(source, e);
        }
    }

    @Override
    public Matrix matrix(Opener folder, String name, ReadingOptions options) {
        TableSource source = new TableSource(name, options);
        try (InputStream in = folder.open(name)) {
            return new MatrixReader(FilteredRows.of(RowReader.open(source, in))).read();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw failure(source, e);
        }
    }

    private static RuntimeException failure(TableSource source, Exception e) {
        if (Thread.currentThread().isInterrupted()) {
            return new CancellationException();
        }
        if (e instanceof NoSuchFileException || e instanceof InvalidPathException) {
            return new InputException("there is no file `" + source.name + "`");
        }
        if (e instanceof ZipException
                || e instanceof EOFException
                || e.getCause() instanceof ZipException
                || e.getCause() instanceof EOFException) {
            return Archive.damaged(source);
        }
        String reason = e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof FileSystemException named ? named.getReason() : e.getMessage();
        return source.error("it cannot be read" + (reason == null ? "" : ": " + reason.toLowerCase(Locale.ROOT)));
    }
}
