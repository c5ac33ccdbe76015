package org.eyam.data;

/** How to read a data file where the file itself does not say. Immutable. */
public final class DataOptions {
    private static final DataOptions NONE = new DataOptions();

    private DataOptions() {}

    /** Everything is told from the file. */
    public static DataOptions none() {
        return NONE;
    }
}
