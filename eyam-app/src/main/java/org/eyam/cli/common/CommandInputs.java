package org.eyam.cli.common;

import org.eyam.Model;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;
import org.jspecify.annotations.Nullable;

/** What a command is handed in place of the files that its words name. */
public interface CommandInputs {
    /** The model, whatever the words call it. */
    Model model();

    /** Whether the table of this name is to be taken from here, and not from the disk. */
    boolean holds(String name);

    /** A table that it holds. */
    Data data(String name, DataOptions options);

    /** The tables that it holds, or null if the command is to read everything from the disk. */
    @Nullable
    Folder folder();
}
