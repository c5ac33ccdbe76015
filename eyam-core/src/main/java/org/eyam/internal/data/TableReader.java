package org.eyam.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.util.ServiceLoader;
import org.eyam.error.InputException;

/** Reads tables from files. The module {@code eyam-files} provides it, as a service. */
public interface TableReader {
    /** Opens a file by its name. */
    @FunctionalInterface
    interface Opener {
        InputStream open(String name) throws IOException;
    }

    /** Reads columns of numbers over time. */
    DataTable data(Opener folder, String name, ReadingOptions options);

    /** Reads a table of numbers, with or without labels. */
    Matrix matrix(Opener folder, String name, ReadingOptions options);

    /** The reader on the class path. */
    static TableReader find() {
        return ServiceLoader.load(TableReader.class, TableReader.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InputException("reading a table needs the module eyam-files on the class path"));
    }
}
