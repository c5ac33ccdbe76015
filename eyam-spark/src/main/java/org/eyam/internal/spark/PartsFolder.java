package org.eyam.internal.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.files.write.Csv;
import org.eyam.report.Table;

/**
 * A table as one CSV file for each task, in a folder that appears whole or not at all. Every attempt at a task writes the same
 * bytes under a name of its own, and renames them to the task's, so no retry can add a row.
 */
final class PartsFolder implements AutoCloseable {
    private static final String PARTS = "parts";

    /** The shutdown hook's priority, which runs it after Spark's (40) and before that of the file systems (10). */
    private static final int SHUTDOWN_PRIORITY = 20;

    /** A shared file system has no locks, so a hidden folder is taken for a killed job's once nothing in it is newer than this. */
    private static final Duration ABANDONED = Duration.ofDays(1);

    private final String name;
    private final Configuration settings;
    private final FileSystem files;
    private final Path target;
    private final Path draft;
    private final Runnable onExit = this::discard;

    PartsFolder(String name, Configuration settings) {
        this.name = name;
        this.settings = settings;
        try {
            Path given = new Path(name);
            files = fileSystem(given, settings);
            target = files.makeQualified(given);
            refuseIfThere();
            if (!files.exists(target.getParent())) {
                throw refusal("there is no folder `" + target.getParent() + "`; make it first");
            }
            clearAbandoned();
            draft = new Path(target.getParent(), ".eyam-" + UUID.randomUUID() + ".tmp");
            if (!files.mkdirs(new Path(draft, PARTS))) {
                throw refusal("no folder can be made in `" + target.getParent() + "`; choose another");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
        ShutdownHookManager.get().addShutdownHook(onExit, SHUTDOWN_PRIORITY);
    }

    /** A local one without the checksum files that Hadoop would leave. */
    private static FileSystem fileSystem(Path path, Configuration settings) throws IOException {
        FileSystem found = path.getFileSystem(settings);
        return found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
    }

    private void clearAbandoned() {
        long stale = System.currentTimeMillis() - ABANDONED.toMillis();
        try {
            for (FileStatus other : files.listStatus(
                    target.getParent(), path -> path.getName().matches("\\.eyam-[0-9a-f-]{36}\\.tmp"))) {
                if (other.isDirectory()
                        && other.getModificationTime() < stale
                        && Arrays.stream(files.listStatus(other.getPath()))
                                .allMatch(inside -> inside.getModificationTime() < stale)) {
                    files.delete(other.getPath(), true);
                }
            }
        } catch (IOException e) {
            // What cannot be cleared is left, since it is no fault of this job.
        }
    }

    private void refuseIfThere() throws IOException {
        if (files.exists(target)) {
            throw refusal("it exists already; name a new folder");
        }
    }

    private InputException refusal(String reason) {
        return new InputException("cannot write the folder `" + name + "`: " + reason);
    }

    Draft draft() {
        return new Draft(name, draft, new SerializableConfiguration(settings));
    }

    /** Moves the folder to its place, once so many parts are written. */
    void publish(int parts) {
        try {
            Path written = new Path(draft, PARTS);
            if (files.listStatus(written).length != parts) {
                throw unshared(name);
            }
            refuseIfThere();
            if (!files.rename(written, target)) {
                throw new IOException("it could not be moved to its place");
            }
        } catch (IOException e) {
            throw SparkErrors.of("cannot write the folder `" + name + "`", e);
        }
    }

    private static ComputationException unshared(String name) {
        return new ComputationException("the driver and the executors do not see the same folder `" + name
                + "`; name one on a file system that they share, such as hdfs://...");
    }

    private void discard() {
        try {
            files.delete(draft, true);
        } catch (IOException e) {
            // Whatever stopped the writing matters more to the user than a temporary folder that cannot be deleted.
        }
    }

    @Override
    public void close() {
        discard();
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
            ShutdownHookManager.get().removeShutdownHook(onExit);
        }
    }

    /** The folder as an executor has it. */
    record Draft(String name, Path folder, SerializableConfiguration settings) implements Serializable {
        void write(int task, Table rows) {
            Path attempt = new Path(folder, "attempt-" + TaskContext.get().taskAttemptId());
            Path part = new Path(new Path(folder, PARTS), String.format(Locale.ROOT, "part-%07d.csv", task));
            try {
                FileSystem files = fileSystem(folder, settings.value());
                if (!files.exists(folder)) {
                    throw unshared(name);
                }
                try (OutputStream out = files.create(attempt)) {
                    Csv.write(rows, out);
                }
                if (!files.rename(attempt, part) && !files.exists(part)) {
                    throw new IOException("cannot rename " + attempt);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
