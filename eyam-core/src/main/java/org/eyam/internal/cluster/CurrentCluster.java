package org.eyam.internal.cluster;

import java.util.function.Supplier;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** Tells a job where to run. It goes by the calling thread, so that no cluster shows in the jobs' public signatures. */
public final class CurrentCluster {
    private static final ThreadLocal<@Nullable Cluster> CURRENT = new ThreadLocal<>();

    private CurrentCluster() {}

    /** Runs a job on a cluster. */
    public static Report on(Cluster cluster, Supplier<Report> job) {
        Cluster outer = CURRENT.get();
        CURRENT.set(cluster);
        try {
            return job.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** The cluster of the job that this thread is starting, or null for this machine. */
    public static @Nullable Cluster current() {
        return CURRENT.get();
    }
}
