package org.eyam.cli.terminal;

import java.util.function.LongSupplier;
import org.eyam.internal.report.TimeLeft;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A job's progress on standard error. A screen gets a bar on one line, once the job has run for 0.7 seconds. A file or a pipe
 * gets a plain line after a minute, and then one every five. Both get a note as soon as the job is found to be long.
 */
public final class ProgressLine implements Progress, AutoCloseable {
    private static final double DELAY = 0.7;
    private static final double INTERVAL = 0.15;
    private static final double FIRST_LINE = 60;
    private static final double BETWEEN_LINES = 300;
    private static final int WIDTH = 78;
    private static final int BAR = 20;

    private final Terminal terminal;
    private final TimeLeft timeLeft;
    private @Nullable Thread timer;
    private volatile double due = DELAY;
    private double lineDue = FIRST_LINE;
    private int shown;
    private boolean hooked;
    private boolean noted;
    private boolean closed;

    /** With a thread of its own until it is closed, since a job may tell nothing for a long while. */
    public ProgressLine(Terminal terminal) {
        this.terminal = terminal;
        timeLeft = new TimeLeft();
        timer = new Timer();
        timer.start();
    }

    /** One that writes only when it is updated or {@link #refresh}ed, by a clock of nanoseconds. */
    public ProgressLine(Terminal terminal, LongSupplier clock) {
        this.terminal = terminal;
        timeLeft = new TimeLeft(clock);
    }

    @Override
    public void update(String task, long done, long total) {
        timeLeft.update(task, done, total);
        if (timer == null) {
            refresh();
        }
    }

    @Override
    public void partway(String task, double done, long total) {
        timeLeft.partway(task, done, total);
    }

    @Override
    public void expect(double seconds) {
        timeLeft.expect(seconds);
    }

    @Override
    public void suggest(String quicker) {
        timeLeft.suggest(quicker);
    }

    @Override
    public void close() {
        clear();
    }

    /** Wipes the line for good. */
    public synchronized void clear() {
        wipe();
        closed = true;
        if (timer != null) {
            timer.interrupt();
        }
    }

    /** Writes a line of its own, which the bar does not run into. */
    public synchronized void print(String line) {
        wipe();
        terminal.printError(line);
    }

    /** Writes whatever is due. */
    public synchronized void refresh() {
        if (closed || timeLeft.elapsed() < due) {
            return;
        }
        TimeLeft.Status status = timeLeft.status();
        due = status.elapsed() + INTERVAL;
        if (status.notice() != null && !noted) {
            noted = true;
            lineDue = status.elapsed() + BETWEEN_LINES;
            print("note: " + status.notice());
        }
        if (status.elapsed() >= lineDue) {
            lineDue = status.elapsed() + BETWEEN_LINES;
            // Where the time left is known and has earned no notice, the end is near.
            boolean advise = !noted
                    && (status.atLeast() || Double.isNaN(status.seconds()))
                    && !timeLeft.quicker().isEmpty();
            noted |= advise;
            if (advise || !terminal.errIsScreen()) {
                String state = join(status.count(), ", ", status.left());
                print("note: still working after " + join(TimeLeft.duration(status.elapsed()), "; ", state)
                        + (advise ? "; for a quicker answer, " + timeLeft.quicker() : ""));
            }
        }
        if (terminal.errIsScreen()) {
            draw(bar(status));
        }
    }

    private void draw(String line) {
        if (!hooked) {
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(this::clear));
                hooked = true;
            } catch (IllegalStateException exiting) {
                return;
            }
        }
        shown = Math.max(shown, line.length());
        terminal.err().print("\r" + line + " ".repeat(shown - line.length()));
    }

    private void wipe() {
        if (shown > 0) {
            terminal.err().print("\r" + " ".repeat(shown + 2) + "\r");
            shown = 0;
        }
    }

    private static String bar(TimeLeft.Status status) {
        String text = status.task().isEmpty() ? "working for " + TimeLeft.duration(status.elapsed()) : status.count();
        String left = status.left().isEmpty() ? "" : ", " + status.left();
        int room = WIDTH - 2 - left.length();
        if (status.total() > 0) {
            int filled = (int) (status.share() * BAR);
            String bar = "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] ";
            text = (int) (status.share() * 100) + "%  " + text;
            text = bar.length() + text.length() <= room ? bar + text : text;
        }
        return text.substring(0, Math.min(text.length(), room)) + left;
    }

    private static String join(String first, String separator, String second) {
        return first + (first.isEmpty() || second.isEmpty() ? "" : separator) + second;
    }

    private final class Timer extends Thread {
        Timer() {
            super("eyam-progress");
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                while (true) {
                    sleep((long) (1000 * Math.max(INTERVAL / 10, due - timeLeft.elapsed())));
                    refresh();
                }
            } catch (InterruptedException | OutOfMemoryError ended) {
                // The job is over, or is about to fail with an error of its own.
            }
        }
    }
}
