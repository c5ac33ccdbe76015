package org.eyam.internal.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Names the hidden files that {@link WholeFile} fills, and clears those of jobs that were killed. A job holds a lock on its file,
 * which the system releases however the job ends.
 */
final class TemporaryFiles {
    private static final String PREFIX = ".eyam-";
    private static final String SUFFIX = ".tmp";

    /** Marks this process's files. They are never opened to be tested, since closing a file drops the process's lock on it. */
    private static final String OWN = PREFIX + hex() + "-";

    /** The first release took no locks, and some file systems have none. Such a file is abandoned once it is this stale. */
    private static final long STALE_MILLIS = 24 * 3_600_000L;

    private TemporaryFiles() {}

    private static String hex() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong());
    }

    static Path beside(Path target) {
        return target.resolveSibling(OWN + hex() + SUFFIX);
    }

    /** Makes a file, and shows other jobs that it is in use until its channel is closed. */
    static FileChannel create(Path file) throws IOException {
        while (true) {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            try {
                // Another job that has the lock is about to clear the file, in the moment before it was locked.
                if (channel.tryLock() != null && !Files.notExists(file)) {
                    return channel;
                }
            } catch (IOException noLocks) {
                // Then nobody else can take one either, and the file is judged by its age.
                return channel;
            }
            channel.close();
            Files.deleteIfExists(file);
        }
    }

    /** Clears the folder of a file. What cannot be cleared is left, since it is no fault of this job. */
    static void clearAbandoned(Path sibling) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(sibling.resolveSibling("."))) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                if (name.startsWith(PREFIX)
                        && !name.startsWith(OWN)
                        && name.matches("\\.eyam-([0-9a-f]{1,16}-)?[0-9a-f]{1,16}\\.tmp")) {
                    clearIfAbandoned(file, name.lastIndexOf('-') >= PREFIX.length());
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            // A folder may take files without showing them.
        }
    }

    private static void clearIfAbandoned(Path file, boolean locks) {
        try {
            BasicFileAttributes about =
                    Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            long age = System.currentTimeMillis() - about.lastModifiedTime().toMillis();
            if (about.isRegularFile() && !(locks && clearIfFree(file)) && age > STALE_MILLIS) {
                Files.delete(file);
            }
        } catch (IOException gone) {
            // It has been finished or cleared meanwhile, or is another user's.
        }
    }

    /** Returns whether its lock could be tested. */
    private static boolean clearIfFree(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
                Files.delete(file);
            }
            return true;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException noLocks) {
            return false;
        }
    }
}
