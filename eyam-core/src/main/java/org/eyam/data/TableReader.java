package org.eyam.data;

import java.util.ServiceLoader;
import org.eyam.error.InputException;

/** Reads tables from files. The module {@code eyam-files} provides it, as a service. */
public interface TableReader {
    /** Reads columns of numbers over time. */
    Data data(Folder folder, String name, DataOptions options);

    /** Reads a table of numbers, with or without labels. */
    Matrix matrix(Folder folder, String name);

    /** The reader on the class path. */
    static TableReader find() {
        return ServiceLoader.load(TableReader.class, TableReader.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InputException("reading a table needs the module eyam-files on the class path"));
    }
}
