package org.eyam.internal.cluster;

import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** Starts Spark for one command. The module {@code eyam-spark} provides it. */
public interface SparkService {
    /**
     * Runs a job on a master, and stops Spark again.
     *
     * @param pathsFolder where executors write the table {@code paths}, if anywhere
     * @param warnings hears what concerns the cluster and not the result
     */
    Report run(String master, @Nullable String pathsFolder, Consumer<String> warnings, Supplier<Report> job);

    /** The service on the class path. */
    static SparkService find() {
        return ServiceLoader.load(SparkService.class, SparkService.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InputException("this package of Eyam has no Spark; give the same command to"
                        + " `spark-submit eyam-cluster.jar`, as docs/cluster.md says, or run `./eyam` in the source"));
    }
}
