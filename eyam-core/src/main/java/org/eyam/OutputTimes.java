package org.eyam;

import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;

/** The rows that a user asked for, with NaN or an empty list for what was left to the model. */
record OutputTimes(double until, double every, double[] listed) {
    static final OutputTimes DEFAULT = new OutputTimes(Double.NaN, Double.NaN, new double[0]);

    OutputTimes withUntil(double time) {
        if (!Double.isFinite(time)) {
            throw new InputException("--until must be a finite number");
        }
        return new OutputTimes(time, every, listed);
    }

    OutputTimes withEvery(double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new InputException("--every must be a positive number, not " + Numbers.brief(step));
        }
        return new OutputTimes(until, step, listed);
    }

    OutputTimes withTimes(double... times) {
        if (times.length == 0) {
            throw new InputException("--times needs at least one time");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || i > 0 && times[i] <= times[i - 1]) {
                throw new InputException("--times must be finite and rise, but " + Numbers.brief(times[i])
                        + " does not; list each time once, in order");
            }
        }
        return new OutputTimes(until, every, times.clone());
    }

    boolean isDefault() {
        return Double.isNaN(until) && Double.isNaN(every) && listed.length == 0;
    }

    /** The end that the user or the model gives, or NaN if neither does. */
    double end(Scenario scenario) {
        if (listed.length > 0) {
            return listed[listed.length - 1];
        }
        return Double.isNaN(until) ? scenario.endTime() : until;
    }

    /** The times of the rows. */
    double[] resolve(Scenario scenario) {
        double start = scenario.startTime();
        double end = end(scenario);
        if (listed.length > 0 && !(Double.isNaN(until) && Double.isNaN(every))) {
            throw new InputException("--times gives all the rows, so leave out --until and --every");
        }
        if (Double.isNaN(end)) {
            throw new InputException(
                    "the model does not say when to end; add a line such as `time 0 .. 100`, or give --until");
        }
        double first = listed.length > 0 ? listed[0] : end;
        if (!(first >= start)) {
            throw new InputException("time " + Numbers.brief(first) + " is before the model starts, at "
                    + Numbers.brief(start) + "; ask for a later one, or change the model's `time` line");
        }
        if (listed.length > 0) {
            return listed.clone();
        }
        return Times.every(start, end, Double.isNaN(every) ? Times.roundStep(end - start) : every);
    }
}
