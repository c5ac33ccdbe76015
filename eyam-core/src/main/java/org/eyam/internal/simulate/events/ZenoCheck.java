package org.eyam.internal.simulate.events;

import java.util.Arrays;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;

/** Warns of Zeno behaviour: a {@code when} whose firings accumulate at one moment, like a ball's last bounces. Rounding ends such a series, and
 * the run then goes on as if the event were not there. For one thread.
 */
final class ZenoCheck {
    private static final int LEAST_FIRINGS = 5;
    private static final double SHRINKAGE = 1e-5;

    private final RunState run;

    /** By event: its last firing, the gap before that, and the first gap and the length of the series that shrinks. */
    private final double[] last;

    private final double[] gap;
    private final double[] firstGap;
    private final int[] shrinking;

    ZenoCheck(RunState run) {
        this.run = run;
        int events = run.dynamics.model().events().size();
        last = new double[events];
        gap = new double[events];
        firstGap = new double[events];
        shrinking = new int[events];
    }

    void reset() {
        Arrays.fill(last, Double.NaN);
    }

    /** Warns if the gaps between this event's firings have shrunk to almost nothing. */
    void fired(int event) {
        double time = run.time;
        double since = time - last[event];
        if (since == 0) {
            return;
        }
        if (since < gap[event]) {
            shrinking[event]++;
        } else {
            shrinking[event] = 0;
            firstGap[event] = since;
        }
        last[event] = time;
        gap[event] = since;
        if (shrinking[event] >= LEAST_FIRINGS && since < SHRINKAGE * firstGap[event]) {
            int line = run.dynamics.model().events().get(event).place().line();
            run.warnings.computeIfAbsent(
                    "crowding " + event,
                    key -> "the event on line " + line
                            + " fires ever faster as time nears " + Numbers.rounded(time, 4)
                            + ", so later rows are not to be"
                            + " trusted; say what happens in the end, with a `stop when` or an event that leaves a gap");
        }
    }
}
