package org.eyam.internal.simulate.events;

import java.util.Arrays;
import java.util.BitSet;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;

/**
 * Notices a {@code when} that runs again because noise has carried a population back and forth across its threshold, where
 * the differential equations would cross once. For one thread.
 */
final class RecrossingCheck {
    /** A recrossing comes within this share of the run, or within so many fixed steps. */
    private static final double SHARE_OF_RUN = 0.01;

    private static final int FIXED_STEPS = 5;

    /** A new wave takes more events or steps than this, however long the run is. */
    private static final int MOST_EVENTS = 50;

    private final RunState run;
    private final BitSet noisy;

    /** By event: the time of its last firing, or NaN, and how many events or steps the run had had by then. */
    private final double[] lastTime;

    private final long[] lastCount;

    /** @param noisy see {@link CompiledEvents#noisy} */
    RecrossingCheck(BitSet noisy, RunState run) {
        this.run = run;
        this.noisy = noisy;
        lastTime = new double[run.dynamics.model().events().size()];
        lastCount = new long[lastTime.length];
    }

    void reset() {
        Arrays.fill(lastTime, Double.NaN);
    }

    /** Hears that an event has made this one's condition false, so that its next firing is meant. */
    void rearm(int event) {
        lastTime[event] = Double.NaN;
    }

    /** Hears of a firing that changed something, and warns if the last was moments ago. */
    void fired(int event) {
        if (noisy.get(event) && isSoon(run.time - lastTime[event], run.events - lastCount[event])) {
            int line = run.dynamics.model().events().get(event).place().line();
            run.warnings.computeIfAbsent(
                    "recrossing " + line,
                    key -> "the event on line " + line + " fires at time " + Numbers.brief(lastTime[event])
                            + " and again " + Numbers.rounded(run.time - lastTime[event], 2)
                            + " later, as chance carries the run back and forth across its threshold; if it is meant to"
                            + " fire only the first time, write `when ..., once:`");
        }
        lastTime[event] = run.time;
        lastCount[event] = run.events;
    }

    private boolean isSoon(double time, long events) {
        double moment = SHARE_OF_RUN * (run.horizon - run.startTime);
        boolean brief = time <= (run.settings.fixedStep() ? Math.max(moment, FIXED_STEPS * run.settings.dt()) : moment);
        // Most steps of dtmc hold no event.
        return brief
                && (events <= MOST_EVENTS || run.settings.method().chain() == MethodDescription.MarkovChain.ONE_EVENT);
    }
}
