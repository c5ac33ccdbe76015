package org.eyam.internal.simulate.events;

import java.util.BitSet;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.EventTiming;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;

/** When a run's {@code at} and {@code every} events are next due. For one thread. */
final class EventSchedule {
    private final RunState run;
    private final List<Event> events;
    private final EventTiming[] timings;
    private final double[] due;
    private double next;

    EventSchedule(RunState run) {
        this.run = run;
        events = run.dynamics.model().events();
        timings = new EventTiming[events.size()];
        due = new double[events.size()];
    }

    void bind(double[] parameters) {
        for (int i = 0; i < timings.length; i++) {
            EventTiming timing = EventTiming.of(events.get(i), parameters, run.startTime);
            double span = run.horizon - Math.max(run.startTime, timing.first());
            if (timing.period() > 0 && span / timing.period() > (double) run.settings.maxEvents()) {
                throw new InputException(
                        events.get(i).place(),
                        "a period of " + Numbers.brief(timing.period())
                                + " makes this event fire more often than --max-events ("
                                + Numbers.count(run.settings.maxEvents())
                                + ") allows; use a longer period, or raise that limit");
            }
            timings[i] = timing;
        }
    }

    /** Makes due whatever comes after a time. */
    void startAfter(double time) {
        for (int i = 0; i < due.length; i++) {
            due[i] = timings[i].after(time);
        }
        findNext();
    }

    private void findNext() {
        next = Double.POSITIVE_INFINITY;
        for (double time : due) {
            next = Math.min(next, time);
        }
    }

    double next() {
        return next;
    }

    /** Marks the events that are due at a time, and moves them on. */
    void collect(double time, BitSet triggered) {
        if (next <= time) {
            for (int i = 0; i < due.length; i++) {
                if (due[i] <= time) {
                    triggered.set(i);
                    due[i] = timings[i].after(time);
                }
            }
            findNext();
        }
    }
}
