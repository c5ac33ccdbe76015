package org.eyam.internal.exact.forward;

import java.util.function.DoubleConsumer;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.text.Numbers;

/** Counts work, in updates of one state by one transition, and ends a job that would take too much. It never reads a clock. */
public final class WorkLimit {
    /** A second or so of work, after which the job's size is checked. */
    private static final double NOTICEABLE = 1e9;

    /** Hears how much of a span of time a solver has covered. */
    public DoubleConsumer watcher = covered -> {};

    private final double limit;
    private final Runnable review;
    private double done;

    /** @param review run once, when the job turns out not to be a small one; it may refuse it */
    public WorkLimit(double limit, Runnable review) {
        this.limit = limit;
        this.review = review;
    }

    public void add(double work) {
        Interruption.check();
        boolean small = done < NOTICEABLE;
        done += work;
        if (small && done >= NOTICEABLE) {
            review.run();
        }
        if (done > limit) {
            throw new TooLarge("following it would take more than the " + Numbers.rounded(limit, 2)
                    + " updates of a state that --max-states allows");
        }
    }

    /** Refuses a job that has gone on for a while and has far more ahead of it than is allowed. */
    public void expect(double steps, int states, double workPerStep) {
        if (done > 3 * NOTICEABLE && steps * workPerStep > limit) {
            throw new TooLarge("it would take about " + Numbers.rounded(steps, 2) + " more steps over "
                    + Numbers.count(states) + " states or more, which is more work than --max-states allows");
        }
    }
}
