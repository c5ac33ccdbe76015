package org.eyam.workbench;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a server's own thread alive through a full heap. The JDK's server takes all its connections on one thread, which an
 * {@link OutOfMemoryError} ends even when a job caused it, and the server would then never answer again.
 */
final class ServerThreads extends ThreadGroup {
    private static final long PAUSE_NANOS = 50_000_000;

    private ServerThreads() {
        super("eyam-server");
    }

    /** Runs what starts a server, whose threads then belong to such a group. */
    static void start(Runnable starting) {
        CompletableFuture.runAsync(starting, task -> new Thread(new ServerThreads(), task).start())
                .join();
    }

    /** The JVM calls this on the thread that is about to end, so that thread can take up its work again. */
    @Override
    @SuppressWarnings("DoNotCall")
    public void uncaughtException(Thread thread, Throwable failure) {
        if (!(failure instanceof OutOfMemoryError)) {
            super.uncaughtException(thread, failure);
            return;
        }
        while (true) {
            try {
                LockSupport.parkNanos(PAUSE_NANOS);
                thread.run();
                return;
            } catch (OutOfMemoryError stillFull) {
                // The job's follower is about to stop it.
            }
        }
    }
}
