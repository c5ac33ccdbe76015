package org.eyam.internal.cluster;

import java.util.function.LongConsumer;
import org.eyam.report.Table;

/** Other machines. If blocks fail with an error in the model, that of the lowest block is thrown. */
public interface Cluster {
    /** How many blocks keep it busy. */
    int tasks();

    /** @param done hears how many runs or points are done */
    <R> R reduce(Reducible<R> work, LongConsumer done);

    /** Writes the table {@code paths} block by block, if the user gave a folder for it, and says whether that was so. */
    boolean writePaths(Partitioned<Table> paths, LongConsumer done);
}
