package org.eyam.internal.simulate;

import org.eyam.internal.model.Times;

/** The steps of a fixed-step method: from the start by dt, each cut short at a break. */
final class Grid {
    private final RunState run;
    private double index;
    private double before;
    private double after;

    Grid(RunState run) {
        this.run = run;
    }

    void restart() {
        index = Times.firstAfter(run.startTime, run.tuning.dt(), run.time);
        before = Times.at(run.startTime, run.tuning.dt(), index - 1);
        after = Times.at(run.startTime, run.tuning.dt(), index);
    }

    /** The end of the step that begins now. */
    double end(double limit) {
        if (run.time >= after) {
            before = after;
            after = Times.at(run.startTime, run.tuning.dt(), ++index);
        }
        return after < limit ? after : limit;
    }

    /** A whole step is dt exactly, whatever rounding did to its ends. */
    double length(double from, double to) {
        return from == before && to == after ? run.tuning.dt() : to - from;
    }
}
