package org.eyam.cli.terminal;

import java.util.function.LongSupplier;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** A progress bar on one line of the terminal, which appears once a job has run for 0.7 seconds. */
public final class ProgressLine implements Progress, AutoCloseable {
    private static final long DELAY = 700_000_000;
    private static final long INTERVAL = 150_000_000;
    private static final int WIDTH = 78;
    private static final int BAR = 20;

    private final Terminal terminal;
    private final @Nullable LongSupplier clock;
    private volatile long due;
    private int shown;
    private boolean closed;

    public ProgressLine(Terminal terminal) {
        this(terminal, null);
    }

    /** @param clock nanoseconds, or null for the system's */
    public ProgressLine(Terminal terminal, @Nullable LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
        due = now() + DELAY;
    }

    @Override
    public void update(String task, long done, long total) {
        if (now() - due >= 0) {
            show(describe(task, done, total));
        }
    }

    @Override
    public void close() {
        clear();
    }

    /** Wipes the line for good. */
    public synchronized void clear() {
        if (shown > 0 && !closed) {
            terminal.err().print("\r" + " ".repeat(shown + 2) + "\r");
        }
        closed = true;
    }

    private synchronized void show(String text) {
        if (closed || now() - due < 0) {
            return;
        }
        if (shown == 0) {
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(this::clear));
            } catch (IllegalStateException exiting) {
                return;
            }
        }
        due = now() + INTERVAL;
        String line = text.substring(0, Math.min(text.length(), WIDTH - 2));
        shown = Math.max(shown, line.length());
        terminal.err().print("\r" + line + " ".repeat(shown - line.length()));
    }

    private static String describe(String task, long done, long total) {
        if (total <= 0) {
            return task + ": " + Numbers.count(done);
        }
        double share = Math.max(0, Math.min(1, (double) done / total));
        int filled = (int) (share * BAR);
        return "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " + (int) (share * 100) + "%  " + task + ": "
                + Numbers.count(done) + " of " + Numbers.count(total);
    }

    private long now() {
        return clock == null ? System.nanoTime() : clock.getAsLong();
    }
}
