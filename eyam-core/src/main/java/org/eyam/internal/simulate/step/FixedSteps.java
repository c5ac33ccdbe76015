package org.eyam.internal.simulate.step;

import java.util.Arrays;
import org.eyam.internal.model.TimeGrid;

/** The steps of a fixed-step method: from the start by dt, or evenly between the times that they must meet. A break cuts one short. */
public final class FixedSteps {
    private final RunState run;
    private double index;
    private double before;
    private double after;

    // The stretch that the run is in: where it begins and ends, how many steps it has, and their length.
    private double first;
    private double last;
    private double steps;
    private double step;

    public FixedSteps(RunState run) {
        this.run = run;
    }

    public void restart() {
        locate(run.time);
    }

    /** Goes to the step that begins at a time, or is under way then. */
    public void locate(double time) {
        double[] ends = run.settings.stepEnds();
        int found = Arrays.binarySearch(ends, time);
        int next = found >= 0 ? found + 1 : -found - 1;
        first = next > 0 ? Math.max(run.startTime, ends[next - 1]) : run.startTime;
        last = next < ends.length ? ends[next] : Double.POSITIVE_INFINITY;
        step = run.settings.dt();
        steps = Math.max(1, Math.ceil((last - first) / step - 1e-9));
        step = next < ends.length && steps - (last - first) / step > 1e-9 ? (last - first) / steps : step;
        index = Math.min(steps, TimeGrid.firstAfter(first, step, time));
        before = at(index - 1);
        after = at(index);
    }

    private double at(double number) {
        return number == steps ? last : TimeGrid.at(first, step, number);
    }

    /** Where the step that it stands in begins, if no break cuts it. */
    public double stepStart() {
        return before;
    }

    /** Where that step ends. */
    public double stepEnd() {
        return after;
    }

    /** The end of the step that begins now. */
    public double end(double limit) {
        if (run.time >= last) {
            restart();
        } else if (run.time >= after) {
            before = after;
            after = at(++index);
        }
        return after < limit ? after : limit;
    }

    /** A whole step has its own length exactly, whatever rounding did to its ends. */
    public double length(double from, double to) {
        return from == before && to == after ? step : to - from;
    }
}
