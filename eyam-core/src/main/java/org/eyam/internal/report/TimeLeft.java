package org.eyam.internal.report;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Follows one job and estimates how long it has left. Give it to the job as its {@link Progress}, and ask for its {@link #status}
 * a few times a second, from any thread. The speed is that of the later part of a task, since its start is slowed by the JIT.
 */
public final class TimeLeft implements Progress {
    /** A job that has this many seconds left says so. */
    public static final double LONG = 180;

    /** A speed is taken over at least so many seconds. */
    private static final double LEAST_SPAN = 0.75;

    // A notice waits for the estimate to settle as the JIT works, but for no less and no more than so many seconds.
    private static final double EARLIEST_NOTICE = 2;
    private static final double LATEST_NOTICE = 15;

    /** An estimate has settled if it stays within this factor for a second. */
    private static final double STEADY = 0.75;

    private final @Nullable LongSupplier clock;
    private final long began;
    private final Map<String, Step> counted = new ConcurrentHashMap<>();
    private final Map<String, Pace> paces = new HashMap<>();
    private volatile Step latest = new Step("", 0, 0, 0, 0);
    private volatile double earliestEnd;
    private volatile String quicker = "";
    private @Nullable String notice;

    /** The estimate that later ones are compared with, and when it was made. */
    private double earlier = Double.NaN;

    private double earlierTime;

    /**
     * Where a job stands.
     *
     * @param task empty if the job has told nothing yet
     * @param total 0 if it is not known
     * @param share of the task that is done, from 0 to 1, or NaN without a total
     * @param elapsed seconds since the job began
     * @param seconds how many are left, or NaN if that is not known
     * @param atLeast whether those are only a lower bound
     * @param notice null until the job is found to be long; from then on one unchanging sentence that says so and names a quicker
     *     way
     */
    public record Status(
            String task,
            long done,
            long total,
            double share,
            double elapsed,
            double seconds,
            boolean atLeast,
            @Nullable String notice) {
        /** Such as "about 3 min left", or empty if that is not known. */
        public String left() {
            return Double.isNaN(seconds) ? "" : (atLeast ? "at least " : "about ") + duration(seconds) + " left";
        }

        /** Such as "runs: 1,000 of 4,000", or empty. */
        public String count() {
            return task.isEmpty()
                    ? ""
                    : task + ": " + Numbers.count(done) + (total > 0 ? " of " + Numbers.count(total) : "");
        }
    }

    /** @param reached {@code done} with the finished part of the steps under way */
    private record Step(String task, long done, double reached, long total, double time) {}

    public TimeLeft() {
        this(null);
    }

    /** @param clock nanoseconds, or null for the system's */
    public TimeLeft(@Nullable LongSupplier clock) {
        this.clock = clock;
        began = clock == null ? System.nanoTime() : clock.getAsLong();
    }

    @Override
    public void update(String task, long done, long total) {
        note(new Step(task, done, (double) done, total, elapsed()));
    }

    @Override
    public void partway(String task, double done, long total) {
        if (Double.isNaN(done)) {
            return;
        }
        Step before = counted.get(task);
        boolean same = before != null && before.total == total && before.done <= done;
        note(new Step(task, before != null && same ? before.done : 0, done, total, elapsed()));
    }

    @Override
    public void expect(double seconds) {
        earliestEnd = elapsed() + seconds;
    }

    @Override
    public void suggest(String way) {
        quicker = way;
    }

    private void note(Step step) {
        if (step.total > 0) {
            if (latest.task.isEmpty()) {
                // Only the first task is known to have begun with the job.
                synchronized (this) {
                    paces.putIfAbsent(step.task, new Pace(new Step(step.task, 0, 0, step.total, 0)));
                }
            }
            counted.put(step.task, step);
        }
        latest = step;
    }

    /** Seconds since the job began. */
    public double elapsed() {
        return ((clock == null ? System.nanoTime() : clock.getAsLong()) - began) / 1e9;
    }

    /** How the job could be made quicker, or empty. */
    public String quicker() {
        return quicker;
    }

    public synchronized Status status() {
        Step last = latest;
        double now = elapsed();
        double seconds = Double.NaN;
        // Tasks may be nested, and then the outer one has longest to go.
        for (Step step : counted.values()) {
            Pace pace = paces.get(step.task);
            if (pace == null || !pace.continuesWith(step)) {
                pace = new Pace(step);
                paces.put(step.task, pace);
            }
            double own = pace.left(step, now, step.task.equals(last.task));
            seconds = Double.isNaN(seconds) || own > seconds ? own : seconds;
        }
        boolean atLeast = earliestEnd > now && !(seconds >= earliestEnd - now);
        seconds = atLeast ? earliestEnd - now : seconds;
        if (!(seconds >= STEADY * earlier && STEADY * seconds <= earlier)) {
            earlier = seconds;
            earlierTime = now;
        }
        boolean steady = atLeast || now - earlierTime >= 1 || now >= LATEST_NOTICE;
        if (notice == null && now >= EARLIEST_NOTICE && steady && seconds >= LONG) {
            notice = "this job will take " + (atLeast ? "at least " : "about ") + duration(seconds)
                    + (quicker.isEmpty() ? "" : "; for a quicker answer, " + quicker);
        }
        double share = last.total > 0 ? Math.max(0, Math.min(1, last.reached / (double) last.total)) : Double.NaN;
        return new Status(last.task, last.done, last.total, share, now, seconds, atLeast, notice);
    }

    /** A span of time, no more exactly than it can be foretold: "40 s", "12 min", "2.5 h" or "3 days". */
    public static String duration(double seconds) {
        if (seconds < 87.5) {
            return (seconds < 20 ? Math.max(1, Math.round(seconds)) : 5 * Math.round(seconds / 5)) + " s";
        }
        if (seconds < 90 * 60) {
            return Math.max(2, Math.round(seconds / 60)) + " min";
        }
        double hours = seconds / 3600;
        if (hours < 48) {
            return Numbers.rounded(hours, 2) + " h";
        }
        return hours < 2 * 8766 ? Math.round(hours / 24) + " days" : Numbers.count(Math.round(hours / 8766)) + " years";
    }

    /** The speed of one task. */
    private static final class Pace {
        private final double start;

        /** The speed is taken from here. It is moved up to {@link #next} whenever the task's age has grown by half. */
        private Step from;

        private Step next;
        private Step last;

        /** How much was last done at once. */
        private double stride;

        Pace(Step first) {
            start = first.time;
            from = first;
            next = first;
            last = first;
        }

        /** Threads report a little out of order, so only a fall below the whole span shows that a task has begun again. */
        boolean continuesWith(Step step) {
            return step.total == last.total && step.done >= from.done && last.done < last.total;
        }

        /** @param current whether no other task has reported since */
        double left(Step step, double now, boolean current) {
            if (step.reached > last.reached) {
                stride = step.reached - last.reached;
                last = step;
                if (step.time - next.time >= Math.max(LEAST_SPAN, (next.time - start) / 2)) {
                    from = next;
                    next = step;
                }
            }
            double span = last.time - from.time;
            if (span < LEAST_SPAN || last.done >= last.total) {
                return Double.NaN;
            }
            double steps = last.reached - from.reached;
            double waited = now - last.time;
            if (!current && waited > 3 * span) {
                return Double.NaN;
            }
            // A step that is overdue slows the estimate down, and one that is not counts it down.
            double each = Math.max(span / steps, (span + waited) / (steps + stride));
            return Math.max(0, ((double) last.total - last.reached) * each - Math.min(waited, stride * each));
        }
    }
}
